package frost.simulator;

import static java.util.Objects.requireNonNull;

import frost.agent.internal.sum.Cadence;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The medium among simulated agents, with its seeded faults. */
final class Network {
  private static final long LATENCY_NANOS = 100_000;
  private static final long HELD_BACK_NANOS = 2_000_000;
  private static final int IP_AND_UDP_BYTES = 28;
  private static final long QUEUE_NANOS = 300_000_000;

  /** Datagrams for one host that were sent at one instant, and arrive at one. */
  private record Batch(long sentAt, List<byte[]> datagrams) {}

  private final Clock clock;
  private final Faults faults;
  private final SplittableRandom random;
  private final List<VirtualAgent> hosts;
  private final BitSet[] inBurst;
  private final @Nullable Batch[] latestBatch;
  private final List<Predicate<Link>> outages = new ArrayList<>();

  /** For each host behind a slow link, when that will have passed all that it has queued. */
  private final long[] drainedAt;

  private @Nullable LongFunction<DirectedGraph> graphs;
  private @Nullable DirectedGraph laid;
  private long laidRound;
  private int[][] reach = {};
  boolean carriesBroadcast = true;

  Network(Clock clock, Faults faults, List<VirtualAgent> hosts, int agents) {
    this.clock = clock;
    this.faults = faults;
    this.hosts = hosts;
    random = new SplittableRandom(faults.seed);
    latestBatch = new Batch[agents];
    drainedAt = new long[agents];
    inBurst = new BitSet[agents];
    Arrays.setAll(inBurst, id -> new BitSet());
  }

  /** Puts agents within range as each round's graph says. */
  void lay(LongFunction<DirectedGraph> graphOfRound) {
    graphs = graphOfRound;
    laidRound = -1;
  }

  @SuppressWarnings("ReferenceEquality") // A graph that stands still is laid once.
  private int[] reachOf(int from) {
    long round = clock.now() / Cadence.ROUND_NANOS;
    if (round != laidRound) {
      DirectedGraph graph = requireNonNull(graphs).apply(round);
      if (graph != laid) spread(graph);
      laid = graph;
      laidRound = round;
    }
    return reach[from];
  }

  private void spread(DirectedGraph range) {
    DirectedGraph links = faults.oneWay ? range : range.undirected();
    DirectedGraph reversed =
        DirectedGraph.of(
            links.size(),
            links.links().stream().map(link -> new Link(link.to(), link.from())).toList());
    reach = new int[links.size()][];
    Arrays.setAll(reach, reversed::inNeighbours);
  }

  /** Silences these links, for good if {@code lasts} is null. */
  void cut(Predicate<Link> links, @Nullable Duration lasts) {
    outages.add(links);
    if (lasts != null) clock.after(lasts.toNanos(), () -> outages.remove(links));
  }

  boolean losesAtRandom() {
    return faults.loss > 0;
  }

  /** Carries a datagram to the hosts within range that it is meant for. */
  void send(int from, IntPredicate meantFor, byte[] datagram, boolean relayed) {
    if (datagram.length > faults.pathMtu - IP_AND_UDP_BYTES) return;
    boolean together = faults.delay.isZero() && faults.reorder == 0;
    for (int to : reachOf(from)) {
      if (!meantFor.test(to) || isCut(from, to) || isLost(from, to)) continue;
      for (int copies = happens(faults.duplicate) ? 2 : 1; copies > 0; copies--) {
        if (!faults.downlinks.isEmpty() && faults.downlinks.containsKey(to))
          queue(to, datagram, relayed);
        else if (together) batchFor(to).add(datagram);
        else clock.after(latency(), () -> hosts.get(to).receive(datagram));
      }
    }
  }

  private void queue(int to, byte[] datagram, boolean relayed) {
    long wait = Math.max(0, drainedAt[to] - clock.now());
    if (wait > QUEUE_NANOS && !relayed) return;
    wait +=
        8_000_000L
            * (datagram.length + IP_AND_UDP_BYTES)
            / requireNonNull(faults.downlinks.get(to));
    drainedAt[to] = clock.now() + wait;
    clock.after(wait + latency(), () -> hosts.get(to).receive(datagram));
  }

  /** A host that takes its datagrams in one go finds its state in the processor's cache. */
  private List<byte[]> batchFor(int to) {
    Batch latest = latestBatch[to];
    if (latest != null && latest.sentAt() == clock.now()) return latest.datagrams();
    List<byte[]> datagrams = new ArrayList<>();
    latestBatch[to] = new Batch(clock.now(), datagrams);
    clock.after(LATENCY_NANOS, () -> datagrams.forEach(hosts.get(to)::receive));
    return datagrams;
  }

  private boolean isCut(int from, int to) {
    return !outages.isEmpty() && outages.stream().anyMatch(cut -> cut.test(new Link(from, to)));
  }

  /** Bursts follow Gilbert's two-state chain, whose share of time in the bad state is the loss. */
  private boolean isLost(int from, int to) {
    if (faults.burst == 1) return happens(faults.loss);
    double recover = Math.min(1 / faults.burst, (1 - faults.loss) / faults.loss);
    boolean lost =
        inBurst[from].get(to)
            ? !happens(recover)
            : happens(recover * faults.loss / (1 - faults.loss));
    inBurst[from].set(to, lost);
    return lost;
  }

  private long latency() {
    double delay = (double) faults.delay.toNanos();
    double held = happens(faults.reorder) ? random.nextDouble() * (HELD_BACK_NANOS + 2 * delay) : 0;
    return LATENCY_NANOS + (long) (delay * (0.5 + random.nextDouble()) + held);
  }

  private boolean happens(double chance) {
    return chance > 0 && random.nextDouble() < chance;
  }
}
