package frost.cli.study;

import static java.util.Objects.requireNonNull;

import frost.agent.internal.jar.UsersJar;
import frost.agent.internal.program.Caller;
import frost.cli.internal.objective.CallerFlag;
import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.analysis.Rules;
import frost.core.internal.changing.LossyLinks;
import frost.study.Comparison;
import frost.study.Contest;
import frost.study.Lineup;
import frost.study.output.StudyFolder;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
  private enum Axis {
    LOG,
    LINEAR
  }

  private static final int MOST_TRIALS = 1_000;

  @Spec private CommandSpec spec;

  @Option(
      names = "--algorithms",
      split = ",",
      paramLabel = "NAME",
      description = "The methods to compare. Default: all that can run on the graph.")
  private List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--methods",
      paramLabel = "JAR",
      description =
          "A jar with methods of your own, which join the built-in ones. May be repeated.")
  private List<Path> jars = new ArrayList<>();

  @Option(
      names = "--constant-step",
      description = "Keep the steps constant that would fall as 1/sqrt(k).")
  private boolean constantStep;

  @Option(
      names = "--drop",
      paramLabel = "SHARE",
      description =
          "The chance that a listener misses a frame, which is not sent again. Default: 0.")
  private String drop = "0";

  @Option(
      names = "--trials",
      paramLabel = "N",
      description =
          "Repeat with the next seeds, for other losses, random graphs and generated data, and"
              + " show the median and the range. Default: 1.")
  private int trials = 1;

  @Option(
      names = "--axis",
      paramLabel = "log|linear",
      description =
          "The plots' axis of rounds and other costs. On a linear one, linear convergence is a"
              + " straight line. Default: log.")
  private Axis axis = Axis.LOG;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the table and plots go. Default: a new folder under frost-out.")
  private @Nullable Path out;

  @Mixin private CallerFlag callerFlag = new CallerFlag();
  @Mixin private RunFlags runs = new RunFlags();
  @Mixin private ProblemFlags flags = new ProblemFlags();

  @Override
  public Integer call() {
    PrintWriter warnings = spec.commandLine().getErr();
    Rules rules = runs.rules(constantStep);
    Caller caller = callerFlag.open();
    ProblemFlags.Network network = flags.network(spec, caller);
    double lost = FlagRanges.drop(drop);
    LossyLinks first = new LossyLinks(network.sequence(), lost, network.seed());
    if (first.change() && rules.warmUp())
      throw new BadInputException(
          "--warm-up waits for y to settle, which it never does on links that change. Leave it"
              + " out.");
    FlagRanges.count("--trials", trials, MOST_TRIALS);
    Lineup lineup = Lineup.of(algorithms, ownMethods(caller), first, network.names());
    Consumer<String> screen = new Screen(spec.commandLine().getOut());
    // A caller shows the last line of standard error as the progress.
    if (caller != null) screen = screen.andThen(new Screen(warnings));
    Comparison comparison = new Comparison(lineup, rules, flags.topology(), trials, screen);
    StudyFolder folder = null;
    for (int trial = 0; trial < trials; trial++) {
      ProblemFlags.Network next = network.inTrial(trial);
      try (Subject subject =
          caller != null
              ? flags.subject(next, caller)
              : flags.subject(next, trial == 0 ? warnings : new PrintWriter(Writer.nullWriter()))) {
        if (folder == null) folder = StudyFolder.create(out, "compare", warnings);
        LossyLinks air = new LossyLinks(next.sequence(), lost, next.seed());
        comparison.run(new Contest(subject.testbed(), air, subject.title(), subject.size()));
      }
    }
    comparison.save(requireNonNull(folder), axis == Axis.LOG);
    return 0;
  }

  private List<Algorithm> ownMethods(@Nullable Caller caller) {
    List<Algorithm> own = new ArrayList<>(caller == null ? List.of() : caller.methods());
    jars.forEach(jar -> own.addAll(UsersJar.methods(jar)));
    return own;
  }
}
