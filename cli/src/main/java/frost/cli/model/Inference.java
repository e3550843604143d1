package frost.cli.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.core.Model;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Wald tests and intervals: t with an estimated dispersion for linear fits, and z for the rest. */
final class Inference {
  private static final double LEVEL = 0.95;

  private Inference() {}

  /** Adds nothing for softmax and Huber, or for a linear fit with no row to spare. */
  static void addTo(ObjectNode json, Model model, double[] x, Uncertainty uncertainty) {
    boolean linear = model == Model.LINEAR;
    long freedom = uncertainty.rows() - x.length;
    if (model == Model.SOFTMAX || model == Model.HUBER || (linear && freedom < 1)) return;
    double dispersion = linear ? 2 * uncertainty.loss() / freedom : 1;
    ContinuousDistribution law =
        linear ? TDistribution.of((double) freedom) : NormalDistribution.of(0, 1);
    double reach = law.inverseSurvivalProbability((1 - LEVEL) / 2);

    json.put("statistic", linear ? "t" : "z")
        .put("dispersion", dispersion)
        .put("residual_degrees_of_freedom", freedom);
    ArrayNode errors = json.putArray("standard_errors").addArray();
    ArrayNode statistics = json.putArray("statistics").addArray();
    ArrayNode pValues = json.putArray("p_values").addArray();
    ArrayNode intervals = json.putArray("confidence_intervals").addArray();
    for (int j = 0; j < x.length; j++) {
      double error = Math.sqrt(dispersion * uncertainty.inverseHessianDiagonal()[j]);
      double statistic = x[j] / error;
      errors.add(ModelFile.finite(error));
      statistics.add(ModelFile.finite(statistic));
      pValues.add(
          ModelFile.finite(
              Double.isNaN(statistic)
                  ? statistic
                  : 2 * law.survivalProbability(Math.abs(statistic))));
      intervals
          .addArray()
          .add(ModelFile.finite(x[j] - reach * error))
          .add(ModelFile.finite(x[j] + reach * error));
    }
  }
}
