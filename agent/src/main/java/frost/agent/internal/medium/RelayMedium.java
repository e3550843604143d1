package frost.agent.internal.medium;

import com.google.protobuf.ByteString;
import frost.agent.internal.line.CallFailures;
import frost.agent.internal.line.DialPath;
import frost.agent.internal.line.HostLookup;
import frost.agent.internal.relay.RelayPipeline;
import frost.agent.net.Addresses;
import frost.agent.net.UdpMedium;
import frost.core.BadInputException;
import frost.proto.Protocol;
import frost.proto.security.internal.Role;
import frost.proto.v1.Configure;
import frost.proto.v1.Parcel;
import frost.proto.v1.Ready;
import frost.proto.v1.RelayMessage;
import frost.proto.v1.Tune;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every datagram goes once to the relay, over a TCP connection that is dialled again if it ends.
 */
final class RelayMedium implements HostMedium, HostLookup.Listener {
  private static final Logger LOG = LoggerFactory.getLogger(RelayMedium.class);

  /** Longer than any round trip, and shorter than the time in which TCP backs off far. */
  private static final int CONNECT_MILLIS = 1_500;

  private static final long REDIAL_MILLIS = 200;

  /** Frames wait for the connection, so their pace need not spare a receive buffer. */
  private static final int BUFFER_BYTES = 64 << 20;

  /** The outbox looks again each millisecond, so this much per look fills a gigabit link. */
  private static final WriteBufferWaterMark BACKLOG =
      new WriteBufferWaterMark(128 << 10, 256 << 10);

  /** Beacons and requests do not wait their turn, and are dropped beyond this excess. */
  private static final int MOST_EXCESS_BYTES = 1 << 20;

  private final NetworkChoices choices;

  /** New for each epoch, so that it resumes no session with a relay that has been revoked. */
  private final @Nullable SslContext tls;

  private final EventLoop loop;
  private final UdpMedium.Receiver receiver;
  private final HostLookup lookup;
  private final String relay;
  private final Tune.Builder tune;
  private @Nullable Channel channel;
  private String trouble = "";
  private Ready ready;
  private boolean answered;
  private boolean closed;

  RelayMedium(
      Configure epoch, NetworkChoices choices, EventLoop loop, UdpMedium.Receiver receiver) {
    this.choices = choices;
    tls = choices.credentials() == null ? null : choices.credentials().clientTls(Role.RELAY);
    this.loop = loop;
    this.receiver = receiver;
    InetSocketAddress address = Addresses.parse(epoch.getRelay(), Protocol.DEFAULT_RELAY_PORT);
    lookup = new HostLookup(address, loop, this);
    relay = "the relay at " + Addresses.format(address);
    tune = Tune.newBuilder().setRun(epoch.getRun()).setEpoch(epoch.getEpoch()).setId(epoch.getId());
    ready = Ready.newBuilder().setPlace(relay).setDatagramBytes(datagramBytes()).build();
    dial();
  }

  private void dial() {
    if (!closed) lookup.find();
  }

  @Override
  public void onNoRoute(String reason) {
    onLost(reason);
  }

  @Override
  public void onRoute(DialPath route) {
    if (closed) return;
    try {
      choices.checkProtected(route, "its address");
    } catch (BadInputException e) {
      onLost(CallFailures.clause(e));
      return;
    }
    ChannelFuture connecting =
        route.connect(
            new Bootstrap()
                .group(loop)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
                .option(ChannelOption.TCP_NODELAY, true)
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG),
            opened -> new Connection(route).serve(opened, tls));
    channel = connecting.channel();
    var unused =
        connecting.addListener(
            done -> {
              if (done.isSuccess()) sendTune();
              else onLost(CallFailures.explain(done.cause(), route, choices.credentials()));
            });
  }

  private void onLost(String reason) {
    channel = null;
    answered = false;
    if (closed) return;
    trouble = "It cannot reach " + relay + ": " + reason + ".";
    var unused = loop.schedule(this::dial, REDIAL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void sendTune() {
    if (channel != null && channel.isActive())
      RelayPipeline.write(channel, RelayMessage.newBuilder().setTune(tune).build().toByteArray());
  }

  @Override
  public void send(int audience, byte[] datagram, int length) {
    if (channel == null || !channel.isActive() || channel.bytesBeforeWritable() > MOST_EXCESS_BYTES)
      return;
    Parcel.Builder parcel =
        Parcel.newBuilder()
            .setAudience(audience)
            .setDatagram(ByteString.copyFrom(datagram, 0, length));
    RelayPipeline.write(channel, RelayMessage.newBuilder().setParcel(parcel).build().toByteArray());
  }

  @Override
  public void listenTo(int[] senders) {
    tune.clearSenders();
    for (int sender : senders) tune.addSenders(sender);
    sendTune();
  }

  @Override
  public boolean isBackedUp() {
    return channel != null && channel.isActive() && !channel.isWritable();
  }

  @Override
  public boolean isReliable() {
    return true;
  }

  @Override
  public int datagramBytes() {
    return RelayPipeline.DATAGRAM_BYTES;
  }

  @Override
  public int bufferBytes() {
    return BUFFER_BYTES;
  }

  @Override
  public Optional<Ready> refresh() {
    if (trouble.equals(ready.getTrouble())) return Optional.empty();
    ready = ready.toBuilder().setTrouble(trouble).build();
    LOG.info("{}", trouble.isEmpty() ? "This agent has reached " + relay + "." : trouble);
    return Optional.of(ready);
  }

  @Override
  public Ready ready() {
    return ready;
  }

  @Override
  public boolean isOpen() {
    return answered;
  }

  @Override
  public String describe() {
    return "through " + relay + ".";
  }

  @Override
  public void close() {
    closed = true;
    if (channel != null) {
      var unused = channel.close();
    }
  }

  private final class Connection extends RelayPipeline {
    private final DialPath route;

    Connection(DialPath route) {
      this.route = route;
    }

    @Override
    protected void onMessage(RelayMessage message, byte[] bytes) {
      trouble = "";
      answered = true;
      if (closed || !message.hasParcel()) return;
      byte[] datagram = message.getParcel().getDatagram().toByteArray();
      receiver.onDatagram(datagram, datagram.length);
    }

    @Override
    protected void onClosed(@Nullable Throwable cause) {
      onLost(
          cause != null
              ? CallFailures.explain(cause, route, choices.credentials())
              : "it closed the connection. If it still runs, it needs the same --key as the agents,"
                  + " or their lines in its --members");
    }
  }
}
