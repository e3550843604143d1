package frost.model.family;

import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Softmax;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import java.util.LinkedHashMap;
import java.util.Map;

/** Several classes, each with a score that is its log-probability but for a shared constant. */
final class Multinomial extends Family {
  Multinomial() {
    super("softmax", LabelKind.CLASS, Dispersion.ONE, "odds");
  }

  @Override
  public Likelihood likelihood(ModelSpec spec, EncodedRows rows) {
    return new Softmax(sample(spec, rows));
  }

  @Override
  public double interceptStep(double observed, double expected, double weight) {
    return StrictMath.log(observed / expected);
  }

  @Override
  public int scores(int classes) {
    return classes;
  }

  @Override
  public double[] response(double[] scores) {
    return probabilities(scores);
  }

  @Override
  public Map<String, Double> testScores(ScoredRows rows) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("accuracy", rows.mean(row -> best(rows.scores(row)) == rows.label(row) ? 1 : 0));
    values.put("log_loss", rows.mean(row -> logLoss(rows.scores(row), (int) rows.label(row))));
    return values;
  }

  static double[] probabilities(double[] scores) {
    double total = logSumExp(scores);
    double[] probabilities = new double[scores.length];
    for (int k = 0; k < scores.length; k++) probabilities[k] = StrictMath.exp(scores[k] - total);
    return probabilities;
  }

  static double logSumExp(double[] scores) {
    int best = best(scores);
    double rest = 0;
    for (int k = 0; k < scores.length; k++)
      rest += k == best ? 0 : StrictMath.exp(scores[k] - scores[best]);
    return scores[best] + StrictMath.log1p(rest);
  }

  private static double logLoss(double[] scores, int label) {
    return logSumExp(scores) - scores[label];
  }

  private static int best(double[] scores) {
    int best = 0;
    for (int k = 1; k < scores.length; k++) {
      if (scores[k] > scores[best]) best = k;
    }
    return best;
  }
}
