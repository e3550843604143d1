package frost.cli.study;

import frost.agent.internal.program.Caller;
import frost.cli.data.DataFlags;
import frost.cli.data.ReadFlags;
import frost.cli.internal.objective.ObjectiveFlags;
import frost.cli.internal.objective.StartFlag;
import frost.cli.internal.objective.UsersCosts;
import frost.cli.job.Topologies;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Numbers;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Topology;
import frost.core.internal.changing.GraphSequence;
import frost.data.Text;
import frost.data.table.SitePolicy;
import frost.model.family.StartingPoint;
import frost.proto.v1.Configure;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Flags that say what is studied: the agents, their data and their graph. */
final class ProblemFlags {
  private static final int DEFAULT_AGENTS = 8;

  /**
   * The agents in ID order, their topology, and their data if there is any.
   *
   * @param seed for a random graph and generated data
   */
  record Network(List<String> names, Topology topology, long seed, List<DataFlags.Source> sources) {
    GraphSequence sequence() {
      return GraphSequence.of(topology, names, seed);
    }

    /** Of a sequence, all the links that it ever has. */
    DirectedGraph graph() {
      return sequence().union();
    }

    Network inTrial(int trial) {
      return new Network(names, topology, seed + trial, sources);
    }
  }

  @Mixin private DataFlags data = new DataFlags();
  @Mixin private ObjectiveFlags objective = new ObjectiveFlags();
  @Mixin private ReadFlags read = new ReadFlags();
  @Mixin private StartFlag start = new StartFlag();

  @Option(
      names = "--agents",
      paramLabel = "N",
      description = "The number of agents. Default: one per file, or 8 without --data.")
  private @Nullable Integer agents;

  @Option(
      names = "--names",
      split = ",",
      paramLabel = "NAME",
      description = "Without --data: the agents' names, for a topology file that uses names.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--topology",
      paramLabel = "NAME|FILE",
      description =
          "ring, exponential, complete, skewed or random:P, each also after undirected:, or a file"
              + " of FROM TO lines. For compare, lines of --- in it part a sequence of graphs."
              + " Default: exponential.")
  private String topology = "exponential";

  @Option(
      names = "--l2",
      paramLabel = "NUMBER",
      description = "The penalty on the coefficients. Default: 1, or 0 with --formula.")
  private @Nullable String l2;

  @Option(
      names = "--huber-delta",
      paramLabel = "NUMBER",
      description = "The residual at which Huber's loss turns linear. Default: 1.345.")
  private String huberDelta = "1.345";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For random graphs, steps and generated data. Default: 1.")
  private long seed = 1;

  String topology() {
    return topology;
  }

  /** The command is asked which flags were given. A caller brings the agents. */
  Network network(CommandSpec command, @Nullable Caller caller) {
    CommandLine.ParseResult given = command.commandLine().getParseResult();
    if (agents != null) FlagRanges.count("--agents", agents, Limits.AGENTS);
    if (given.hasMatchedOption("--test")) {
      throw new BadInputException(command.name() + " scores no held-out rows. Leave out --test.");
    }
    Topology recipe = Topologies.parse(topology);
    if (recipe instanceof Topology.Heard || recipe.isMoving()) {
      throw new BadInputException(
          "The topology '"
              + recipe.label()
              + "' comes from a real network, and "
              + command.name()
              + " uses none. Give a shape such as ring, or a file of links.");
    }
    if (caller != null)
      return new Network(List.copyOf(caller.costs().keySet()), recipe, seed, List.of());
    if (!given.hasMatchedOption("--data")) {
      if (objective.cost() != null)
        throw new BadInputException(
            "A cost of your own is made from each agent's file. Give --data FILE for each agent.");
      refuseDataFlags(given);
      return new Network(ownNames(), recipe, seed, List.of());
    }
    if (!names.isEmpty()) {
      throw new BadInputException(
          "With --data, agents take their names from it. Leave out --names.");
    }
    List<DataFlags.Source> sources =
        objective.sources(data, read.options(), agents == null ? 0 : agents, SitePolicy.OPEN);
    List<String> all = sources.stream().map(DataFlags.Source::name).toList();
    return new Network(all, recipe, seed, sources);
  }

  private static void refuseDataFlags(CommandLine.ParseResult given) {
    for (Object flags : List.of(new DataFlags(), new ReadFlags())) {
      for (OptionSpec option : CommandSpec.forAnnotatedObject(flags).options()) {
        if (given.hasMatchedOption(option.longestName())) {
          throw new BadInputException(
              option.longestName()
                  + " says how to read data, but there is none. Give --data FILE too.");
        }
      }
    }
  }

  private List<String> ownNames() {
    if (names.isEmpty()) {
      int count = agents == null ? DEFAULT_AGENTS : agents;
      String pattern = "agent-%0" + Integer.toString(count - 1).length() + "d";
      return IntStream.range(0, count)
          .mapToObj(i -> String.format(Locale.ROOT, pattern, i))
          .toList();
    }
    List<String> sorted = Text.stripped(names).stream().distinct().sorted().toList();
    if (sorted.size() != names.size()
        || sorted.size() > Limits.AGENTS
        || (agents != null && agents != sorted.size())) {
      throw new BadInputException(
          "--names must name each agent once, and at most "
              + Limits.AGENTS
              + " of them. It makes --agents needless.");
    }
    return sorted;
  }

  Subject subject(Network network, Caller caller) {
    return Subject.ofCosts(
        network, List.copyOf(caller.costs().values()), start.read().orElse(null), null);
  }

  /** The user's costs, the agents' data, or the paper's generated data where they have none. */
  Subject subject(Network network, PrintWriter warnings) {
    StartingPoint from = start.read().orElse(null);
    UsersCosts own = objective.cost();
    if (own != null) return Subject.ofOwnCost(network, own, from);
    double penalty = l2 != null ? Numbers.parse(l2, "--l2") : read.hasFormula() ? 0 : 1;
    double delta = Numbers.parse(huberDelta, "--huber-delta");
    if (penalty < 0) throw new BadInputException("--l2 is negative. Give 0 or more.");
    if (delta <= 0) throw new BadInputException("--huber-delta must be above 0, as in 1.345.");
    if (network.sources().isEmpty()) return Subject.generated(network, penalty, from);
    Configure.Builder cost =
        Configure.newBuilder().setL2(penalty).setHuberDelta(delta).setCost(read.cost());
    return Subject.ofTables(network, read.options(), cost, from, warnings);
  }
}
