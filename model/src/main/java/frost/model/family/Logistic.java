package frost.model.family;

import frost.core.internal.cost.Losses;
import frost.core.internal.cost.RowLoss;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import java.util.LinkedHashMap;
import java.util.Map;

/** Two outcomes, with the score as the log-odds of the positive one. */
final class Logistic extends RowLossFamily {
  Logistic() {
    super("logistic", LabelKind.BINARY, Dispersion.ONE, "odds");
  }

  @Override
  public RowLoss loss(ModelSpec spec) {
    return new Losses.Logistic();
  }

  @Override
  public double saturatedLoss(EncodedRows rows) {
    double[] weights = rows.weights();
    double sum = 0;
    for (int row = 0; row < weights.length; row++) {
      double share = rows.labels()[row];
      if (share > 0 && share < 1)
        sum -=
            weights[row] * (share * StrictMath.log(share) + (1 - share) * StrictMath.log1p(-share));
    }
    return sum;
  }

  @Override
  public double likelihoodConstant(EncodedRows rows) {
    double[] trials = rows.column(Role.TRIALS);
    double[] weights = rows.weights();
    double sum = 0;
    for (int row = 0; row < trials.length; row++) {
      double all = Factorials.whole(trials[row]);
      double successes = Factorials.whole(rows.labels()[row] * trials[row]);
      sum +=
          weights[row]
              / trials[row]
              * (Factorials.logRemainder(all)
                  - Factorials.logRemainder(successes)
                  - Factorials.logRemainder(all - successes));
    }
    return sum;
  }

  @Override
  public double interceptStep(double observed, double expected, double weight) {
    return StrictMath.log(observed / (weight - observed))
        - StrictMath.log(expected / (weight - expected));
  }

  @Override
  public double[] response(double[] scores) {
    return Multinomial.probabilities(new double[] {0, scores[0]});
  }

  @Override
  public Map<String, Double> testScores(ScoredRows rows) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put(
        "accuracy",
        rows.mean(row -> rows.scores(row)[0] > 0 ? rows.label(row) : 1 - rows.label(row)));
    values.put("log_loss", rows.mean(row -> logLoss(rows.scores(row)[0], rows.label(row))));
    double area = TestScores.placements(rows).area();
    if (!Double.isNaN(area)) values.put("auc", area);
    return values;
  }

  /** Of a row that is positive with the given share. */
  private static double logLoss(double score, double share) {
    double total = Multinomial.logSumExp(new double[] {0, score});
    return share * (total - score) + (1 - share) * total;
  }
}
