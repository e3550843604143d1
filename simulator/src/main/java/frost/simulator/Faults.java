package frost.simulator;

import frost.core.BadInputException;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.graph.Topology;
import frost.core.internal.changing.GraphSequence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What goes wrong in a simulation. Each setter matches the flag of its name. Agents are named by
 * ID, and a fault begins when the first agent has sent that many frames.
 */
public final class Faults {
  /** The ID that stands for the coordinator in {@link #crash}. */
  public static final int COORDINATOR = -1;

  /** Who is within range of whom, round by round. */
  interface Range {
    LongFunction<DirectedGraph> among(List<String> names, long jobSeed);
  }

  /** What is done to the simulated world in a round. */
  record Timed(long round, Consumer<World> strike) {}

  double loss;
  double burst = 1;
  double duplicate;
  double reorder;
  Duration delay = Duration.ZERO;
  boolean oneWay;
  @Nullable Range range;

  long seed = 1;
  Duration work = Duration.ZERO;

  int pathMtu = Integer.MAX_VALUE;

  /** By agent, in kbit/s. */
  final Map<Integer, Integer> downlinks = new HashMap<>();

  final List<Timed> timed = new ArrayList<>();

  /** The agents that some fault names, and those of them that start late. */
  final Set<Integer> named = new TreeSet<>();

  final Set<Integer> late = new TreeSet<>();
  boolean hasCrashes;

  /** The share of datagrams that each link loses. */
  public Faults loss(double share) {
    loss = share("--loss", share, 0.9);
    return this;
  }

  /** The mean number of datagrams lost in a row; 1 makes losses independent. */
  public Faults burst(double length) {
    if (!(length >= 1 && length <= 1_000))
      throw new BadInputException("--burst is " + length + ". Make it from 1 to 1000.");
    burst = length;
    return this;
  }

  public Faults duplicate(double share) {
    duplicate = share("--duplicate", share, 1);
    return this;
  }

  /** The share of datagrams that are held back so that later ones overtake them. */
  public Faults reorder(double share) {
    reorder = share("--reorder", share, 1);
    return this;
  }

  /** Each datagram takes from half of this to one and a half times it. */
  public Faults delay(Duration delay) {
    this.delay = delay;
    return this;
  }

  /** Whether links carry nothing against their direction, so that requests must be relayed. */
  public Faults oneWay(boolean oneWay) {
    this.oneWay = oneWay;
    return this;
  }

  /**
   * Who is physically within range of whom; by default, the job's topology. Each graph of a
   * sequence lasts a millisecond, which is one round of {@code --topology moving}.
   */
  public Faults range(Topology range) {
    if (range.isMoving())
      throw new BadInputException(
          "--range moving does not say how the agents move. Give --range radios, or a file of"
              + " graphs parted by lines of ---.");
    this.range = (names, jobSeed) -> GraphSequence.of(range, names, jobSeed)::at;
    return this;
  }

  /**
   * Sets the range by radios that move over a unit square, as the faults' seed has it.
   *
   * @param reach the distance within which two hear each other
   * @param speed the mean distance that one moves in a round
   */
  public Faults radios(double reach, double speed) {
    if (!(reach > 0 && reach <= 2 && speed >= 0 && speed <= 1))
      throw new BadInputException(
          "The radios of --range reach "
              + reach
              + " and move "
              + speed
              + " in a round, on a square of side 1. Give a reach above 0 and up to 2, and a speed"
              + " from 0 to 1.");
    range = (names, jobSeed) -> new Radios(names.size(), reach, speed, seed)::at;
    return this;
  }

  /** Seeds the faults alone, so that the job stays the same. */
  public Faults seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Kills an agent or the {@link #COORDINATOR}, and restarts it after {@code down} unless null. */
  public Faults crash(int who, long round, @Nullable Duration down) {
    hasCrashes = true;
    if (who != COORDINATOR) return befall(who, round, agent -> agent.crash(down));
    if (down == null)
      throw new BadInputException(
          "A simulation needs its coordinator back. Say for how long it is down, as in"
              + " coordinator@100+2s.");
    return at(round, world -> world.coordinator.crash(down));
  }

  /** Starts an agent only in this round. The job must be open, and begin with the others. */
  public Faults arrive(int who, long round) {
    late.add(who);
    return befall(who, round, VirtualAgent::start);
  }

  /** Silences one link, for good if {@code lasts} is null. */
  public Faults cut(int from, int to, long round, @Nullable Duration lasts) {
    return at(
        round, world -> world.network.cut(link -> link.from() == from && link.to() == to, lasts));
  }

  /** Silences every link between these agents and the others, of {@code agents} in all. */
  public Faults partition(Set<Integer> side, int agents, long round, @Nullable Duration lasts) {
    Predicate<Link> crosses =
        link ->
            Math.max(link.from(), link.to()) < agents
                && side.contains(link.from()) != side.contains(link.to());
    return at(round, world -> world.network.cut(crosses, lasts));
  }

  /** How long each computation at an agent takes. */
  public Faults work(Duration duration) {
    work = duration;
    return this;
  }

  /**
   * Takes an agent's host off the network, for its coordinator too. Its TCP backs off meanwhile.
   */
  public Faults unplug(int who, long round, Duration lasts) {
    return befall(who, round, agent -> agent.nic.unplug(lasts));
  }

  /** Suspends an agent's host, whose clock runs on. */
  public Faults sleep(int who, long round, Duration lasts) {
    return befall(who, round, agent -> agent.sleep(lasts));
  }

  /**
   * Takes an agent's address away, and gives it another after {@code gap}. Its old sockets stay
   * dead.
   */
  public Faults newAddress(int who, long round, Duration gap) {
    return befall(who, round, agent -> agent.nic.changeAddress(gap));
  }

  /**
   * From this round on, the network drops broadcast and multicast. With 0, it never carried them.
   */
  public Faults noBroadcast(long round) {
    return at(round, world -> world.network.carriesBroadcast = false);
  }

  /** The network drops IP packets longer than this, and the hosts believe in 1,500 bytes. */
  public Faults pathMtu(int bytes) {
    if (bytes < 68) throw new BadInputException("--path-mtu is " + bytes + ". Make it 68 or more.");
    pathMtu = bytes;
    return this;
  }

  /**
   * Limits the datagrams that reach an agent to this many kbit/s. The line queues 300 ms of them
   * and drops the rest, unless they come through the relay.
   */
  public Faults slowLink(int who, int kilobits) {
    if (kilobits < 1)
      throw new BadInputException("--slow-link is " + kilobits + " kbit/s. Make it 1 or more.");
    downlinks.put(who, kilobits);
    return this;
  }

  private Faults befall(int who, long round, Consumer<VirtualAgent> strike) {
    named.add(who);
    return at(round, world -> strike.accept(world.agent(who)));
  }

  private Faults at(long round, Consumer<World> strike) {
    timed.add(new Timed(round, strike));
    return this;
  }

  private static double share(String flag, double share, double most) {
    if (!(share >= 0 && share <= most))
      throw new BadInputException(
          flag + " is " + share + ". Make it a share from 0 to " + most + ".");
    return share;
  }
}
