package frost.model.family;

import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.model.survival.FollowUp;
import frost.model.survival.PartialLikelihood;
import java.util.Map;

/**
 * Proportional hazards. The score is the log of a row's hazard, relative to its stratum's baseline.
 */
final class Cox implements Family {
  @Override
  public String name() {
    return "cox";
  }

  @Override
  public LabelKind label() {
    return LabelKind.SURVIVAL;
  }

  @Override
  public Dispersion dispersion() {
    return Dispersion.ONE;
  }

  @Override
  public PartialLikelihood likelihood(ModelSpec spec, EncodedRows rows) {
    return PartialLikelihood.of(Samples.of(spec, rows), FollowUp.of(rows));
  }

  @Override
  public String ratio() {
    return "hazard";
  }

  @Override
  public double[] response(double[] scores) {
    return scores;
  }

  @Override
  public Map<String, Double> testScores(ScoredRows rows) {
    double concordance = TestScores.concordance(rows).value();
    return Double.isNaN(concordance) ? Map.of() : Map.of("concordance", concordance);
  }
}
