package frost.cli.study;

import frost.cli.log.Log;
import frost.cli.study.output.Cost;
import frost.cli.study.output.Digits;
import frost.cli.study.output.Figure;
import frost.cli.study.output.Folder;
import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.analysis.Problem;
import frost.core.analysis.Rules;
import frost.core.analysis.StepSearch;
import frost.core.analysis.Tuned;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frost compare}. */
@CommandLine.Command(
    name = "compare",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = {
      "Tunes several methods on one problem, and plots them against rounds, bytes and gradients.",
      "Without --data, the problem is the paper's logistic regression on generated data."
    })
public final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--algorithms",
      split = ",",
      paramLabel = "NAME",
      description = "The methods to compare. Default: all that can run on the graph.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--constant-step",
      description = "Keep the steps constant that would fall as 1/sqrt(k).")
  private boolean constantStep;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the table and plots go. Default: a new folder under frost-out.")
  private @Nullable Path out;

  @Mixin private RunFlags runs = new RunFlags();
  @Mixin private ProblemFlags flags = new ProblemFlags();

  @Override
  public Integer call() {
    PrintWriter screen = spec.commandLine().getOut();
    PrintWriter warnings = spec.commandLine().getErr();
    Rules rules = runs.rules(constantStep);
    ProblemFlags.Network network = flags.network(spec);
    Lineup lineup = Lineup.of(algorithms, network.graph(), network.names());
    Problem problem = flags.problem(network, warnings);
    Folder folder = Folder.create(out, "compare", warnings);

    screen.println(introduction(problem, rules, network.sources().isEmpty()));
    screen.println();
    screen.println(Standings.header());
    screen.flush();
    Figure figure =
        new Figure(
            "Tuned methods, "
                + problem.model().label()
                + " model, "
                + problem.agents()
                + " agents");
    List<Tuned> results = new ArrayList<>();
    for (Algorithm method : lineup.methods()) {
      Tuned tuned = StepSearch.tune(problem, method, rules);
      results.add(tuned);
      figure.add(method.name(), tuned.curve());
      screen.println(Standings.row(tuned));
      screen.flush();
    }
    Standings.save(folder, results, lineup.skipped());
    for (Cost cost : Cost.values()) figure.saveLogLog(folder, cost.column(), cost);
    screen.println();
    lineup.skipped().values().forEach(reason -> screen.println("Skipped: " + Log.inert(reason)));
    screen.println("The table and plots are in " + folder.path());
    screen.flush();
    return 0;
  }

  private String introduction(Problem problem, Rules rules, boolean generated) {
    double size = Vectors.norm(problem.optimum());
    return String.format(
        Locale.ROOT,
        "Problem: %s, %d parameters, %,d %srows. Graph: %s, n = %d.%nEach run starts at the"
            + " residual %s and ends at %s, or after %,d rounds. Costs are per agent.",
        problem.model().label(),
        problem.optimum().length,
        problem.sites().stream().mapToLong(site -> site.data().rows().count()).sum(),
        generated ? "generated " : "",
        flags.topology(),
        problem.agents(),
        Digits.brief(size),
        Digits.brief(rules.tolerance() * size),
        rules.rounds());
  }
}
