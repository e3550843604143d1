package frost.cli.study;

import frost.cli.study.output.Folder;
import frost.cli.study.output.GraphPicture;
import frost.core.BadInputException;
import frost.core.algorithm.Steps;
import frost.core.analysis.Mixing;
import frost.core.analysis.Problem;
import frost.core.analysis.Rules;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Topology;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frost analyze}. */
@CommandLine.Command(
    name = "analyze",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = {
      "Says how a graph mixes: connectivity, diameter, Perron vector, sigma, the dip of y[i] and"
          + " R.",
      "With --data: also l, mu and Theorem 1's step bound, beside the largest step that works."
    })
public final class AnalyzeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--step",
      paramLabel = "STEPS",
      description =
          "With --data: steps to judge too. One number, one per agent, or uniform:LOW:HIGH.")
  private @Nullable String step;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also save analysis.json, the graph's links and a picture of it here.")
  private @Nullable Path out;

  @Mixin private RunFlags runs = new RunFlags();
  @Mixin private ProblemFlags flags = new ProblemFlags();

  @Override
  public Integer call() {
    PrintWriter warnings = spec.commandLine().getErr();
    Rules rules = runs.rules(false);
    ProblemFlags.Network network = flags.network(spec);
    DirectedGraph graph = network.graph();
    if (step != null && network.sources().isEmpty()) {
      throw new BadInputException("A step can be judged only on data. Give --data FILE too.");
    }
    double[] steps = step == null ? null : Steps.parse(step).resolve(graph.size(), flags.seed());
    Problem problem = network.sources().isEmpty() ? null : flags.problem(network, warnings);
    Folder folder = out == null ? null : Folder.create(out, "analyze", warnings);

    Facts facts = new Facts(spec.commandLine().getOut());
    facts.line("Graph " + flags.topology() + ", with equal weights");
    Optional<Mixing> mixing = GraphFacts.tell(facts, graph, network.names());
    if (problem != null && mixing.isPresent()) {
      StepFacts stepFacts = new StepFacts(facts, problem, mixing.get(), rules);
      stepFacts.theory();
      stepFacts.practice();
      if (steps != null) stepFacts.chosen(steps);
    }
    if (folder != null) {
      folder.text("analysis.json", facts.json().toPrettyString() + "\n");
      folder.text("graph.txt", Topology.format(graph, network.names()));
      GraphPicture.save(
          folder, "graph", Map.of("Agents by ID; an arrow points to the listener", graph));
      facts.line("The analysis and a picture are in " + folder.path());
    }
    return 0;
  }
}
