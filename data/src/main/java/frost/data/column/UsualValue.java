package frost.data.column;

import java.util.Arrays;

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
}
