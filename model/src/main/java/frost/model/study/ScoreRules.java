package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.data.LabelKind;
import frost.data.column.UsualValue;
import frost.model.family.ScoredRows;
import frost.model.gate.Cells;
import frost.model.gate.Gate;
import frost.model.gate.Gate.Ruling;
import frost.model.gate.MeanCells;
import frost.model.gate.Partition;
import frost.model.gate.Partition.Axis;
import frost.model.gate.RowSets;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps the scores from giving away what the bins withhold. Most are sums of the outcomes times
 * some function of the prediction, and so equations in the counts behind each distinct prediction.
 *
 * @param all why every score is withheld
 * @param accuracy why that one is too
 */
record ScoreRules(Withheld all, Withheld accuracy) {
  /** Ten bins and the scores with their errors make fewer equations than this many unknowns. */
  private static final int MANY_PREDICTIONS = 20;

  /** A bin's rows and mean give the counts of two predictions, and by a few trials of three. */
  private static final int MANY_IN_A_BIN = 4;

  /**
   * Sites count rows by a prediction's remainder, and so name none. With three divisors, one of a
   * few predictions shares all its remainders with others in under one case in a thousand.
   */
  private static final int[] DIVISORS = {251, 257, 263};

  /** A site tells what share of the needed scatter it has in so many steps, and no more exactly. */
  private static final int STEPS = 1_000;

  /**
   * The bins of calibration.
   *
   * @param ofTotal why the mean outcome of all rows is withheld
   * @param ofHidden why that of some bins is
   * @param hidden about where the predictions of those bins lie, ascending
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Bins(int[] ofRow, Withheld ofTotal, Withheld ofHidden, double[] hidden) {}

  Withheld of(String score) {
    return score.equals("accuracy") ? Gate.either(all, accuracy) : all;
  }

  static ScoreRules judge(
      LabelKind kind,
      ScoredRows rows,
      Forecasts forecasts,
      double[] predictors,
      Bins bins,
      Gate gate,
      Sum sum) {
    if (bins.ofTotal != Withheld.GIVEN || !countsRows(gate))
      return new ScoreRules(bins.ofTotal, Withheld.GIVEN);
    boolean few = distinct(List.of(predictors), sum)[0] < MANY_PREDICTIONS;

    // As in a fit, a prediction that most rows share leaves its product with the label to the rest.
    double usual = UsualValue.of(predictors);
    int[] unusual = Arrays.stream(predictors).mapToInt(one -> one == usual ? -1 : 0).toArray();
    List<Cells> cells = new ArrayList<>(cells(forecasts, unusual, 1));
    for (int divisor : few ? DIVISORS : new int[0]) {
      int[] parts = new int[predictors.length];
      for (int row = 0; row < parts.length; row++) {
        int label = kind == LabelKind.CLASS ? (int) rows.label(row) : 0;
        parts[row] = Math.floorMod(Double.doubleToLongBits(predictors[row]) + label, divisor);
      }
      cells.addAll(cells(forecasts, parts, divisor));
    }
    Withheld all =
        Gate.either(few ? bins.ofHidden : Withheld.GIVEN, any(gate.judge(cells).stream()));
    // A Cox model's scores rest on the order of times, and are no such sums.
    if (all != Withheld.GIVEN || bins.hidden.length == 0 || kind == LabelKind.SURVIVAL)
      return new ScoreRules(all, Withheld.GIVEN);
    return ofHiddenBins(forecasts.risks(), kind == LabelKind.BINARY, bins, sum);
  }

  /**
   * Why each bin's mean prediction is withheld. Whoever has the model knows what it can predict, so
   * the mean of a few predictions tells the rows of each.
   */
  static Withheld[] ofMeans(List<double[]> bins, Gate gate, Sum sum) {
    Withheld[] reasons = new Withheld[bins.size()];
    Arrays.fill(reasons, Withheld.GIVEN);
    if (!countsRows(gate)) return reasons;
    long[] distinct = distinct(bins, sum);
    boolean hasRows = bins.stream().anyMatch(bin -> bin.length > 0);
    List<Cells> cells = new ArrayList<>();
    for (int bin = 0; bin < reasons.length; bin++) {
      double[] rows = distinct[bin] < MANY_IN_A_BIN ? byRemainder(bins.get(bin)) : new double[0];
      cells.add(Partition.of(rows, Axis.plain(), hasRows, new BitSet()));
    }
    List<Ruling> rulings = gate.judge(cells);
    Arrays.setAll(reasons, bin -> any(Stream.of(rulings.get(bin))));
    // The intercept may give the mean of all, so the bin with the most predictions goes too.
    IntStream.range(0, reasons.length)
        .filter(bin -> reasons[bin] == Withheld.GIVEN && distinct[bin] > 1)
        .reduce((one, other) -> distinct[other] > distinct[one] ? other : one)
        .ifPresent(bin -> reasons[bin] = any(rulings.stream()));
    return reasons;
  }

  private static boolean countsRows(Gate gate) {
    return gate.thresholds().getMinPooled() + gate.thresholds().getMinRows() > 0;
  }

  private static Withheld any(Stream<Ruling> rulings) {
    return rulings
        .flatMap(one -> Arrays.stream(one.reasons()))
        .reduce(Withheld.GIVEN, Gate::either);
  }

  /** About how many predictions each set has at all sites together. */
  private static long[] distinct(List<double[]> sets, Sum sum) {
    double[] sites =
        sum.counts(
            sets.stream()
                .flatMapToDouble(set -> Arrays.stream(byRemainder(set)))
                .map(Math::signum)
                .toArray());
    long[] distinct = new long[sets.size()];
    for (int k = 0; k < sites.length; k++) distinct[k / DIVISORS[0]] += sites[k] > 0 ? 1 : 0;
    return distinct;
  }

  private static double[] byRemainder(double[] predictions) {
    double[] rows = new double[DIVISORS[0]];
    for (double one : predictions) rows[Math.floorMod(Double.doubleToLongBits(one), rows.length)]++;
    return rows;
  }

  private static List<Cells> cells(Forecasts forecasts, int[] parts, int count) {
    return MeanCells.of(
        RowSets.values(forecasts.observed(), count, parts), parts.length > 0, new BitSet(), 0);
  }

  /**
   * An outcome that moves from one withheld bin to the nearest other must change a score by no more
   * than the scatter of predictions within the bins leaves open. The accuracy knows only the sides
   * of one half, so there some bin must reach across it.
   */
  private static ScoreRules ofHiddenBins(double[] risks, boolean binary, Bins bins, Sum sum) {
    double[] hidden = bins.hidden;
    int last = hidden.length - 1;
    double gap = 0;
    for (int k = 0; last > 0 && k <= last; k++) {
      double before = k == 0 ? Double.POSITIVE_INFINITY : hidden[k] - hidden[k - 1];
      gap = Math.max(gap, k == last ? before : Math.min(before, hidden[k + 1] - hidden[k]));
    }
    double scatter = 0;
    boolean across = false;
    for (double[] own : RowSets.values(risks, Validation.BINS, bins.ofRow)) {
      DoubleSummaryStatistics range = DoubleStream.of(own).summaryStatistics();
      for (double risk : own) scatter += (risk - range.getAverage()) * (risk - range.getAverage());
      across |= range.getMin() <= 0.5 && range.getMax() > 0.5;
    }
    double share = scatter >= gap * gap ? 1 : scatter < gap * gap ? scatter / (gap * gap) : 0;
    double[] totals = sum.counts(Math.floor(STEPS * share), across ? 1 : 0);
    boolean split = binary && totals[1] == 0 && hidden[0] <= 0.5 && hidden[last] > 0.5;
    return new ScoreRules(
        totals[0] < STEPS ? bins.ofHidden : Withheld.GIVEN, split ? bins.ofHidden : Withheld.GIVEN);
  }
}
