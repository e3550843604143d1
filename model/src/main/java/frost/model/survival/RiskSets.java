package frost.model.survival;

import frost.core.BadInputException;
import frost.core.internal.cost.Sample;
import frost.core.objective.Dataset;
import frost.core.objective.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the risk sets are put together. A <em>block</em> is the events of one time, or some rows
 * without an event at the times that it serves. The blocks come in turn, and each joins a set that
 * earlier ones have made. Those at risk at an event's time are the set that its block completes.
 *
 * <p>Without late entry, a stratum has one set, which grows from the latest time to the earliest,
 * and each row has one seat. Otherwise see {@link IntervalTree}.
 *
 * @param order the original position of each row: by stratum, and then from the latest stop
 * @param bounds each stratum's first row, and then the number of rows
 * @param seats the row in each seat
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record RiskSets(int[] order, int[] bounds, int[] seats, List<Block> blocks) {
  /** The most sets that are kept at once: the empty one, one for each halving, and the events'. */
  static final int LEVELS = Integer.SIZE + 2;

  /**
   * The seats from {@code first} up to {@code end}. They join the set that is kept at the level
   * {@code base}, and the result is kept at {@code level}. Level 0 is always empty.
   */
  record Block(int first, int end, boolean events, int base, int level) {
    int size() {
      return end - first;
    }
  }

  /**
   * A sample in this order.
   *
   * @param roundedOff what its cells lack of the exact differences from the medians
   * @param meanSquares of its columns before they were centred
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Arranged(Sample centred, Sample roundedOff, double[] meanSquares) {}

  static RiskSets of(FollowUp followUp, double[] statuses) {
    double[] times = followUp.stops();
    double earliest = Arrays.stream(times).min().orElse(0);
    boolean late = Arrays.stream(followUp.starts()).anyMatch(start -> start >= earliest);
    int[] stratum = late ? IntervalTree.linked(followUp, statuses) : followUp.strata();
    Integer[] rows = IntStream.range(0, times.length).boxed().toArray(Integer[]::new);
    Arrays.sort(
        rows,
        Comparator.<Integer>comparingInt(row -> stratum[row])
            .thenComparingDouble(row -> -times[row]));
    int[] moment = new int[times.length];
    for (int i = 1; i < rows.length; i++) {
      boolean tied =
          stratum[rows[i]] == stratum[rows[i - 1]] && times[rows[i - 1]] == times[rows[i]];
      moment[rows[i]] = moment[rows[i - 1]] + (tied ? 0 : 1);
    }
    // Who is censored at the time of an event is still at risk of it.
    Arrays.sort(
        rows,
        Comparator.<Integer>comparingInt(row -> moment[row])
            .thenComparingDouble(row -> statuses[row]));
    int[] order = Arrays.stream(rows).mapToInt(row -> row).toArray();
    int[] bounds =
        IntStream.rangeClosed(0, rows.length)
            .filter(i -> i == 0 || i == rows.length || stratum[rows[i - 1]] != stratum[rows[i]])
            .toArray();
    if (late) return new IntervalTree(order, followUp, statuses).build(bounds);
    List<Block> blocks = new ArrayList<>();
    for (int first = 0, end = 1; end <= rows.length; end++) {
      int head = rows[first];
      boolean events = statuses[head] > 0;
      if (end < rows.length
          && stratum[rows[end]] == stratum[head]
          && statuses[rows[end]] == statuses[head]
          && (!events || moment[rows[end]] == moment[head])) continue;
      boolean opens = first == 0 || stratum[rows[first - 1]] != stratum[head];
      blocks.add(new Block(first, end, events, opens ? 0 : 1, 1));
      first = end;
    }
    return new RiskSets(order, bounds, IntStream.range(0, rows.length).toArray(), blocks);
  }

  /**
   * The sample in this order, with each stratum's medians taken off its columns. That changes no
   * partial likelihood, and spares the scores a large common part.
   */
  Arranged arrange(Sample sample) {
    int width = sample.layout().features();
    if ((long) order.length * width > Integer.MAX_VALUE - 8)
      throw new BadInputException(
          "A Cox model holds every feature of every row, and this site has too many. Use fewer"
              + " features.");
    double[] values = new double[order.length * width];
    for (int row = 0; row < order.length; row++)
      sample.data().rows().add(order[row], 1, values, row * width);
    double[] meanSquares = new double[width];
    for (int at = 0; at < values.length; at++)
      meanSquares[at % width] += values[at] * values[at] / order.length;
    double[] roundedOff = new double[values.length];
    for (int s = 1; s < bounds.length; s++) {
      for (int j = 0; j < width; j++)
        centre(values, roundedOff, bounds[s - 1] * width + j, bounds[s] - bounds[s - 1], width);
    }
    Dataset data =
        new Dataset(
            Rows.dense(order.length, width, values),
            arrange(sample.data().labels()),
            arrange(sample.data().weights()));
    int[] clusters =
        sample.clusters().length == 0
            ? sample.clusters()
            : Arrays.stream(order).map(row -> sample.clusters()[row]).toArray();
    Dataset rest =
        new Dataset(Rows.dense(order.length, width, roundedOff), data.labels(), data.weights());
    return new Arranged(
        new Sample(data, sample.layout(), arrange(sample.offsets()), clusters),
        new Sample(rest, sample.layout(), new double[0], clusters),
        meanSquares);
  }

  private double[] arrange(double[] values) {
    return values.length == 0
        ? values
        : Arrays.stream(order).mapToDouble(row -> values[row]).toArray();
  }

  private static void centre(
      double[] values, double[] roundedOff, int first, int count, int stride) {
    double[] column = new double[count];
    Arrays.setAll(column, i -> values[first + i * stride]);
    Arrays.sort(column);
    double median = column[count / 2];
    for (int i = 0, at = first; i < count; i++, at += stride) {
      double centred = values[at] - median;
      double taken = values[at] - centred;
      roundedOff[at] = (values[at] - (centred + taken)) + (taken - median);
      values[at] = centred;
    }
  }
}
