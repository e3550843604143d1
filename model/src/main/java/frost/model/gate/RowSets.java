package frost.model.gate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sorts rows into numbered sets. A negative number puts a row in none. */
public final class RowSets {
  private RowSets() {}

  /** The rows of each set, ascending. */
  public static List<int[]> of(int rows, int count, IntUnaryOperator setOfRow) {
    List<IntStream.Builder> sets = Stream.generate(IntStream::builder).limit(count).toList();
    for (int row = 0; row < rows; row++) {
      int set = setOfRow.applyAsInt(row);
      if (set >= 0) sets.get(set).add(row);
    }
    return sets.stream().map(set -> set.build().toArray()).toList();
  }

  /** The values of each set's rows. */
  public static List<double[]> values(double[] values, int count, int[] setOfRow) {
    return of(values.length, count, row -> setOfRow[row]).stream()
        .map(rows -> Arrays.stream(rows).mapToDouble(row -> values[row]).toArray())
        .toList();
  }
}
