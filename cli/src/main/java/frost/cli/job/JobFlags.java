package frost.cli.job;

import frost.agent.internal.jar.JarMethod;
import frost.agent.net.Addresses;
import frost.cli.data.DataFlags;
import frost.cli.data.ReadFlags;
import frost.cli.data.internal.StudyFlags;
import frost.cli.internal.objective.MethodFlag;
import frost.cli.internal.objective.StartFlag;
import frost.coordinator.Job;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.data.Text;
import frost.proto.Protocol;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Transport;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that define a job. What is not given keeps {@link Job}'s default. */
public final class JobFlags {
  /** Replaced by the file's settings before parsing; declared here for the help. */
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A YAML file whose keys are these flags' names. Flags override it.")
  @Nullable Path config;

  @Option(names = "--agents", paramLabel = "N", description = "The number of agents.")
  private @Nullable Integer agents;

  @Option(
      names = "--sites",
      paramLabel = "A,B",
      description =
          "Exactly these agents take part, in place of --agents. Others are left waiting.")
  private @Nullable String sites;

  @Option(
      names = "--open",
      description =
          "Agents may join, leave and return while the job runs. It begins with --agents of them.")
  private boolean open;

  @Mixin private ReadFlags read = new ReadFlags();
  @Mixin private StudyFlags study = new StudyFlags();

  @Option(
      names = "--mixing",
      paramLabel = "HOW",
      description =
          "How frost-auto adds up the agents' terms: exact, the default; or learned or fixed, which"
              + " run the older solver.")
  private @Nullable String mixing;

  @Option(
      names = "--l1",
      paramLabel = "WEIGHT",
      description =
          "Adds this times the sum of the coefficients' absolute values, which sets some to zero."
              + " With --l2 0 it is the lasso. Default: 0.")
  private double l1;

  @Option(
      names = "--bounds",
      paramLabel = "NAME=LOW:HIGH",
      description =
          "Limits by feature, as in 'a=0:,b=-1:1'. An empty end is open, and * names all other"
              + " features.")
  private List<String> bounds = new ArrayList<>();

  @Mixin private StartFlag start = new StartFlag();

  @Option(
      names = "--follow",
      paramLabel = "PERIOD",
      description = "Follow a cost of your own that changes: minimise it anew in each such period.")
  private @Nullable Duration period;

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "With --follow: end after so many. Default: go on until stopped.")
  private @Nullable Long periods;

  @Option(
      names = "--period-passes",
      paramLabel = "N",
      description =
          "With --follow: the most sums in a period, or the rounds of a method with a step."
              + " Default: 50.")
  private @Nullable Integer passes;

  @Option(
      names = "--l2",
      paramLabel = "L2",
      description =
          "The penalty l2/2 |w|^2: scikit-learn's 1/C. 0 adds standard errors. Default: 1, or 0"
              + " with --formula.")
  private @Nullable Double l2;

  @Option(
      names = "--huber-delta",
      paramLabel = "D",
      description =
          "The residual at which Huber's loss turns linear, in the label's units. Default: 1.345.")
  private @Nullable Double huberDelta;

  @Option(
      names = "--topology",
      paramLabel = "GRAPH",
      description =
          "ring, exponential, complete, skewed or random:P, each also as undirected:NAME; heard;"
              + " moving, for agents that hear others only now and then; or a file of FROM TO"
              + " lines. Default: complete for frost-auto with up to 16 agents, or else"
              + " exponential.")
  private @Nullable String topology;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      completionCandidates = AlgorithmNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: frost-auto; frost if a step is given.")
  private @Nullable String algorithm;

  @Option(
      names = "--step",
      paramLabel = "STEPS",
      description =
          "One number, one per agent (0.01,0,0.02), or uniform:LOW:HIGH. Default: each agent"
              + " derives its own, halved on divergence.")
  private @Nullable String step;

  @Option(
      names = "--momentum",
      paramLabel = "BETA",
      description = "For the methods that have it. Default: 0.3, and 0.03 for d-dgd.")
  private @Nullable Double momentum;

  @Option(
      names = "--constant-step",
      description = "Keep the step of a method that would divide it by sqrt(k).")
  private boolean constantStep;

  @Option(
      names = "--warm-up",
      arity = "0..1",
      fallbackValue = "-1",
      paramLabel = "ROUNDS",
      description =
          "Run the y recurrence alone first: until it settles, or for so many rounds. Default: only"
              + " where steps are derived.")
  private @Nullable Long warmUp;

  @Option(
      names = "--weights",
      paramLabel = "RULE",
      description =
          "For agents without a rule of their own: equal, self:W, or NAME=SHARE,... Default:"
              + " equal.")
  private @Nullable String weights;

  @Option(
      names = "--curvature",
      paramLabel = "KIND",
      description = "What frost-auto mixes: full (the Hessian), lbfgs, or auto. Default: auto.")
  private @Nullable String curvature;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "The relative distance to the optimum at which to stop; 0 never stops early. Default:"
              + " 1e-8.")
  private @Nullable Double tolerance;

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      description = "Default: 2000000 for frost-auto, 200000 for methods with a step.")
  private @Nullable Long maxRounds;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For random graphs and steps. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--tick-rounds",
      paramLabel = "N",
      description = "Rounds between reports; 1 is lockstep. Default: they grow with the run.")
  private @Nullable Long tickRounds;

  @Option(
      names = "--tick-interval",
      paramLabel = "TIME",
      description = "The least time between ticks, such as 1s, to slow a run for watching.")
  private @Nullable Duration tickInterval;

  @Option(
      names = "--transport",
      paramLabel = "KIND",
      description =
          "broadcast, multicast, unicast or auto. Default: auto, which is broadcast, and unicast"
              + " where that does not connect the agents.")
  private @Nullable String transport;

  @Option(
      names = "--relay",
      paramLabel = "HOST:PORT",
      description =
          "Send all datagrams through the 'frost relay' there, for sites that can only dial out."
              + " The port defaults to 7449.")
  private @Nullable String relay;

  @Option(
      names = "--udp-port",
      paramLabel = "PORT",
      description =
          "The agents' port. Default: the number of the coordinator's TCP port; any free one for a"
              + " local run.")
  private @Nullable Integer udpPort;

  @Option(
      names = "--patience",
      paramLabel = "TIME",
      description = "How long to wait for an absent agent. Default: 10m at the start, 60s later.")
  private @Nullable Duration patience;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "The silence after which an agent or link counts as down. Default: 10s.")
  private @Nullable Duration timeout;

  @Option(
      names = "--compute-timeout",
      paramLabel = "TIME",
      description = "The longest that one computation at an agent may take. Default: 1h.")
  private @Nullable Duration computeTimeout;

  @Option(
      names = "--on-agent-loss",
      paramLabel = "ACTION",
      description = "fail, or continue without its data. Default: fail; with --open, continue.")
  private @Nullable String onAgentLoss;

  public ReadOptions read() {
    return study.applyTo(read.options(), read.modelGiven());
  }

  /** The value of {@code --agents}, or 0 if it is not given. */
  public int agents() {
    return agents == null ? 0 : new Job(agents).agents();
  }

  /** The names in {@code --sites}, or none. */
  public List<String> sites() {
    return sites == null ? List.of() : Stream.of(sites.split(",", -1)).map(String::strip).toList();
  }

  /** Those of a local cluster's sites that take part. */
  public List<DataFlags.Source> chosen(List<DataFlags.Source> all) {
    List<String> names = all.stream().map(DataFlags.Source::name).toList();
    for (String site : sites()) {
      if (!names.contains(site))
        throw new BadInputException(
            "--sites names '"
                + site
                + "', and the sites are "
                + Text.list(names)
                + ". Choose among them.");
    }
    return all.stream().filter(site -> sites == null || sites().contains(site.name())).toList();
  }

  public boolean isOpen() {
    return open;
  }

  public boolean hasUdpPort() {
    return udpPort != null;
  }

  public boolean hasPatience() {
    return patience != null;
  }

  public boolean hasTimeout() {
    return timeout != null;
  }

  public boolean hasTransport() {
    return relay != null || (transport != null && !transport.equals("auto"));
  }

  /** Internal: the method that a local cluster's agents bring, unless a reserved name is given. */
  public @Nullable JarMethod method(MethodFlag jar) {
    return algorithm != null && Algorithms.isReserved(algorithm) ? null : jar.load(algorithm);
  }

  public Job job(int agentCount) {
    return job(agentCount, false);
  }

  /** {@code agentsBringIt} says that {@code --algorithm} is for the agents, and not for the job. */
  public Job job(int agentCount, boolean agentsBringIt) {
    if (onAgentLoss != null && !Set.of("fail", "continue").contains(onAgentLoss))
      throw new BadInputException(
          "--on-agent-loss is '" + onAgentLoss + "'. Make it fail or continue.");
    Job job =
        new Job(agentCount)
            .read(read())
            .cost(read.cost())
            .seed(seed)
            .constantStep(constantStep)
            .open(open);
    if (onAgentLoss != null) job.continueOnAgentLoss(onAgentLoss.equals("continue"));
    if (sites != null) job.sites(sites());
    if (l2 != null) job.l2(l2);
    else if (read.hasFormula()) job.l2(0);
    if (huberDelta != null) job.huberDelta(huberDelta);
    if (topology != null) job.topology(Topologies.parse(topology));
    if (algorithm != null && !agentsBringIt) job.algorithm(algorithm);
    if (step != null) job.step(step);
    if (momentum != null) job.momentum(momentum);
    if (warmUp != null) job.warmUp(warmUp);
    if (weights != null) job.weights(weights);
    if (curvature != null) job.curvature(curvature);
    if (tolerance != null) job.tolerance(tolerance);
    if (maxRounds != null) job.maxRounds(maxRounds);
    if (tickRounds != null) job.tickRounds(tickRounds);
    if (tickInterval != null) job.tickInterval(tickInterval);
    if (transport != null && !transport.equals("auto")) job.transport(transport(transport));
    if (relay != null) job.relay(relay(relay));
    if (udpPort != null) job.udpPort(udpPort);
    if (patience != null) job.patience(patience);
    if (timeout != null) job.timeout(timeout);
    if (computeTimeout != null) job.computeTimeout(computeTimeout);
    if (period != null) job.follow(period);
    if (periods != null) job.periods(periods);
    if (passes != null) job.periodPasses(passes);
    if (mixing != null) job.mixing(mixing);
    job.l1(l1);
    if (!bounds.isEmpty()) job.bounds(String.join(",", bounds));
    start.read().ifPresent(job::start);
    if (job.read().hasStudy()
        && (l2 != null
            || Stream.of("l1", "bounds", "start").anyMatch(job.configuration()::containsKey)))
      throw new BadInputException(
          "--describe, --survival and --score fit nothing. Leave out --l2, --l1, --bounds and"
              + " --start.");
    job.check();
    return job;
  }

  /** The transport that users call by this name. */
  public static Transport transport(String name) {
    return switch (name) {
      case "broadcast" -> Transport.BROADCAST;
      case "multicast" -> Transport.MULTICAST;
      case "unicast" -> Transport.UNICAST;
      case "relay" -> Transport.RELAY;
      default ->
          throw new BadInputException(
              "There is no transport '" + name + "'. Choose broadcast, multicast or unicast.");
    };
  }

  /** The value of {@code --relay}, checked and with its port. */
  public static String relay(String text) {
    InetSocketAddress address = Addresses.parse(text, Protocol.DEFAULT_RELAY_PORT);
    if (address.getPort() == 0 || Set.of("0.0.0.0", "::").contains(address.getHostString()))
      throw new BadInputException(
          "--relay "
              + text
              + " is no address to dial. Give the relay's HOST:PORT as the agents reach it.");
    return Addresses.format(address);
  }

  static final class AlgorithmNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Algorithms.all().stream().map(Algorithm::name).iterator();
    }
  }
}
