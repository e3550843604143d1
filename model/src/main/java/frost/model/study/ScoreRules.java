package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.data.LabelKind;
import frost.data.column.UsualValue;
import frost.model.family.ScoredRows;
import frost.model.gate.Cells;
import frost.model.gate.Gate;
import frost.model.gate.MeanCells;
import frost.model.gate.RowSets;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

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
    if (bins.ofTotal != Withheld.GIVEN
        || gate.thresholds().getMinPooled() + gate.thresholds().getMinRows() == 0)
      return new ScoreRules(bins.ofTotal, Withheld.GIVEN);
    double[] occupied = new double[DIVISORS[0]];
    for (double one : predictors)
      occupied[Math.floorMod(Double.doubleToLongBits(one), occupied.length)] = 1;
    boolean few =
        Arrays.stream(sum.counts(occupied)).filter(sites -> sites > 0).count() < MANY_PREDICTIONS;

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
        gate.judge(cells).stream()
            .flatMap(ruling -> Arrays.stream(ruling.reasons()))
            .reduce(few ? bins.ofHidden : Withheld.GIVEN, Gate::either);
    // A Cox model's scores rest on the order of times, and are no such sums.
    if (all != Withheld.GIVEN || bins.hidden.length == 0 || kind == LabelKind.SURVIVAL)
      return new ScoreRules(all, Withheld.GIVEN);
    return ofHiddenBins(forecasts.risks(), kind == LabelKind.BINARY, bins, sum);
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
