package frost.coordinator.internal;

import frost.proto.v1.PeriodCounts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a job that follows a cost has gone.
 *
 * @param shortfall a sentence if many periods went wrong, and otherwise empty
 * @param names of the parameters
 * @param rows the latest periods that the coordinator has heard of, in order
 */
public record Track(PeriodCounts counts, String shortfall, List<String> names, List<Row> rows) {
  /** How many periods are kept. Their numbers together take at most 8 MB. */
  public static int mostRows(int parameters) {
    return Math.max(1, Math.min(10_000, 1_000_000 / Math.max(1, parameters)));
  }

  /**
   * One period.
   *
   * @param seconds from the job's start to its own
   * @param met null for a method with a step, which is not judged
   * @param late at any agent
   * @param agents how many counted; null if an agent of 0.3.0 told of it
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  public record Row(
      long period,
      double seconds,
      @Nullable Boolean met,
      boolean late,
      @Nullable Integer agents,
      double[] x) {}
}
