package frost.cli.study;

import frost.cli.study.output.Folder;
import frost.cli.study.paper.Claim;
import frost.cli.study.paper.Experiment;
import frost.cli.study.paper.Setting;
import frost.core.analysis.Rules;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frost reproduce}. A claim that fails is a finding, so the exit code is still 0. */
@CommandLine.Command(
    name = "reproduce",
    mixinStandardHelpOptions = true,
    description =
        "Runs the paper's experiments on generated data, and says which of its claims hold.")
public final class ReproduceCommand implements Callable<Integer> {
  private static final double TOLERANCE = 1e-10;

  @Spec private CommandSpec spec;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For the graphs, data and drawn steps. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      description = "The rounds that a run is given and tuned for. Default: 5000.")
  private long rounds = 5_000;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the figures and claims go. Default: a new folder under frost-out.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    PrintWriter screen = command.getOut();
    Rules rules = Rules.of(TOLERANCE, Checks.rounds(rounds));
    Folder folder = Folder.create(out, "reproduce", command.getErr());
    List<Claim> claims = new ArrayList<>();
    for (Experiment experiment : Experiment.all()) {
      for (Claim claim : experiment.run(new Setting(seed, rules, folder))) {
        claims.add(claim);
        screen.println(claim.verdict() + "  " + claim.statement() + " (" + claim.source() + ").");
        screen.println("       " + claim.evidence());
        screen.flush();
      }
    }
    folder.csv(
        "claims.csv",
        List.of("source", "claim", "verdict", "evidence"),
        csv -> {
          for (Claim claim : claims)
            csv.text(claim.source())
                .text(claim.statement())
                .text(claim.verdict())
                .text(claim.evidence())
                .endRow();
        });
    long held = claims.stream().filter(Claim::holds).count();
    screen.println();
    screen.println(
        held + " of " + claims.size() + " claims hold. The figures are in " + folder.path());
    screen.flush();
    return 0;
  }
}
