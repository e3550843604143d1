package frost.cli.doctor;

import frost.agent.exchange.Medium;
import frost.agent.internal.medium.HostMedium;
import frost.agent.internal.medium.InterfaceTracker;
import frost.agent.internal.medium.NetworkChoices;
import frost.agent.net.Nic;
import frost.proto.EventLoops;
import frost.proto.security.Credentials;
import frost.proto.v1.Configure;
import frost.proto.v1.Endpoint;
import frost.proto.v1.Ready;
import frost.proto.v1.Transport;
import io.grpc.CallOptions;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands where an agent will, and sends probes through the sockets that the agent would use. */
final class Prober {
  private static final Logger LOG = LoggerFactory.getLogger(Prober.class);

  /** For probes still on their way when the last host has sent its last. */
  private static final long LINGER_MILLIS = 500;

  /** Longer than the collector waits, so that its explanation arrives. */
  private static final Duration ANSWER = Collector.LAG.multipliedBy(2);

  /** Several tries, for a relay that is being started at the same time. */
  private static final Duration RELAY_PATIENCE = Duration.ofSeconds(8);

  /** The relay takes longer datagrams, but a hundred of those would swamp a slow line. */
  private static final int RELAY_PROBE_BYTES = 1_472;

  private final Dial dial;
  private final String name;
  private final NetworkChoices choices;

  Prober(Dial dial, String name, NetworkChoices choices) {
    this.dial = dial;
    this.name = name;
    this.choices = choices;
  }

  Step.Verdict run(Duration patience) throws InterruptedException, Abandoned {
    EventLoopGroup group = EventLoops.single("frost-prober");
    try {
      Step.Verdict verdict = probe(join(patience), group.next());
      return verdict.next() == null ? verdict : probe(verdict.next(), group.next());
    } catch (StatusRuntimeException e) {
      throw new Abandoned(dial.explain(e));
    } finally {
      var unused = group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    }
  }

  private Step.Instructions join(Duration patience) throws InterruptedException {
    long end = System.nanoTime() + patience.toNanos();
    for (boolean first = true; ; first = false) {
      try {
        return ask(Step.JOIN, new Step.Caller(name, true), patience.plus(Collector.LAG));
      } catch (StatusRuntimeException e) {
        if (!Dial.isUnreachable(e) || System.nanoTime() > end) throw e;
        if (first) LOG.info("{} Still trying.", dial.explain(e));
        Thread.sleep(500);
        dial.channel().resetConnectBackoff();
      }
    }
  }

  private Step.Verdict probe(Step.Instructions plan, EventLoop loop) throws InterruptedException {
    Probes probes = new Probes(plan, choices.credentials());
    Configure epoch = epoch(plan);
    HostMedium medium = on(loop, () -> open(epoch, probes, loop));
    long end = System.nanoTime() + RELAY_PATIENCE.toNanos();
    while (plan.relay() != null && !on(loop, medium::isOpen) && System.nanoTime() < end)
      Thread.sleep(50);
    List<Step.Station> places =
        ask(Step.OPENED, on(loop, () -> place(epoch, medium)), ANSWER).places();
    List<Endpoint> directory =
        places.stream().map(place -> Whereabouts.endpoint(place.address(), place.port())).toList();
    loop.execute(() -> medium.directory(directory));
    // As in a run, all send no more than the host with the smallest MTU can take.
    int fullBytes = on(loop, medium::datagramBytes);
    for (Step.Station place : places) {
      if (place.reach() != null) fullBytes = Math.min(fullBytes, place.reach().datagramBytes());
    }
    for (int sequence = 0; sequence < 2 * Probes.COUNT; sequence++) {
      byte[] probe = probes.make(sequence, fullBytes);
      loop.submit(() -> medium.send(Medium.LISTENERS, probe, probe.length)).await();
      TimeUnit.MICROSECONDS.sleep(1_000 * plan.millis() / (2 * Probes.COUNT));
    }
    ask(Step.SENT, new Step.Sent(name, strangers(places)), ANSWER);
    Thread.sleep(LINGER_MILLIS);
    loop.execute(medium::close);
    return ask(Step.HEARD, on(loop, () -> probes.heard(name)), ANSWER);
  }

  private List<String> strangers(List<Step.Station> places) {
    return Optional.ofNullable(choices.credentials()).flatMap(Credentials::membership).stream()
        .flatMap(
            members ->
                places.stream().map(Step.Station::name).filter(site -> !members.knowsSite(site)))
        .toList();
  }

  private static Configure epoch(Step.Instructions plan) {
    Configure.Builder epoch =
        Configure.newBuilder()
            .setRun(plan.run())
            .setId(plan.id())
            .setAgents(plan.hosts())
            .setTransport(plan.transport())
            .setPort(plan.port());
    if (plan.relay() != null) epoch.setRelay(plan.relay());
    if (plan.peer() != null) epoch.setPeerAddress(Whereabouts.bytes(plan.peer()));
    return epoch.build();
  }

  /** Listens to every other host. */
  private HostMedium open(Configure epoch, Probes probes, EventLoop loop) {
    int[] others =
        IntStream.range(0, epoch.getAgents()).filter(id -> id != epoch.getId()).toArray();
    HostMedium medium = HostMedium.open(epoch, choices, dial.firstHop(), loop, probes::onDatagram);
    medium.listenTo(others);
    Arrays.stream(others).forEach(medium::subscribe);
    return medium;
  }

  private Step.Station place(Configure epoch, HostMedium medium) {
    medium.refresh();
    Ready ready = medium.ready();
    if (!medium.isOpen())
      return Step.Station.failed(
          name,
          ready.getTrouble().isEmpty()
              ? "It gets no answer from " + ready.getPlace() + "."
              : ready.getTrouble());
    InetAddress collector = dial.firstHop();
    Nic nic =
        new InterfaceTracker(choices, collector, epoch.getPeerAddress().toByteArray()).current();
    int prefix = nic.binding().getNetworkPrefixLength();
    byte[] address = nic.address().getAddress();
    String subnet =
        new BigInteger(1, address).shiftRight(8 * address.length - prefix).toString(16)
            + "/"
            + prefix;
    return new Step.Station(
        name,
        "",
        nic.toString(),
        subnet,
        nic.mtu(),
        medium.bufferBytes(),
        NetUtil.bytesToIpAddress(address),
        ready.getEndpoint().getPort(),
        new Step.Reach(
            epoch.getTransport() == Transport.RELAY ? RELAY_PROBE_BYTES : medium.datagramBytes(),
            NetUtil.toAddressString(Nic.choose(null, collector).address()),
            ready.hasAdvertised() ? Whereabouts.text(ready.getAdvertised().getAddress()) : null,
            ready.getAdvertised().getPort()));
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
