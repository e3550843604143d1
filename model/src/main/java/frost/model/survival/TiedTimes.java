package frost.model.survival;

import java.util.Arrays;

/** Joins times that differ only by rounding, by the rule of aeqSurv in R's survival package. */
public final class TiedTimes {
  /** The square root of a double's precision. */
  public static final double TOLERANCE = 0x1p-26;

  private TiedTimes() {}

  /**
   * Each time as the earliest of its run. In a run, neighbours differ by at most the tolerance,
   * either as they are or as a share of the distinct times' mean size.
   */
  public static double[] joined(double[] times) {
    double[] distinct = Arrays.stream(times).map(time -> time + 0.0).sorted().distinct().toArray();
    double gap =
        TOLERANCE * Math.max(1, Arrays.stream(distinct).map(Math::abs).average().orElse(0));
    double[] earliest = distinct.clone();
    for (int i = 1; i < distinct.length; i++) {
      if (distinct[i] - distinct[i - 1] <= gap) earliest[i] = earliest[i - 1];
    }
    return Arrays.stream(times)
        .map(time -> earliest[Arrays.binarySearch(distinct, time + 0.0)])
        .toArray();
  }
}
