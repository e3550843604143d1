package frost.core.objective;

import frost.core.Vectors;
import java.util.SplittableRandom;

/** Curvature from differences of the gradient. */
public final class Differences {
  /** Near the cube root of the rounding unit, the best spacing for central differences. */
  private static final double SPACING = 6e-6;

  private static final int POWER_ITERATIONS = 30;

  private Differences() {}

  static void hessian(Objective f, double[] x, double[] out) {
    double[] probe = x.clone();
    double[] above = new double[x.length];
    double[] below = new double[x.length];
    for (int i = 0, at = 0; i < x.length; i++) {
      double h = SPACING * Math.max(1, Math.abs(x[i]));
      probe[i] = x[i] + h;
      f.gradient(probe, above);
      probe[i] = x[i] - h;
      f.gradient(probe, below);
      probe[i] = x[i];
      for (int j = 0; j <= i; j++) out[at++] = (above[j] - below[j]) / (2 * h);
    }
  }

  /** The Hessian's largest eigenvalue at zero, by power iteration: the paper's l. */
  public static double smoothness(Objective f) {
    int p = f.dimension();
    double[] atZero = new double[p];
    f.gradient(new double[p], atZero);
    double[] v = new SplittableRandom(1).doubles(p, 0.5, 1.5).toArray();
    double[] probe = new double[p];
    double norm = Vectors.norm(v);
    double eigenvalue = 0;
    double h = SPACING;
    for (int k = 0; k < POWER_ITERATIONS && norm > 0; k++) {
      for (int j = 0; j < p; j++) probe[j] = h * v[j] / norm;
      f.gradient(probe, v);
      for (int j = 0; j < p; j++) v[j] -= atZero[j];
      norm = Vectors.norm(v);
      eigenvalue = norm / h;
      // On large features a fixed spacing would reach the flat tails of the loss.
      h = Math.min(SPACING, 1e-3 / Math.sqrt(eigenvalue));
    }
    return eigenvalue;
  }
}
