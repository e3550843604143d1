package frost.core.internal.cost;

import frost.core.Vectors;

/**
 * Sums over rows in slices. The cuts depend on the data alone and the slices are added in order, so
 * the bits are the same on any number of cores.
 */
final class Slices {
  /** Adds the rows from {@code first} up to {@code end} to a sum. */
  interface Part {
    void add(int first, int end, double[] sum);
  }

  /** Fewer rows are done sooner than another thread wakes. */
  private static final int FEWEST_ROWS = 2_048;

  /** Enough to keep the cores of a large machine evenly busy. */
  private static final int MOST_SLICES = 32;

  /** All slices' sums together take at most 32 MB. */
  private static final int MOST_VALUES = 4 << 20;

  /**
   * A rounding error grows over no more rows than this, unless the sum is long and the rows sparse.
   */
  static final int BLOCK_ROWS = 64;

  private Slices() {}

  /** The estimated factor by which adding up this many rows raises the error of one addition. */
  static double errorGrowth(int rows) {
    return Math.sqrt(Math.min(rows, BLOCK_ROWS));
  }

  static double[] sum(int rows, int length, Cores cores, Part part) {
    int slices =
        Math.max(
            1,
            Math.min(Math.min(rows / FEWEST_ROWS, MOST_SLICES), MOST_VALUES / Math.max(1, length)));
    double[][] sums = new double[slices][length];
    (slices == 1 ? Cores.ONE : cores)
        .run(
            slices,
            k ->
                addInBlocks(
                    part,
                    (int) ((long) rows * k / slices),
                    (int) ((long) rows * (k + 1) / slices),
                    sums[k]));
    for (int k = 1; k < slices; k++) Vectors.addScaled(sums[0], 1, sums[k]);
    return sums[0];
  }

  /**
   * Adds the blocks' sums by Kahan's method, which at 2,000 parameters costs less than the rows do.
   */
  private static void addInBlocks(Part part, int first, int end, double[] sum) {
    int rows = Math.max(BLOCK_ROWS, sum.length / MOST_SLICES);
    if (end - first <= rows) {
      part.add(first, end, sum);
      return;
    }
    // Each block starts from what the sum lost of the last.
    double[] block = new double[sum.length];
    for (int from = first; from < end; from += rows) {
      part.add(from, Math.min(end, from + rows), block);
      for (int j = 0; j < sum.length; j++) {
        double next = sum[j] + block[j];
        block[j] = Double.isFinite(next) ? block[j] - (next - sum[j]) : 0;
        sum[j] = next;
      }
    }
  }
}
