package frost.model.family;

import frost.core.internal.cost.Losses;
import frost.core.internal.cost.RowLoss;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import java.util.LinkedHashMap;
import java.util.Map;

/** Counts whose mean is the exponential of the score. */
final class Poisson extends RowLossFamily {
  Poisson() {
    super("poisson", LabelKind.COUNT, Dispersion.ONE, "rate");
  }

  @Override
  public RowLoss loss(ModelSpec spec) {
    return new Losses.Poisson();
  }

  @Override
  public double likelihoodConstant(EncodedRows rows) {
    double[] weights = rows.weights();
    double sum = 0;
    for (int row = 0; row < weights.length; row++)
      sum -= weights[row] * Factorials.logRemainder(Factorials.whole(rows.labels()[row]));
    return sum;
  }

  @Override
  public double interceptStep(double observed, double expected, double weight) {
    return StrictMath.log(observed / expected);
  }

  @Override
  public double[] response(double[] scores) {
    return new double[] {StrictMath.exp(scores[0])};
  }

  @Override
  public Map<String, Double> testScores(ScoredRows rows) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("rmse", TestScores.rootMeanSquaredError(rows, this));
    values.put(
        "mean_poisson_deviance", rows.mean(row -> deviance(rows.scores(row)[0], rows.label(row))));
    return values;
  }

  private static double deviance(double score, double count) {
    return 2
        * (StrictMath.exp(score)
            - count
            + (count > 0 ? count * (StrictMath.log(count) - score) : 0));
  }
}
