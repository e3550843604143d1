package frost.cli.study;

import frost.core.BadInputException;
import frost.core.algorithm.Steps;
import frost.core.analysis.Rules;
import frost.core.graph.DirectedGraph;
import frost.study.Analysis;
import frost.study.output.StudyFolder;
import java.io.PrintWriter;
import java.nio.file.Path;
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
      "Says how a graph mixes: connectivity, diameter, Perron vector, sigma, the dip of y[i], and R"
          + " with fixed weights and with learned mixing.",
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
    ProblemFlags.Network network = flags.network(spec, null);
    DirectedGraph graph = network.topology().build(network.names(), network.seed());
    if (step != null && network.sources().isEmpty()) {
      throw new BadInputException("A step can be judged only on data. Give --data FILE too.");
    }
    double[] steps = step == null ? null : Steps.parse(step).resolve(graph.size(), network.seed());
    try (Subject subject = network.sources().isEmpty() ? null : flags.subject(network, warnings)) {
      StudyFolder folder = out == null ? null : StudyFolder.create(out, "analyze", warnings);

      Analysis analysis =
          Analysis.ofGraph(
              flags.topology(), graph, network.names(), new Screen(spec.commandLine().getOut()));
      if (subject != null) analysis.judgeSteps(subject.testbed(), rules, steps);
      if (folder != null) analysis.save(folder);
    }
    return 0;
  }
}
