package frost.coordinator;

import frost.coordinator.internal.Bounds;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Steps;
import frost.core.convergence.Plan;
import frost.core.graph.Topology;
import frost.core.graph.Weights;
import frost.model.family.StartingPoint;
import frost.proto.Protocol;
import frost.proto.v1.CostSettings;
import frost.proto.v1.Follow;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Transport;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What to fit and how. Each setter matches the flag of its name, and refuses a bad value. */
public final class Job {
  private static final Duration LONGEST_WAIT = Duration.ofDays(365);

  /** A sum on a complete graph is one round, in which each agent reads every frame. */
  private static final int MOST_COMPLETE = 16;

  /** Newton's method takes about ten sums from the last period's estimate, and 30 from afar. */
  private static final int PERIOD_PASSES = 50;

  /** More than any job that follows a cost will live to see. */
  private static final long ENDLESS_ROUNDS = 1L << 50;

  final int agents;
  final Follow.Builder follow = Follow.newBuilder();

  /** Empty takes whoever comes first. */
  List<String> sites = List.of();

  ReadOptions read = ReadOptions.newBuilder().setModel("logistic").build();
  String mixing = "auto";
  double l1;
  @Nullable Bounds bounds;
  @Nullable StartingPoint start;
  boolean weightsGiven;
  CostSettings cost = CostSettings.getDefaultInstance();
  double l2 = 1;
  double huberDelta = 1.345;
  private @Nullable Topology topology;
  GraphKind graph = GraphKind.STEADY;
  @Nullable Algorithm algorithm;
  @Nullable Steps steps;
  @Nullable Double momentum;
  boolean constantStep;
  String weights = "equal";
  @Nullable Long warmUp;
  String curvature = "auto";
  double tolerance = 1e-8;
  @Nullable Long maxRounds;
  long seed = 1;
  long tickRounds;
  Duration tickInterval = Duration.ZERO;

  /** Null begins with broadcast, and goes on by unicast if that does not connect the agents. */
  @Nullable Transport transport;

  String relay = "";
  boolean agentsMayReturn = true;
  int udpPort = Protocol.DEFAULT_PORT;
  Duration patience = Duration.ofSeconds(60);
  Duration joinPatience = Duration.ofMinutes(10);
  Duration timeout = Duration.ofSeconds(10);
  Duration computeTimeout = Duration.ofHours(1);
  boolean continueOnLoss;
  private boolean lossRuleGiven;
  Lineup lineup = new FixedLineup();

  /** The settings that are described only where they are given, by their flags' names. */
  final Map<String, Object> given = new LinkedHashMap<>();

  public Job(int agents) {
    require(
        agents >= 1 && agents <= Limits.AGENTS, "--agents", agents, "from 1 to " + Limits.AGENTS);
    this.agents = agents;
  }

  public int agents() {
    return agents;
  }

  /** The names of the agents that take part. Others are left waiting. */
  public Job sites(List<String> names) {
    String text = "'" + String.join(",", names) + "'";
    require(
        names.stream().allMatch(Protocol::isName) && Set.copyOf(names).size() == names.size(),
        "--sites",
        text,
        "the agents' names, each once");
    if (isOpen() ? names.size() < agents : names.size() != agents)
      throw new BadInputException(
          "--sites names " + names.size() + " of " + agents + " agents. Leave out --agents.");
    sites = names.stream().sorted().toList();
    return noting("sites", String.join(",", sites), true);
  }

  public ReadOptions read() {
    return read;
  }

  public Job read(ReadOptions read) {
    this.read = read;
    return this;
  }

  public double l2() {
    return l2;
  }

  public Job l2(double l2) {
    require(l2 >= 0 && Double.isFinite(l2), "--l2", l2, "zero or more");
    this.l2 = l2;
    return this;
  }

  public double l1() {
    return l1;
  }

  public Job l1(double l1) {
    require(l1 >= 0 && Double.isFinite(l1), "--l1", l1, "zero or more");
    this.l1 = l1;
    return noting("l1", l1, l1 > 0);
  }

  /** As they were given; empty if there are none. */
  public String bounds() {
    return given.getOrDefault("bounds", "").toString();
  }

  /** Limits by feature, as in {@code a=0:,b=-1:1}. */
  public Job bounds(String bounds) {
    this.bounds = new Bounds(bounds);
    return noting("bounds", bounds, true);
  }

  /** Whether a coefficient can be pinned, at zero or at a bound. */
  boolean isConstrained() {
    return l1 > 0 || bounds != null;
  }

  /** The first estimate, in the order of the final one. */
  public Job start(double[] start) {
    require(Vectors.isFinite(start), "--start", "not finite", "finite numbers");
    return start(new StartingPoint.Listed(start.clone(), "The start"));
  }

  /** Internal: the same from a file's text. */
  public Job start(StartingPoint start) {
    this.start = start;
    return noting("start", start.source(), true);
  }

  public Job mixing(String mixing) {
    require(
        Set.of("auto", "exact", "learned", "fixed").contains(mixing),
        "--mixing",
        mixing,
        "exact, learned or fixed");
    this.mixing = mixing;
    return this;
  }

  public CostSettings cost() {
    return cost;
  }

  /** The cost's other settings, which reach every agent as they are. */
  public Job cost(CostSettings cost) {
    this.cost = cost;
    return this;
  }

  public Job huberDelta(double huberDelta) {
    require(
        huberDelta > 0 && Double.isFinite(huberDelta), "--huber-delta", huberDelta, "above zero");
    this.huberDelta = huberDelta;
    return this;
  }

  /** The one that was given, or else the default if no agent is older or has a step or weights. */
  public Topology topology() {
    return topology(RunKind.wanted(this, algorithm(false)), agents);
  }

  Topology topology(RunKind kind, int known) {
    return topology != null
        ? topology
        : Topology.named(
                kind.sendsOnlySums() && known <= MOST_COMPLETE ? "complete" : "exponential")
            .orElseThrow();
  }

  public Job topology(Topology topology) {
    this.topology = topology;
    graph = topology.isMoving() ? GraphKind.MOVING : GraphKind.STEADY;
    return this;
  }

  /** A generated topology, such as {@code ring} or {@code random:0.3}. */
  public Job topology(String name) {
    return topology(
        Topology.named(name)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "There is no topology '"
                            + name
                            + "'. Choose ring, exponential, complete, skewed, random:P, heard or"
                            + " moving.")));
  }

  public Job algorithm(String name) {
    algorithm = Algorithms.named(name);
    return this;
  }

  public Job step(String steps) {
    this.steps = Steps.parse(steps);
    this.steps.resolve(Math.max(agents, sites.size()), seed);
    return this;
  }

  public Job momentum(double momentum) {
    require(momentum >= 0 && momentum < 1, "--momentum", momentum, "at least 0 and below 1");
    this.momentum = momentum;
    return this;
  }

  public Job constantStep(boolean constantStep) {
    this.constantStep = constantStep;
    return this;
  }

  public Job weights(String weights) {
    Weights.parse(weights);
    this.weights = weights;
    weightsGiven = true;
    return this;
  }

  /** A number of rounds, or {@link Plan#UNTIL_SETTLED}. */
  public Job warmUp(long rounds) {
    require(rounds >= Plan.UNTIL_SETTLED, "--warm-up", rounds, "a number of rounds, or nothing");
    warmUp = rounds;
    return this;
  }

  public Job curvature(String curvature) {
    require(
        Set.of("auto", "full", "lbfgs").contains(curvature),
        "--curvature",
        curvature,
        "auto, full or lbfgs");
    this.curvature = curvature;
    return this;
  }

  public Job tolerance(double tolerance) {
    require(tolerance >= 0 && tolerance < 1, "--tolerance", tolerance, "at least 0 and below 1");
    this.tolerance = tolerance;
    return this;
  }

  public Job maxRounds(long maxRounds) {
    require(maxRounds >= 1, "--max-rounds", maxRounds, "1 or more");
    this.maxRounds = maxRounds;
    return this;
  }

  public long seed() {
    return seed;
  }

  public Job seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Has a cost of one's own minimised anew in each such period. */
  public Job follow(Duration period) {
    require(
        checked("--follow", period).toMillis() >= 1, "--follow", seconds(period), "1ms or more");
    follow.setPeriodMicros(period.toNanos() / 1_000);
    if (follow.getPasses() == 0) follow.setPasses(PERIOD_PASSES);
    return this;
  }

  public Job periods(long periods) {
    require(periods >= 1, "--periods", periods, "1 or more");
    follow.setPeriods(periods);
    return this;
  }

  public Job periodPasses(int passes) {
    require(passes >= 1, "--period-passes", passes, "1 or more");
    follow.setPasses(passes);
    return this;
  }

  public boolean follows() {
    return follow.getPeriodMicros() > 0;
  }

  /** Zero unless it follows a cost. */
  public Duration period() {
    return Duration.ofNanos(1_000 * follow.getPeriodMicros());
  }

  /** Whether it follows a cost until it is stopped. */
  public boolean isEndless() {
    return follows() && follow.getPeriods() == 0;
  }

  public Job tickRounds(long tickRounds) {
    require(tickRounds >= 1, "--tick-rounds", tickRounds, "1 or more");
    this.tickRounds = tickRounds;
    return this;
  }

  public Job tickInterval(Duration interval) {
    tickInterval = checked("--tick-interval", interval);
    return this;
  }

  /** The transport that the job tries first. */
  public Transport transport() {
    return !relay.isEmpty() ? Transport.RELAY : transport == null ? Transport.BROADCAST : transport;
  }

  public Job transport(Transport transport) {
    require(
        transport != Transport.UNRECOGNIZED,
        "--transport",
        "unknown",
        "broadcast, multicast or unicast");
    this.transport = transport;
    return this;
  }

  /** Sends all datagrams through the relay at {@code HOST:PORT}, as the agents reach it. */
  public Job relay(String address) {
    require(!address.isBlank(), "--relay", "empty", "HOST:PORT");
    relay = address;
    return noting("relay", address, true);
  }

  /**
   * False where no agent is ever started again, which spares each a pass over its data for a
   * fingerprint.
   */
  public Job agentsMayReturn(boolean agentsMayReturn) {
    this.agentsMayReturn = agentsMayReturn;
    return this;
  }

  public Job udpPort(int udpPort) {
    require(udpPort >= 1 && udpPort <= 65_535, "--udp-port", udpPort, "from 1 to 65535");
    this.udpPort = udpPort;
    return this;
  }

  /** How long to wait for an absent agent, at the start and later. */
  public Job patience(Duration patience) {
    this.patience = checked("--patience", patience);
    joinPatience = patience;
    return this;
  }

  /** How long to wait for the agents at the start alone. */
  public Job joinPatience(Duration patience) {
    joinPatience = checked("--patience", patience);
    return this;
  }

  public Job timeout(Duration timeout) {
    require(
        timeout.compareTo(Duration.ofSeconds(1)) >= 0, "--timeout", seconds(timeout), "1s or more");
    this.timeout = checked("--timeout", timeout);
    return this;
  }

  public Job computeTimeout(Duration timeout) {
    computeTimeout = checked("--compute-timeout", timeout);
    return this;
  }

  public Job continueOnAgentLoss(boolean continueOnLoss) {
    this.continueOnLoss = continueOnLoss;
    lossRuleGiven = true;
    return this;
  }

  public boolean isOpen() {
    return lineup instanceof OpenLineup;
  }

  /**
   * The job begins with its number of agents, and any may then join, leave and return. Call this
   * before {@link #sites}.
   */
  public Job open(boolean open) {
    lineup = open ? new OpenLineup() : new FixedLineup();
    if (!lossRuleGiven) continueOnLoss = open;
    return noting("open", true, open);
  }

  /** Refuses settings that the method would silently ignore. */
  public void check() {
    JobConflicts.refuse(this);
  }

  /** The method that the job runs, which an agent's step can decide unless the job is open. */
  public Algorithm algorithm(boolean anAgentHasAStep) {
    return algorithm != null
        ? algorithm
        : steps != null || (anAgentHasAStep && !isOpen())
            ? Algorithms.FROST
            : Algorithms.FROST_AUTO;
  }

  double momentum(Algorithm chosen) {
    if (momentum != null) return momentum;
    // A surplus that returns faster diverges even on a ring of eight.
    return chosen.is(Algorithm.Trait.SURPLUS)
        ? 0.03
        : chosen.is(Algorithm.Trait.MOMENTUM) ? 0.3 : 0;
  }

  long maxRounds(Algorithm chosen) {
    if (follows()) return ENDLESS_ROUNDS;
    return maxRounds != null ? maxRounds : chosen.takesStep() ? 200_000 : 2_000_000;
  }

  /** Every setting but those for reading data, by its flag's name; {@code auto} where derived. */
  public Map<String, Object> configuration() {
    return JobDescription.configuration(this);
  }

  /** Internal: the same settings in full, as text that a site can compare with a job file's. */
  public Map<String, String> plan() {
    return JobDescription.plan(this);
  }

  private Job noting(String flag, Object value, boolean inForce) {
    if (inForce) given.put(flag, value);
    else given.remove(flag);
    return this;
  }

  static String seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + "s";
  }

  private static Duration checked(String flag, Duration duration) {
    require(
        !duration.isNegative() && duration.compareTo(LONGEST_WAIT) <= 0,
        flag,
        duration,
        "from zero to a year");
    return duration;
  }

  private static void require(boolean holds, String flag, Object value, String wanted) {
    if (!holds) throw new BadInputException(flag + " is " + value + ". Make it " + wanted + ".");
  }
}
