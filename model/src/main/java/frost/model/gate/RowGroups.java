package frost.model.gate;

import frost.core.BadInputException;
import frost.data.StudyLimits;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The rows in which a term is not zero, by the feature that they belong to. Every category has a
 * feature here, since the reference category's sums follow from the others'.
 *
 * @param rows ascending
 * @param groups for each of those, from 0 to below the width
 * @param measured whether the term's values are more than indicators
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record RowGroups(int[] rows, int[] groups, int width, boolean measured) {
  /** {@code group} is negative for a row that is in none. */
  static RowGroups of(int size, int width, boolean measured, IntUnaryOperator group) {
    int[] rows = IntStream.range(0, size).filter(row -> group.applyAsInt(row) >= 0).toArray();
    return new RowGroups(rows, Arrays.stream(rows).map(group).toArray(), width, measured);
  }

  RowGroups times(RowGroups other) {
    if ((long) width * other.width > StudyLimits.COUNTS) throw tooManyCells();
    int[] both = new int[Math.min(rows.length, other.rows.length)];
    int[] products = new int[both.length];
    int found = 0;
    for (int i = 0, j = 0; i < rows.length && j < other.rows.length; ) {
      if (rows[i] < other.rows[j]) i++;
      else if (rows[i] > other.rows[j]) j++;
      else {
        both[found] = rows[i];
        products[found++] = groups[i++] * other.width + other.groups[j++];
      }
    }
    return new RowGroups(
        Arrays.copyOf(both, found),
        Arrays.copyOf(products, found),
        width * other.width,
        measured || other.measured);
  }

  double[] counts() {
    double[] counts = new double[width];
    for (int group : groups) counts[group]++;
    return counts;
  }

  static BadInputException tooManyCells() {
    return new BadInputException(
        "The model has too many combinations of categories for the sites' rules to count their"
            + " rows. Use fewer interactions, or broader categories.");
  }
}
