package frost.core.internal.curvature;

import frost.core.internal.cost.Products;
import frost.core.internal.cost.Triangles;
import java.util.Arrays;

/**
 * The factor L of L L' = H, with H scaled to a unit diagonal. A row of L starts where that of H
 * does, so the work on a chain of poses grows with its length, and not with the cube of that.
 */
public final class Cholesky {
  /** Below this pivot, rounding errors in H are as large as what tells its columns apart. */
  private static final double SINGULAR = 1e-13;

  /** So many rows are factored side by side, which makes loops long enough to vectorise. */
  private static final int PANEL = 256;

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
      rows[i] = new double[i + 1];
      rows[i][i] = 1 / scale[i];
    }
    Products.substitute(
        rows,
        (i, k) -> -factor[Triangles.size(i) + k],
        i -> {
          double[] row = rows[i];
          double diagonal = factor[Triangles.at(i, i)];
          for (int j = 0; j < row.length; j++) row[j] /= diagonal;
        });
    return rows;
  }

  private double decompose(double[] triangle, double shift) {
    double smallest = 1;
    for (int i = 0; i < scale.length; i++) {
      if (i % PANEL == 0) decomposeRows(triangle, shift, i, Math.min(scale.length, i + PANEL));
      double diagonal = factor[Triangles.at(i, i)];
      if (!(diagonal > 0)) return 0;
      smallest = Math.min(smallest, diagonal * diagonal);
    }
    return smallest;
  }

  /** Finds these rows of L column by column, from the leftmost that any of them has. */
  private void decomposeRows(double[] triangle, double shift, int first, int end) {
    int left = Arrays.stream(starts, first, end).min().orElseThrow();
    // A column runs from the last row upwards, so that the diagonal only cuts it short.
    double[][] columns = new double[end - left][];
    for (int j = left; j < end; j++) columns[j - left] = new double[end - Math.max(first, j)];
    for (int i = first; i < end; i++) {
      for (int j = starts[i], row = Triangles.size(i); j <= i; j++)
        columns[j - left][end - 1 - i] =
            triangle[row + j] / scale[i] / scale[j] + (i == j ? shift : 0);
    }
    Products.substitute(
        columns,
        (j, k) -> -factor[Triangles.size(left + j) + left + k],
        j -> finishColumn(columns[j], left + j, end - 1));
  }

  private void finishColumn(double[] column, int j, int lastRow) {
    int below = Math.min(column.length, lastRow - j);
    if (below < column.length) factor[Triangles.at(j, j)] = Math.sqrt(column[below]);
    double inverse = 1 / factor[Triangles.at(j, j)];
    for (int k = 0; k < below; k++) {
      column[k] *= inverse;
      if (j >= starts[lastRow - k]) factor[Triangles.size(lastRow - k) + j] = column[k];
    }
  }
}
