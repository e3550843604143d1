package frost.core.analysis;

import frost.core.Vectors;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/** The paper's Theorem 1, with its constants a_1 to a_9 as printed. */
public final class Theorem {
  private final double[] pi;
  private final double smallestPi;
  private final int n;
  private final double l;
  private final double mu;
  private final double sigma;

  /** a[1] to a[9]. */
  private final double[] a;

  public Theorem(Mixing mixing, Curvature curvature) {
    pi = mixing.perron();
    smallestPi = Arrays.stream(pi).min().orElseThrow();
    n = pi.length;
    l = curvature.l();
    mu = curvature.mu();
    sigma = mixing.sigma();
    double c = 1 / Math.sqrt(smallestPi);
    double d = Math.sqrt(Arrays.stream(pi).max().orElseThrow());
    double epsilon = mixing.epsilon();
    double yTilde = 1 / mixing.dip().value();
    a = new double[10];
    a[1] = c * d * epsilon * n * l;
    a[2] = d * epsilon * n * l;
    a[3] = d * d * epsilon;
    a[4] = c * n * l;
    a[5] = mixing.largestNorm() * c;
    a[6] = epsilon * yTilde * l * mixing.tau() * c * d;
    a[7] = c * d * n * l * l * epsilon * yTilde;
    a[8] = d * n * l * l * epsilon * yTilde;
    a[9] = d * d * epsilon * l * yTilde;
  }

  /**
   * The bound on the largest step, with the deltas chosen to make it as large as it gets. It is 0
   * without strong convexity, or where it underflows.
   */
  public double stepBound() {
    if (mu == 0) return 0;
    if (n == 1) return 1 / l;
    // One term rises with delta_1 and the other falls, so the best delta_1 is where they cross.
    double odds = bisect(-700, 700, at -> terms(at)[0] < terms(at)[1]);
    double bound = Math.min(Math.min(terms(odds)[0], terms(odds)[1]), 1 / (n * l));
    return bound > 0 ? bound : 0;
  }

  /**
   * The bound's first two terms, with delta_3 = 1, delta_2 at its least, and delta_1 at these log
   * odds within its range.
   */
  private double[] terms(double logOdds) {
    double delta1 = (1 - sigma) / a[6] / (1 + StrictMath.exp(-logOdds));
    double delta2 = (a[4] * delta1 + a[5]) / (mu * n * smallestPi);
    double rest = (1 - sigma) / (1 + StrictMath.exp(logOdds));
    return new double[] {
      delta1 * (1 - sigma) / (a[1] * delta1 + a[2] * delta2 + a[3]),
      rest / (a[7] * delta1 + a[8] * delta2 + a[9])
    };
  }

  /** I - J for these steps, in which the tiny 1 - lambda keeps its digits. */
  double[][] complement(double[] steps) {
    double top = Arrays.stream(steps).max().orElseThrow();
    double pull = n * Vectors.dot(pi, steps);
    return new double[][] {
      {1 - sigma - a[1] * top, -a[2] * top, -a[3] * top},
      {-a[4] * top, Math.min(pull * mu, 2 - pull * l), -a[5] * top},
      {-a[6] - a[7] * top, -a[8] * top, 1 - sigma - a[9] * top}
    };
  }

  /**
   * One minus the spectral radius of J, positive where J contracts. Under the bound the radius
   * itself is often too near to 1 for a double.
   */
  public double gap(double[] steps) {
    double[][] m = complement(steps);
    double low = 0;
    for (double[] row : m) low = Math.min(low, row[0] + row[1] + row[2]);
    return bisect(2 * low - 1, 1, gap -> pivotsArePositive(m, gap));
  }

  /** With the same step at every agent. */
  public double gap(double step) {
    double[] steps = new double[n];
    Arrays.fill(steps, step);
    return gap(steps);
  }

  /** As J is nonnegative, its radius is below 1 - gap just if I - J - gap I has positive pivots. */
  private static boolean pivotsArePositive(double[][] complement, double gap) {
    double[][] m = Arrays.stream(complement).map(double[]::clone).toArray(double[][]::new);
    for (int k = 0; k < m.length; k++) {
      m[k][k] -= gap;
      if (!(m[k][k] > 0)) return false;
      for (int i = k + 1; i < m.length; i++) Vectors.addScaled(m[i], -m[i][k] / m[k][k], m[k]);
    }
    return true;
  }

  /** The last value that passes, to the last bit. */
  private static double bisect(double low, double high, DoublePredicate passes) {
    for (double middle = (low + high) / 2;
        low < middle && middle < high;
        middle = (low + high) / 2) {
      if (passes.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
