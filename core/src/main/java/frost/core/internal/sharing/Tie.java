package frost.core.internal.sharing;

import java.util.Arrays;

/**
 * What holds a plan near a usage: the cost weight/2 |(u - near) / units|^2.
 *
 * @param units 1 for the largest limits, and less for each group of far smaller ones
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record Tie(double[] near, double weight, double[] units) {
  /** One weight serves limits that differ in size by up to this factor. */
  private static final double SPAN = 16;

  /** The units of limits whose usages have these sizes. */
  static double[] unitsFor(double[] sizes) {
    double largest = Arrays.stream(sizes).max().orElseThrow();
    double[] units = new double[sizes.length];
    Arrays.fill(units, 1);
    double[] rising = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
    double top = largest;
    for (int k = rising.length - 1; k >= 0; k--) {
      if (SPAN * rising[k] >= top) continue;
      top = rising[k];
      for (int j = 0; j < sizes.length; j++) {
        if (sizes[j] > 0 && sizes[j] <= top) units[j] = top / largest;
      }
    }
    return units;
  }

  double weightOn(int limit) {
    return weight / units[limit] / units[limit];
  }

  /** The groups' weights, the lightest first. */
  double[] weights() {
    return Arrays.stream(units).map(unit -> weight / unit / unit).distinct().sorted().toArray();
  }
}
