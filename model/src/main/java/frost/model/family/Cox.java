package frost.model.family;

import frost.core.internal.cost.Likelihood;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import frost.model.survival.PartialLikelihood;
import frost.model.survival.TiedTimes;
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
  public Likelihood likelihood(ModelSpec spec, EncodedRows rows) {
    return PartialLikelihood.of(
        Samples.of(spec, rows),
        TiedTimes.joined(rows.column(Role.TIME)),
        rows.groups(Role.STRATUM));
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
