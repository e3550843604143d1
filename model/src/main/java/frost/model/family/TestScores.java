package frost.model.family;

import frost.model.survival.Concordance;
import frost.model.survival.FollowUp;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures of prediction that several families share, or whose variance a study needs. */
public final class TestScores {
  /**
   * How a classifier's scores order its rows. A tie counts half.
   *
   * @param area the share of positive-negative pairs in the right order; NaN without a pair
   * @param positive the weight of all positive rows
   * @param asPositive for each row, the share of the negative weight that lies below it
   * @param asNegative and the share of the positive weight that lies above it
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  public record Placements(
      double area, double positive, double negative, double[] asPositive, double[] asNegative) {}

  private TestScores() {}

  static double rootMeanSquaredError(ScoredRows rows, Family family) {
    return Math.sqrt(
        rows.mean(
            row -> {
              double error = family.response(rows.scores(row))[0] - rows.label(row);
              return error * error;
            }));
  }

  public static Placements placements(ScoredRows rows) {
    double[] scores = new double[rows.count()];
    Arrays.setAll(scores, row -> rows.scores(row)[0] + 0.0);
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    // Equal scores find the same position.
    int[] ranks = Arrays.stream(scores).mapToInt(one -> Arrays.binarySearch(sorted, one)).toArray();
    double[] positives = new double[scores.length];
    double[] negatives = new double[scores.length];
    for (int row = 0; row < scores.length; row++) {
      positives[ranks[row]] += rows.weight(row) * rows.label(row);
      negatives[ranks[row]] += rows.weight(row) * (1 - rows.label(row));
    }
    double[] negativeBelow = new double[scores.length];
    double[] positiveBelow = new double[scores.length];
    double ordered = 0;
    double positive = 0;
    double negative = 0;
    for (int rank = 0; rank < scores.length; rank++) {
      negativeBelow[rank] = negative + negatives[rank] / 2;
      positiveBelow[rank] = positive + positives[rank] / 2;
      ordered += positives[rank] * negativeBelow[rank];
      positive += positives[rank];
      negative += negatives[rank];
    }
    double[] asPositive = new double[scores.length];
    double[] asNegative = new double[scores.length];
    for (int row = 0; row < scores.length; row++) {
      asPositive[row] = negativeBelow[ranks[row]] / negative;
      asNegative[row] = 1 - positiveBelow[ranks[row]] / positive;
    }
    return new Placements(
        ordered / (positive * negative), positive, negative, asPositive, asNegative);
  }

  public static Concordance concordance(ScoredRows rows) {
    FollowUp followUp = rows.followUp();
    return new Concordance(
        IntStream.range(0, rows.count())
            .mapToObj(
                row ->
                    new Concordance.Subject(
                        followUp.strata()[row],
                        followUp.starts()[row],
                        followUp.stops()[row],
                        rows.label(row) > 0,
                        rows.scores(row)[0] + 0.0,
                        rows.weight(row)))
            .toList());
  }
}
