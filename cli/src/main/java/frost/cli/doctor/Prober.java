package frost.cli.doctor;

import com.google.protobuf.ByteString;
import frost.agent.exchange.Medium;
import frost.agent.net.Nic;
import frost.agent.net.UdpMedium;
import frost.core.BadInputException;
import frost.proto.EventLoops;
import frost.proto.security.Credentials;
import frost.proto.v1.Configure;
import frost.proto.v1.Endpoint;
import io.grpc.CallOptions;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands where an agent will, and sends probes through the sockets that the agent would use. */
final class Prober {
  private static final Logger LOG = LoggerFactory.getLogger(Prober.class);

  /** For probes still on their way when the last host has sent its last. */
  private static final long LINGER_MILLIS = 500;

  /** Longer than the collector waits, so that its explanation arrives. */
  private static final Duration ANSWER = Collector.LAG.multipliedBy(2);

  private final Dial dial;
  private final String name;
  private final Nic nic;
  private final @Nullable Credentials credentials;

  Prober(Dial dial, String name, Nic nic, @Nullable Credentials credentials) {
    this.dial = dial;
    this.name = name;
    this.nic = nic;
    this.credentials = credentials;
  }

  Step.Verdict run(Duration patience) throws InterruptedException, Abandoned {
    EventLoopGroup group = EventLoops.single("frost-prober");
    try {
      return probe(join(patience), group.next());
    } catch (StatusRuntimeException e) {
      throw new Abandoned(dial.explain(e));
    } finally {
      var unused = group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    }
  }

  private Step.Plan join(Duration patience) throws InterruptedException {
    long end = System.nanoTime() + patience.toNanos();
    for (boolean first = true; ; first = false) {
      try {
        return ask(Step.JOIN, new Step.Named(name), patience.plus(Collector.LAG));
      } catch (StatusRuntimeException e) {
        if (!Dial.isUnreachable(e) || System.nanoTime() > end) throw e;
        if (first) LOG.info("{} Still trying.", dial.explain(e));
        Thread.sleep(500);
        dial.channel().resetConnectBackoff();
      }
    }
  }

  private Step.Verdict probe(Step.Plan plan, EventLoop loop) throws InterruptedException {
    Probes probes = new Probes(plan, credentials);
    UdpMedium medium = open(plan, probes, loop);
    List<Endpoint> directory =
        ask(Step.OPENED, place(medium), ANSWER).places().stream().map(Prober::endpoint).toList();
    loop.execute(() -> medium.directory(directory));
    for (int sequence = 0; sequence < 2 * Probes.COUNT; sequence++) {
      byte[] probe = probes.make(sequence, medium.datagramBytes());
      loop.execute(() -> medium.send(Medium.LISTENERS, probe, probe.length));
      TimeUnit.MICROSECONDS.sleep(1_000 * plan.millis() / (2 * Probes.COUNT));
    }
    ask(Step.SENT, new Step.Named(name), ANSWER);
    Thread.sleep(LINGER_MILLIS);
    return ask(Step.HEARD, on(loop, () -> probes.heard(name)), ANSWER);
  }

  /** Listens to every other host. Stopping the loop closes the sockets. */
  private UdpMedium open(Step.Plan plan, Probes probes, EventLoop loop) {
    Configure epoch =
        Configure.newBuilder()
            .setRun(plan.run())
            .setId(plan.id())
            .setAgents(plan.hosts())
            .setTransport(plan.transport())
            .setPort(plan.port())
            .build();
    int[] others = IntStream.range(0, plan.hosts()).filter(id -> id != plan.id()).toArray();
    try {
      return on(
          loop,
          () -> {
            UdpMedium medium = UdpMedium.open(epoch, nic, loop, probes::onDatagram);
            medium.listenTo(others);
            Arrays.stream(others).forEach(medium::subscribe);
            return medium;
          });
    } catch (BadInputException e) {
      // The collector answers this with an error that tells every host.
      ask(Step.OPENED, Step.Place.failed(name, String.valueOf(e.getMessage())), ANSWER);
      throw e;
    }
  }

  private Step.Place place(UdpMedium medium) {
    int prefix = nic.binding().getNetworkPrefixLength();
    byte[] address = nic.address().getAddress();
    String subnet =
        new BigInteger(1, address).shiftRight(8 * address.length - prefix).toString(16)
            + "/"
            + prefix;
    return new Step.Place(
        name,
        "",
        nic.toString(),
        subnet,
        nic.mtu(),
        medium.bufferBytes(),
        NetUtil.bytesToIpAddress(address),
        medium.endpoint().getPort());
  }

  private static Endpoint endpoint(Step.Place place) {
    return Endpoint.newBuilder()
        .setAddress(
            ByteString.copyFrom(NetUtil.createByteArrayFromIpAddressString(place.address())))
        .setPort(place.port())
        .build();
  }

  private <Q extends Step.FromHost, A> A ask(Step<Q, A> step, Q question, Duration longest) {
    return ClientCalls.blockingUnaryCall(
        dial.channel(),
        step.method(),
        CallOptions.DEFAULT.withDeadlineAfter(longest.toMillis(), TimeUnit.MILLISECONDS),
        question);
  }

  private static <T> T on(EventLoop loop, Callable<T> task) {
    return loop.submit(task).syncUninterruptibly().getNow();
  }
}
