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
 * Rows in the order in which they join the risk set: stratum by stratum, from the latest time to
 * the earliest. A <em>block</em> is the events of one time, or a run of censored rows. Those at
 * risk at a block's time are its own rows and those of the stratum's earlier blocks.
 *
 * @param order the original position of each row
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record RiskSets(int[] order, List<Block> blocks) {

  /** The rows from {@code first} up to {@code end}. */
  record Block(int first, int end, boolean events, boolean opensStratum) {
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

  /** {@code strata} is empty if there is only one. */
  static RiskSets of(double[] times, double[] statuses, int[] strata) {
    int[] stratum = strata.length == 0 ? new int[times.length] : strata;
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
    List<Block> blocks = new ArrayList<>();
    for (int first = 0, end = 1; end <= rows.length; end++) {
      int head = rows[first];
      boolean events = statuses[head] > 0;
      if (end < rows.length
          && stratum[rows[end]] == stratum[head]
          && statuses[rows[end]] == statuses[head]
          && (!events || moment[rows[end]] == moment[head])) continue;
      blocks.add(
          new Block(first, end, events, first == 0 || stratum[rows[first - 1]] != stratum[head]));
      first = end;
    }
    return new RiskSets(Arrays.stream(rows).mapToInt(row -> row).toArray(), blocks);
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
    int end = order.length;
    for (int b = blocks.size() - 1; b >= 0; b--) {
      if (!blocks.get(b).opensStratum) continue;
      for (int j = 0; j < width; j++)
        centre(
            values, roundedOff, blocks.get(b).first * width + j, end - blocks.get(b).first, width);
      end = blocks.get(b).first;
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
