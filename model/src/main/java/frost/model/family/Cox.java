package frost.model.family;

import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.model.survival.FollowUp;
import frost.model.survival.PartialLikelihood;
import java.util.Map;

/**
 * Proportional hazards. The score is the log of a row's hazard, relative to its stratum's baseline.
 */
final class Cox extends Family {
  Cox() {
    super("cox", LabelKind.SURVIVAL, Dispersion.ONE, "hazard");
  }

  @Override
  public PartialLikelihood likelihood(ModelSpec spec, EncodedRows rows) {
    return PartialLikelihood.of(sample(spec, rows), FollowUp.of(rows));
  }

  @Override
  public Map<String, Double> testScores(ScoredRows rows) {
    double concordance = TestScores.concordance(rows).value();
    return Double.isNaN(concordance) ? Map.of() : Map.of("concordance", concordance);
  }
}
