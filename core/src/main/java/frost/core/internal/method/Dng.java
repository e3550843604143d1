package frost.core.internal.method;

import frost.core.algorithm.Local;

/**
 * The distributed Nesterov gradient method, with k counted from 0.
 *
 * <pre>
 * x' = 0.55 y + 0.45 sum_j w_ij y_j - alpha / (k + 1) grad f(y)
 * y' = x' + k / (k + 3) (x' - x)
 * </pre>
 */
public final class Dng extends Iterate {
  /** Above a half, so that the weights are positive definite, as the momentum needs. */
  private static final double KEPT = 0.55;

  private final double[] y = x.clone();
  private long k;

  public Dng(Local local) {
    super(local);
  }

  @Override
  public double[] frame() {
    return y;
  }

  @Override
  public void absorb(double[] mixed) {
    double alpha = tuning.step() / (tuning.constantStep() ? 1.0 : k + 1.0);
    double beta = k / (k + 3.0);
    double[] gradient = gradientAt(y);
    for (int j = 0; j < p; j++) {
      double next = KEPT * y[j] + (1 - KEPT) * mixed[j] - alpha * gradient[j];
      y[j] = next + beta * (next - x[j]);
      x[j] = next;
    }
    k++;
  }
}
