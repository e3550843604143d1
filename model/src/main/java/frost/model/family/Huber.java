package frost.model.family;

import frost.core.internal.cost.Losses;
import frost.core.internal.cost.RowLoss;
import frost.data.LabelKind;
import java.util.Map;

/** Least squares for small residuals and least absolute values for large ones. */
final class Huber extends RowLossFamily {
  Huber() {
    super("huber", LabelKind.NUMBER, Dispersion.UNDEFINED, "");
  }

  @Override
  public RowLoss loss(ModelSpec spec) {
    return new Losses.Huber(spec.huberDelta());
  }

  @Override
  public Map<String, Double> testScores(ScoredRows rows) {
    return Map.of("rmse", TestScores.rootMeanSquaredError(rows, this));
  }
}
