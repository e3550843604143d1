package frost.agent.data;

import frost.core.Model;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Adds up how well linear scores fit their labels. Every row counts the same. */
final class Scoring {
  private final Model model;
  private final double[] positives;
  private final double[] negatives;
  private int positiveCount;
  private int count;
  private int correct;
  private double loss;
  private double squares;

  Scoring(Model model, int rows) {
    this.model = model;
    positives = new double[model == Model.LOGISTIC ? rows : 0];
    negatives = new double[positives.length];
  }

  /** What the scores predict: a value, or a probability for each class. */
  static double[] response(Model model, double[] scores) {
    return switch (model) {
      case LINEAR, HUBER -> scores;
      case POISSON -> new double[] {StrictMath.exp(scores[0])};
      case LOGISTIC -> response(Model.SOFTMAX, new double[] {0, scores[0]});
      case SOFTMAX -> {
        double total = logSumExp(scores);
        yield Arrays.stream(scores).map(score -> StrictMath.exp(score - total)).toArray();
      }
    };
  }

  void add(double[] scores, double label) {
    if (model == Model.LOGISTIC) {
      if (label > 0) positives[positiveCount++] = scores[0];
      else negatives[count - positiveCount] = scores[0];
      classify(new double[] {0, scores[0]}, (int) label);
    } else if (model == Model.SOFTMAX) {
      classify(scores, (int) label);
    } else {
      double value = response(model, scores)[0];
      squares += (value - label) * (value - label);
      loss += value - label + (label > 0 ? label * (StrictMath.log(label) - scores[0]) : 0);
    }
    count++;
  }

  /** By name. The AUC is left out unless both classes occur. */
  Map<String, Double> values() {
    Map<String, Double> values = new LinkedHashMap<>();
    if (model.classifies()) {
      values.put("accuracy", (double) correct / count);
      values.put("log_loss", loss / count);
      if (positiveCount > 0 && positiveCount < count) values.put("auc", auc());
    } else {
      values.put("rmse", Math.sqrt(squares / count));
      if (model == Model.POISSON) values.put("mean_poisson_deviance", 2 * loss / count);
    }
    return values;
  }

  private void classify(double[] scores, int label) {
    if (best(scores) == label) correct++;
    loss += logSumExp(scores) - scores[label];
  }

  /** The share of positive-negative pairs that are in the right order, a tie counting half. */
  private double auc() {
    int negativeCount = count - positiveCount;
    Arrays.sort(positives, 0, positiveCount);
    Arrays.sort(negatives, 0, negativeCount);
    long halves = 0;
    int below = 0;
    int notAbove = 0;
    for (int i = 0; i < positiveCount; i++) {
      while (below < negativeCount && negatives[below] < positives[i]) below++;
      while (notAbove < negativeCount && negatives[notAbove] <= positives[i]) notAbove++;
      halves += (long) below + notAbove;
    }
    return halves / (2.0 * positiveCount * negativeCount);
  }

  private static int best(double[] scores) {
    int best = 0;
    for (int k = 1; k < scores.length; k++) {
      if (scores[k] > scores[best]) best = k;
    }
    return best;
  }

  private static double logSumExp(double[] scores) {
    int best = best(scores);
    double rest = 0;
    for (int k = 0; k < scores.length; k++)
      rest += k == best ? 0 : StrictMath.exp(scores[k] - scores[best]);
    return scores[best] + StrictMath.log1p(rest);
  }
}
