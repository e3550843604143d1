package frost.core.internal.curvature;

import frost.core.Vectors;
import frost.core.internal.cost.Layout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The Hessian's diagonal as it would be if each column had its curvature-weighted mean taken out.
 * That removes the coupling with the intercept without making sparse data dense.
 */
final class CentredDiagonal {
  /** Centring in doubles leaves no less than this share of a column's sum of squares. */
  private static final double LEAST_LEFT = 1e-12;

  private final Layout layout;
  private final int p;
  private final double[] plain;
  private final double[] diagonal;
  private final double[] mean;
  private final ClassBalance balance;

  /** As {@link Lbfgs#scaleEvenly}. */
  boolean even;

  CentredDiagonal(Layout layout, ClassBalance balance) {
    this.layout = layout;
    p = layout.dimension();
    plain = new double[p];
    diagonal = new double[p];
    mean = new double[p];
    this.balance = balance;
  }

  /** The plain diagonal, and for a model with an intercept then each entry's coupling with it. */
  void adopt(double[] sums) {
    for (int j = 0; j < p; j++) {
      boolean centred = layout.intercept() && !layout.isIntercept(j) && sums[interceptOf(j)] > 0;
      mean[j] = centred ? sums[p + j] / sums[interceptOf(j)] : 0;
      double left =
          centred ? Math.max(sums[j] - mean[j] * sums[p + j], LEAST_LEFT * sums[j]) : sums[j];
      diagonal[j] = left > 0 ? left : 1;
      plain[j] = sums[j] > 0 ? sums[j] : 1;
    }
    if (!even) return;
    double level =
        IntStream.range(0, p)
                .filter(j -> !layout.isIntercept(j))
                .mapToDouble(j -> diagonal[j])
                .sum()
            / p;
    Arrays.setAll(diagonal, j -> layout.isIntercept(j) ? diagonal[j] : level);
  }

  double[] plain() {
    return plain;
  }

  double[] centred() {
    return diagonal;
  }

  /** The parameters that are held do not move. */
  double[] solve(double[] gradient, BitSet held) {
    double[] u = centre(balance.project(gradient.clone()));
    for (int j = 0; j < p; j++) u[j] = held.get(j) ? 0 : u[j] / diagonal[j];
    keepMeanScores(u, u);
    return balance.project(u);
  }

  /**
   * Shifts the intercepts of x so that a move of the other parameters leaves the mean scores as
   * they were.
   */
  void keepMeanScores(double[] x, double[] move) {
    for (int first = 0; layout.intercept() && first < p; first += layout.width()) {
      int intercept = first + layout.features();
      double shifted = x[intercept];
      for (int j = first; j < intercept; j++) shifted -= mean[j] == 0 ? 0 : mean[j] * move[j];
      x[intercept] = shifted;
    }
  }

  /** A gradient with respect to the centred columns' coefficients. */
  double[] centre(double[] gradient) {
    double[] centred = new double[p];
    for (int j = 0; j < p; j++)
      centred[j] = mean[j] == 0 ? gradient[j] : gradient[j] - mean[j] * gradient[interceptOf(j)];
    return centred;
  }

  double length(double[] move) {
    double sum = 0;
    for (int first = 0; first < p; first += layout.width()) {
      int intercept = first + layout.features();
      double centred = layout.intercept() ? move[intercept] : 0;
      for (int j = first; j < intercept; j++) {
        if (mean[j] != 0) centred += mean[j] * move[j];
        sum += diagonal[j] * move[j] * move[j];
      }
      if (layout.intercept()) sum += diagonal[intercept] * centred * centred;
    }
    return Math.sqrt(sum);
  }

  /** By how much the intercepts' errors can exceed those of the coefficients. */
  double leverOfMeans() {
    return 1 + Vectors.norm(mean) / Math.sqrt(layout.scores());
  }

  private int interceptOf(int j) {
    return j - j % layout.width() + layout.features();
  }
}
