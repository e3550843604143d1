package frost.agent.internal.relay;

import static java.util.Objects.requireNonNull;

import frost.agent.net.Addresses;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.proto.EventLoops;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Membership;
import frost.proto.security.internal.NotTrusted;
import frost.proto.security.internal.Role;
import frost.proto.v1.RelayMessage;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A relay on a real port. It serves any number of jobs at once, from one event loop. */
public final class RelayServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RelayServer.class);

  /** The largest job, with each agent between two connections. */
  private static final int MOST_CONNECTIONS = 2 * Limits.AGENTS;

  /** Strangers cannot fill the log. */
  private static final long REFUSAL_LOG_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final EventLoopGroup group = EventLoops.single("frost-relay");
  private final Switchboard switchboard = new Switchboard(Runtime.getRuntime().maxMemory() / 2);
  private final @Nullable Membership membership;
  private final Channel listening;
  private int connections;
  private long refusalLoggedAt = System.nanoTime() - REFUSAL_LOG_NANOS;

  /** Starts to listen. Without credentials, anyone who reaches the address is admitted. */
  public RelayServer(InetSocketAddress address, @Nullable Credentials credentials) {
    membership = credentials == null ? null : credentials.membership().orElse(null);
    SslContext tls = credentials == null ? null : credentials.serverTls();
    ChannelFuture bound =
        new ServerBootstrap()
            .group(group)
            .channel(EventLoops.serverChannel())
            .option(ChannelOption.SO_REUSEADDR, true)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    accept(channel, tls);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      var unused = group.shutdownGracefully(0, 0, TimeUnit.SECONDS);
      throw new BadInputException(
          "Cannot listen on "
              + Addresses.format(address)
              + " ("
              + bound.cause().getMessage()
              + "). Give --listen a free port on one of this host's addresses.");
    }
    listening = bound.channel();
  }

  public int port() {
    return ((InetSocketAddress) listening.localAddress()).getPort();
  }

  /** Returns when the relay has been closed. */
  public void await() throws InterruptedException {
    listening.closeFuture().await();
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
  }

  private void accept(Channel channel, @Nullable SslContext tls) {
    if (connections == MOST_CONNECTIONS) {
      var unused = channel.close();
      return;
    }
    connections++;
    var unused = channel.closeFuture().addListener(closed -> connections--);
    new Caller(channel).serve(channel, tls);
  }

  private final class Caller extends RelayPipeline implements Switchboard.Outlet {
    private final Channel channel;
    private final String from;
    private final Switchboard.Client seat = switchboard.connect(this);
    private @Nullable String name;

    Caller(Channel channel) {
      this.channel = channel;
      from =
          channel.remoteAddress() instanceof InetSocketAddress remote
              ? remote.getHostString()
              : "?";
    }

    @Override
    protected void onMessage(RelayMessage message, byte[] bytes) throws NotTrusted {
      if (message.hasParcel()) {
        seat.forward(message.getParcel().getAudience(), bytes);
      } else if (message.hasTune()) {
        String site = membership == null ? "" : " (" + site(membership) + ")";
        seat.tune(message.getTune());
        if (name != null) return;
        name =
            String.format(
                "Agent %d%s of run %016x",
                message.getTune().getId(), site, message.getTune().getRun());
        LOG.info("{} has connected from {}.", name, from);
      }
    }

    private String site(Membership members) throws NotTrusted {
      SslHandler tls = requireNonNull(channel.pipeline().get(SslHandler.class));
      return members.peer(tls.engine().getSession(), Role.SITE).name();
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
      seat.drain();
    }

    @Override
    protected void onClosed(@Nullable Throwable cause) {
      seat.leave();
      if (name != null) {
        LOG.info(
            "{} has left{}.",
            name,
            seat.dropped() == 0 ? "" : "; " + seat.dropped() + " datagrams found its queue full");
      } else if (cause != null && System.nanoTime() - refusalLoggedAt >= REFUSAL_LOG_NANOS) {
        refusalLoggedAt = System.nanoTime();
        LOG.info(
            "Turned away a caller from {}, which did not show itself as {}.",
            from,
            membership == null ? "an agent with this key" : "a site in the members file");
      }
    }

    @Override
    public boolean isWritable() {
      return channel.isWritable();
    }

    @Override
    public void write(byte[] message) {
      write(channel, message);
    }

    @Override
    public void close() {
      var unused = channel.close();
    }
  }
}
