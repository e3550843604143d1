package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.data.LabelKind;
import frost.model.family.Family;
import frost.model.family.ScoredRows;
import frost.model.family.TestScores;
import frost.model.family.TestScores.Placements;
import frost.model.inference.Inference;
import frost.proto.v1.Measure;
import frost.proto.v1.Measure.Lack;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The Brier score, and the standard errors of the scores that are no fits. */
final class ScoreErrors {

  /** Influences are shares of a score of at most 1, so a smaller error is their rounding. */
  private static final double ROUNDING = 1e-12;

  private final ScoredRows rows;
  private final int[] clusters;
  private final boolean repeats;
  private final Sum sum;

  /**
   * @param clusters empty if each row stands alone
   * @param repeats whether a weight counts independent rows, as it does in a fit's plain errors
   */
  ScoreErrors(ScoredRows rows, int[] clusters, boolean repeats, Sum sum) {
    this.rows = rows;
    this.clusters = clusters;
    this.repeats = repeats;
    this.sum = sum;
  }

  /**
   * For the AUC or the concordance, which is a weighted mean of the sites' independent figures.
   *
   * @param defined whether this site has one
   */
  void addToRankScore(Measure.Builder score, boolean defined) {
    double weight = defined ? total(rows::weight) : 0;
    double variance = 0;
    if (defined)
      variance =
          score.getName().equals("auc")
              ? varianceOfArea()
              : squares(TestScores.concordance(rows).influences());
    // The influences within a site add up to 0, so its only cluster would show no spread.
    if (defined && Arrays.stream(clusters).max().orElse(1) == 0) variance = Double.NaN;
    double[] totals = sum.of(weight, weight * weight * variance);
    double error = Math.sqrt(totals[1]) / totals[0];
    if (error < ROUNDING) score.setLack(Lack.NO_SPREAD);
    else setSpread(score, error, 1);
  }

  /** DeLong's, or where weights are no repeats, the infinitesimal jackknife's. */
  private double varianceOfArea() {
    Placements placed = TestScores.placements(rows);
    double[] influences = new double[rows.count()];
    double ofPositive = 0;
    double ofNegative = 0;
    for (int row = 0; row < influences.length; row++) {
      double positive = rows.weight(row) * rows.label(row) / placed.positive();
      double negative = rows.weight(row) * (1 - rows.label(row)) / placed.negative();
      double up = placed.asPositive()[row] - placed.area();
      double down = placed.asNegative()[row] - placed.area();
      influences[row] = positive * up + negative * down;
      ofPositive += positive * up * up;
      ofNegative += negative * down * down;
    }
    if (!repeats) return squares(influences);
    return ofMean(ofPositive, placed.positive()) + ofMean(ofNegative, placed.negative());
  }

  /** The mean squared error of the probability; for softmax, summed over the classes. */
  void setBrier(Measure.Builder score, Family family) {
    boolean binary = family.label() == LabelKind.BINARY;
    double[] errors = new double[rows.count()];
    // A share stands for rows of both outcomes, whose errors differ.
    double[] within = new double[errors.length];
    for (int row = 0; row < errors.length; row++) {
      double[] p = family.response(rows.scores(row));
      double y = rows.label(row);
      if (binary) {
        errors[row] = y * p[0] * p[0] + (1 - y) * p[1] * p[1];
        within[row] = y * (1 - y) * (p[0] - p[1]) * (p[0] - p[1]);
      } else {
        p[(int) y]--;
        for (double miss : p) errors[row] += miss * miss;
      }
    }
    double[] totals =
        sum.of(
            total(rows::weight),
            total(row -> rows.weight(row) * errors[row]),
            clusters.length == 0 ? errors.length : Arrays.stream(clusters).max().orElseThrow() + 1);
    double mean = totals[1] / totals[0];
    double[] influences = new double[errors.length];
    Arrays.setAll(influences, row -> rows.weight(row) * (errors[row] - mean) / totals[0]);
    double spread =
        total(
            row ->
                influences[row] * (errors[row] - mean)
                    + rows.weight(row) * within[row] / totals[0]);
    double own =
        repeats ? ofMean(spread, totals[0]) : totals[2] > 1 ? squares(influences) : Double.NaN;
    setSpread(score.setValue(mean), Math.sqrt(sum.of(own)[0]), binary ? 1 : 2);
  }

  /** The variance of a mean of so many rows, from their mean squared deviation. */
  private static double ofMean(double meanSquare, double count) {
    return count > 1 + ROUNDING ? meanSquare / (count - 1) : Double.NaN;
  }

  /** The variance that the rows' influences on a figure add up to. */
  private double squares(double[] influences) {
    double[] sums = new double[influences.length];
    for (int row = 0; row < sums.length; row++)
      sums[clusters.length == 0 ? row : clusters[row]] += influences[row];
    return total(unit -> sums[unit] * sums[unit]);
  }

  private double total(IntToDoubleFunction byRow) {
    return IntStream.range(0, rows.count()).mapToDouble(byRow).sum();
  }

  private static void setSpread(Measure.Builder score, double error, double highest) {
    if (Double.isNaN(error)) score.setLack(Lack.TOO_FEW);
    else
      score
          .getSpreadBuilder()
          .setError(error)
          .setLow(Math.max(0, score.getValue() - Inference.NORMAL_REACH * error))
          .setHigh(Math.min(highest, score.getValue() + Inference.NORMAL_REACH * error));
  }
}
