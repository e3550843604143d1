package frost.data.encoding;

import frost.core.BadInputException;
import frost.data.FeatureNames;
import frost.data.NumberSyntax;
import frost.data.column.Column;
import frost.proto.v1.Schema;
import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.List;

/** The features of one term. In any row, at most one of them is not zero. */
final class TermEncoder {
  private final int first;
  private final double[][] numbers;
  private final Factor[] factors;
  private final int width;

  /**
   * {@code steps} says how far each level moves the feature, and is negative for a level without
   * one.
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Factor(int[] codes, int[] steps) {}

  /**
   * A term whose features start at {@code first}.
   *
   * @param columns in the schema's order
   * @param categories for each column, the position of each of its levels among the schema's
   *     categories
   */
  TermEncoder(Term term, Schema schema, int first, Column[] columns, int[][] categories) {
    this.first = first;
    List<double[]> numeric = new ArrayList<>();
    List<Factor> categorical = new ArrayList<>();
    int stride = 1;
    for (int i = 0; i < term.getColumnsCount(); i++) {
      int j = term.getColumns(i);
      if (columns[j] instanceof Column.Categorical text) {
        int[] steps = new int[categories[j].length];
        for (int level = 0; level < steps.length; level++)
          steps[level] = stride * (categories[j][level] - (term.getComplete(i) ? 0 : 1));
        categorical.add(new Factor(text.codes(), steps));
      } else {
        numeric.add(((Column.Numeric) columns[j]).values());
      }
      stride *= FeatureNames.width(schema.getColumns(j), term.getComplete(i));
    }
    numbers = numeric.toArray(new double[0][]);
    factors = categorical.toArray(new Factor[0]);
    width = stride;
  }

  int width() {
    return width;
  }

  /** The feature that may be non-zero in the row, or -1. */
  int feature(int row) {
    if (factors.length == 0) return first;
    int feature = first;
    for (Factor factor : factors) {
      int step = factor.steps[factor.codes[row]];
      if (step < 0) return -1;
      feature += step;
    }
    return feature;
  }

  double value(int row) {
    // Most terms are one plain column, and a loop over one costs several times the load.
    if (numbers.length == 1) return numbers[0][row];
    double value = 1;
    for (double[] column : numbers) value *= column[row];
    return value;
  }

  int nonZeros(int rows) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      double value = value(row);
      if (!(Math.abs(value) <= NumberSyntax.LARGEST))
        throw new BadInputException(
            "An interaction has a value beyond the limit of 1e100. Rescale its columns, as in"
                + " I(x/1e6).");
      if (value != 0 && feature(row) >= 0) count++;
    }
    return count;
  }
}
