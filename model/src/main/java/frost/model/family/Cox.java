package frost.model.family;

import frost.core.internal.cost.Likelihood;
import frost.data.LabelKind;
import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import frost.model.survival.Concordance;
import frost.model.survival.PartialLikelihood;
import frost.model.survival.TiedTimes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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
    double[] times =
        TiedTimes.joined(
            IntStream.range(0, rows.count())
                .mapToDouble(row -> rows.value(Role.TIME, row))
                .toArray());
    List<Concordance.Subject> subjects = new ArrayList<>();
    for (int row = 0; row < rows.count(); row++)
      subjects.add(
          new Concordance.Subject(
              rows.value(Role.STRATUM, row),
              times[row],
              rows.label(row) > 0,
              rows.scores(row)[0],
              rows.weight(row)));
    double concordance = Concordance.of(subjects);
    return Double.isNaN(concordance) ? Map.of() : Map.of("concordance", concordance);
  }
}
