package frost.core.algorithm;

import frost.core.objective.Objective;
import frost.core.objective.Regression;
import java.util.Arrays;

/**
 * The Hessian's diagonal as it would be if each column had its curvature-weighted mean taken out.
 * That removes the coupling with the intercept without making sparse data dense.
 */
final class CentredDiagonal {
  private final Objective objective;
  private final int p;

  /** Parameters per intercept, itself included; 1 where there is nothing to centre. */
  private final int width;

  private final double[] diagonal;
  private final double[] mean;

  CentredDiagonal(Objective objective) {
    this.objective = objective;
    p = objective.dimension();
    width = objective instanceof Regression regression ? regression.data().rows().columns() + 1 : 1;
    diagonal = new double[p];
    mean = new double[p];
  }

  /** The plain diagonal, then each entry's coupling with its intercept. */
  double[] measure(double[] x) {
    double[] part = new double[p];
    objective.hessianDiagonal(x, part);
    if (!(objective instanceof Regression regression)) return part;
    double[] both = Arrays.copyOf(part, 2 * p);
    regression.interceptCoupling(x, part);
    System.arraycopy(part, 0, both, p, p);
    return both;
  }

  void adopt(double[] sums) {
    for (int j = 0; j < p; j++) {
      int intercept = interceptOf(j);
      boolean centred = j != intercept && sums[intercept] > 0;
      mean[j] = centred ? sums[p + j] / sums[intercept] : 0;
      double left = centred ? Math.max(sums[j] - mean[j] * sums[p + j], 1e-12 * sums[j]) : sums[j];
      diagonal[j] = left > 0 ? left : 1;
    }
  }

  double[] solve(double[] gradient) {
    double[] v = balanced(gradient.clone());
    double[] u = new double[p];
    for (int intercept = width - 1; intercept < p; intercept += width) {
      u[intercept] = v[intercept] / diagonal[intercept];
      for (int j = intercept - width + 1; j < intercept; j++) {
        u[j] = (v[j] - mean[j] * v[intercept]) / diagonal[j];
        u[intercept] -= mean[j] * u[j];
      }
    }
    return balanced(u);
  }

  /**
   * Softmax's optimum sums to zero over the classes, column by column. Leaving that subspace
   * changes no probability, so the way back would be very flat.
   */
  private double[] balanced(double[] v) {
    int classes = p / width;
    if (!(objective instanceof Regression) || classes == 1) return v;
    for (int column = 0; column < width; column++) {
      double sum = 0;
      for (int j = column; j < p; j += width) sum += v[j];
      for (int j = column; j < p; j += width) v[j] -= sum / classes;
    }
    return v;
  }

  private int interceptOf(int j) {
    return j - j % width + width - 1;
  }
}
