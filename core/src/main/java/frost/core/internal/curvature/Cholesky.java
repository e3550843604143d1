package frost.core.internal.curvature;

import frost.core.internal.cost.Triangles;

/**
 * The factor L of L L' = H, with H scaled to a unit diagonal. A row of L starts where that of H
 * does, so the work on a chain of poses grows with its length, and not with the cube of that.
 */
public final class Cholesky {
  /** Below this pivot, rounding errors in H are as large as what tells its columns apart. */
  private static final double SINGULAR = 1e-13;

  final double[] scale;

  /** The scaled H's smallest pivot, or 0 if it is not positive. */
  final double pivot;

  private final double[] factor;

  /** The column of each row's first entry that is not zero. */
  private final int[] starts;

  /** At least {@code shift} is added to the diagonal. A singular H gets as much as it needs. */
  public Cholesky(double[] triangle, int p, double shift) {
    scale = Triangles.scales(triangle, p);
    factor = new double[Triangles.size(p)];
    starts = new int[p];
    for (int i = 0; i < p; i++) {
      while (starts[i] < i && triangle[Triangles.at(i, starts[i])] == 0) starts[i]++;
    }
    pivot = decompose(triangle, shift);
    if (pivot >= Math.max(SINGULAR, shift / 2)) return;
    // No entry of the scaled matrix should exceed 1, so a shift of p always does.
    double more = Math.max(SINGULAR, shift);
    while (decompose(triangle, more) < more / 2 && more < p) more *= 10;
  }

  public boolean isPositive() {
    return pivot >= SINGULAR;
  }

  /** H's inverse times v. */
  public double[] solve(double[] v) {
    double[] u = v.clone();
    for (int i = 0; i < u.length; i++) {
      int row = Triangles.size(i);
      u[i] /= scale[i];
      for (int k = starts[i]; k < i; k++) u[i] -= factor[row + k] * u[k];
      u[i] /= factor[row + i];
    }
    for (int i = u.length - 1; i >= 0; i--) {
      int row = Triangles.size(i);
      u[i] /= factor[row + i];
      for (int k = starts[i]; k < i; k++) u[k] -= factor[row + k] * u[i];
      u[i] /= scale[i];
    }
    return u;
  }

  /** The rows of a lower triangular M for which M'M is H's inverse. */
  double[][] inverseRoot() {
    double[][] rows = new double[scale.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] row = new double[i + 1];
      row[i] = 1 / scale[i];
      for (int k = starts[i]; k < i; k++) {
        double entry = factor[Triangles.at(i, k)];
        double[] above = rows[k];
        for (int j = 0; j <= k; j++) row[j] -= entry * above[j];
      }
      for (int j = 0; j <= i; j++) row[j] /= factor[Triangles.at(i, i)];
      rows[i] = row;
    }
    return rows;
  }

  private double decompose(double[] triangle, double shift) {
    double smallest = 1;
    for (int i = 0; i < scale.length; i++) {
      int row = Triangles.size(i);
      for (int j = starts[i]; j <= i; j++) {
        int other = Triangles.size(j);
        double left = triangle[row + j] / scale[i] / scale[j] + (i == j ? shift : 0);
        for (int k = Math.max(starts[i], starts[j]); k < j; k++)
          left -= factor[other + k] * factor[row + k];
        factor[row + j] = i == j ? Math.sqrt(left) : left * (1 / factor[other + j]);
      }
      if (!(factor[row + i] > 0)) return 0;
      smallest = Math.min(smallest, factor[row + i] * factor[row + i]);
    }
    return smallest;
  }
}
