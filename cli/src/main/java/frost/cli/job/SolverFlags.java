package frost.cli.job;

import frost.cli.internal.objective.StartFlag;
import frost.coordinator.Job;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for mixing, for constraints and for where to start. */
@Command
final class SolverFlags {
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

  @Mixin private FollowFlags follow = new FollowFlags();

  void applyTo(Job job) {
    follow.applyTo(job);
    if (mixing != null) job.mixing(mixing);
    job.l1(l1);
    if (!bounds.isEmpty()) job.bounds(String.join(",", bounds));
    start.read().ifPresent(job::start);
  }
}
