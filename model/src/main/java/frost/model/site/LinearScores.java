package frost.model.site;

import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import frost.model.family.ModelSpec;
import frost.model.family.ScoredRows;
import frost.model.survival.FollowUp;
import java.util.Arrays;

/** Some of a table's rows under a model with the coefficients x. */
public final class LinearScores implements ScoredRows {
  private final ModelSpec spec;
  private final EncodedRows rows;
  private final int[] chosen;
  private final double[] x;
  private final double[] weights;

  public LinearScores(ModelSpec spec, EncodedRows rows, int[] chosen, double[] x) {
    this.spec = spec;
    this.rows = rows;
    this.chosen = chosen;
    this.x = x;
    weights = rows.weights();
  }

  static double[] of(ModelSpec spec, EncodedRows rows, int position, double[] x) {
    int width = spec.width();
    double[] scores = new double[spec.scores()];
    double[] offsets = rows.column(Role.OFFSET);
    for (int k = 0; k < scores.length; k++) {
      scores[k] = rows.rows().dot(position, x, k * width);
      if (spec.intercept()) scores[k] += x[(k + 1) * width - 1];
      if (offsets.length > 0) scores[k] += offsets[position];
    }
    return scores;
  }

  @Override
  public int count() {
    return chosen.length;
  }

  @Override
  public double[] scores(int row) {
    return of(spec, rows, chosen[row], x);
  }

  @Override
  public double label(int row) {
    return rows.labels()[chosen[row]];
  }

  @Override
  public double weight(int row) {
    return weights[chosen[row]];
  }

  @Override
  public FollowUp followUp() {
    int[] strata = rows.groups(Role.STRATUM);
    return FollowUp.of(
        chosen(rows.column(Role.START)),
        chosen(rows.column(Role.TIME)),
        strata.length == 0 ? strata : Arrays.stream(chosen).map(row -> strata[row]).toArray());
  }

  private double[] chosen(double[] column) {
    return column.length == 0
        ? column
        : Arrays.stream(chosen).mapToDouble(row -> column[row]).toArray();
  }
}
