package frost.model.family;

import frost.core.internal.cost.Losses;
import frost.core.internal.cost.RowLoss;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import java.util.Map;

/** Least squares. */
final class Linear extends RowLossFamily {
  Linear() {
    super("linear", LabelKind.NUMBER, Dispersion.ESTIMATED, "");
  }

  @Override
  public RowLoss loss(ModelSpec spec) {
    return new Losses.Squared();
  }

  @Override
  public double likelihoodConstant(EncodedRows rows) {
    double sum = 0;
    for (double weight : rows.column(Role.WEIGHT)) sum += StrictMath.log(weight) / 2;
    return sum;
  }

  @Override
  public Map<String, Double> testScores(ScoredRows rows) {
    return Map.of("rmse", TestScores.rootMeanSquaredError(rows, this));
  }
}
