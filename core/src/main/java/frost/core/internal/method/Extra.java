package frost.core.internal.method;

import frost.core.algorithm.Local;

/**
 * EXTRA: DGD plus a running correction that makes the optimum a fixed point.
 *
 * <pre>
 * x' = sum_j w_ij x_j - alpha grad f(x) + c
 * c' = c + (sum_j w_ij x_j - x) / 2
 * </pre>
 */
public final class Extra extends Iterate {
  private final double[] c = new double[p];

  public Extra(Local local) {
    super(local);
  }

  @Override
  public void absorb(double[] mixed) {
    double[] gradient = gradientAt(x);
    for (int j = 0; j < p; j++) {
      double next = mixed[j] - tuning.step() * gradient[j] + c[j];
      c[j] += (mixed[j] - x[j]) / 2;
      x[j] = next;
    }
  }
}
