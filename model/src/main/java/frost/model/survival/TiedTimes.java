package frost.model.survival;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Joins times that differ only by rounding, by the rule of aeqSurv in R's survival package. */
public final class TiedTimes {
  /** The square root of a double's precision. */
  public static final double TOLERANCE = 0x1p-26;

  /** A run that spans this share of the times' range is no work of rounding. */
  private static final double WIDEST_RUN = 0.01;

  /** The share of the times at each end that the range leaves out, as they may be far codes. */
  private static final double OUTER = 0.05;

  /** The share of itself by which a few steps of arithmetic can change a time. */
  private static final double ROUNDING = 0x1p-46;

  private TiedTimes() {}

  /**
   * Each time as the earliest of its run. In a run, neighbours differ by at most the tolerance,
   * either as they are or as a share of the distinct times' mean size. That would erase the order
   * of times with a far origin, a tiny unit or one huge value, so those are joined only within
   * {@link #ROUNDING}.
   */
  public static double[] joined(double[] times) {
    double[] distinct = Arrays.stream(times).map(time -> time + 0.0).sorted().distinct().toArray();
    double gap =
        TOLERANCE * Math.max(1, Arrays.stream(distinct).map(Math::abs).average().orElse(0));
    double[] usual = earliest(distinct, time -> gap);
    double[] earliest =
        erasesOrder(distinct, usual)
            ? earliest(distinct, time -> ROUNDING * Math.abs(time))
            : usual;
    return Arrays.stream(times)
        .map(time -> earliest[Arrays.binarySearch(distinct, time + 0.0)])
        .toArray();
  }

  private static double[] earliest(double[] distinct, DoubleUnaryOperator gap) {
    double[] earliest = distinct.clone();
    for (int i = 1; i < distinct.length; i++) {
      if (distinct[i] - distinct[i - 1] <= gap.applyAsDouble(distinct[i]))
        earliest[i] = earliest[i - 1];
    }
    return earliest;
  }

  private static boolean erasesOrder(double[] distinct, double[] earliest) {
    int first = (int) Math.round(OUTER * distinct.length);
    int last = distinct.length - 1 - first;
    return IntStream.rangeClosed(first, last)
        .anyMatch(i -> distinct[i] - earliest[i] > WIDEST_RUN * (distinct[last] - distinct[first]));
  }
}
