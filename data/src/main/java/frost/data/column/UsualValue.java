package frost.data.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A column of numbers that mostly holds one value is an indicator of the other rows. */
public final class UsualValue {
  private UsualValue() {}

  /** The value that at least half of the rows hold, or NaN. */
  public static double of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int rows = sorted.length;
    // In sorted order, such a value reaches the middle.
    for (int k = (rows - 1) / 2; rows > 0 && k <= rows / 2; k++) {
      double middle = sorted[k];
      if (2 * Arrays.stream(sorted).filter(value -> value == middle).count() >= rows) return middle;
    }
    return Double.NaN;
  }

  /**
   * The rows in each combination of the columns' categories, where a column of numbers has two: its
   * usual value, and the others. A gap is the file's own, and must not pad a small group.
   */
  public static double[] groupSizes(List<Column> columns) {
    int[] rows =
        IntStream.range(0, columns.get(0).size())
            .filter(row -> columns.stream().noneMatch(column -> column.missing(row)))
            .toArray();
    List<IntFunction<Object>> categories = new ArrayList<>();
    for (Column column : columns) {
      double usual = of(Arrays.stream(rows).mapToDouble(column::rank).toArray());
      categories.add(
          column instanceof Column.Categorical ? column::rank : row -> column.rank(row) == usual);
    }
    Map<List<Object>, Double> sizes = new HashMap<>();
    for (int row : rows)
      sizes.merge(categories.stream().map(one -> one.apply(row)).toList(), 1.0, Double::sum);
    return sizes.values().stream().mapToDouble(size -> size).toArray();
  }
}
