package frost.cli.job;

import frost.coordinator.Job;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags for a cost that changes with time. */
@Command
final class FollowFlags {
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

  void applyTo(Job job) {
    if (period != null) job.follow(period);
    if (periods != null) job.periods(periods);
    if (passes != null) job.periodPasses(passes);
  }
}
