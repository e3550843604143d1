package frost.model.family;

import frost.data.encoding.EncodedRows;
import frost.data.encoding.Role;
import frost.model.survival.FollowUp;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Some of a table's rows, with the linear scores that the coefficients x give them. */
public final class ScoredRows {
  private final ModelSpec spec;
  private final EncodedRows rows;
  private final int[] chosen;
  private final double[] x;
  private final double[] weights;

  /** All of them. */
  public ScoredRows(ModelSpec spec, EncodedRows rows, double[] x) {
    this(spec, rows, IntStream.range(0, rows.count()).toArray(), x);
  }

  public ScoredRows(ModelSpec spec, EncodedRows rows, int[] chosen, double[] x) {
    this.spec = spec;
    this.rows = rows;
    this.chosen = chosen;
    this.x = x;
    weights = rows.weights();
  }

  public static double[] scores(ModelSpec spec, EncodedRows rows, int position, double[] x) {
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

  public int count() {
    return chosen.length;
  }

  public double[] scores(int row) {
    return scores(spec, rows, chosen[row], x);
  }

  /** Encoded as {@link frost.data.LabelKind} says. */
  public double label(int row) {
    return rows.labels()[chosen[row]];
  }

  public double weight(int row) {
    return weights[chosen[row]];
  }

  /** For a survival model. */
  public FollowUp followUp() {
    int[] strata = rows.groups(Role.STRATUM);
    return FollowUp.of(
        chosen(rows.column(Role.START)),
        chosen(rows.column(Role.TIME)),
        strata.length == 0 ? strata : Arrays.stream(chosen).map(row -> strata[row]).toArray());
  }

  /** The weighted mean of a quantity, given by row. */
  double mean(IntToDoubleFunction quantity) {
    double sum = 0;
    double weights = 0;
    for (int row = 0; row < count(); row++) {
      sum += weight(row) * quantity.applyAsDouble(row);
      weights += weight(row);
    }
    return sum / weights;
  }

  private double[] chosen(double[] column) {
    return column.length == 0
        ? column
        : Arrays.stream(chosen).mapToDouble(row -> column[row]).toArray();
  }
}
