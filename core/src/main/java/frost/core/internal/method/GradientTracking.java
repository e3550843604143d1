package frost.core.internal.method;

import frost.core.algorithm.Local;

/**
 * Gradient tracking on an undirected graph (section 3.1).
 *
 * <pre>
 * x' = sum_j w_ij x_j - alpha y
 * y' = sum_j w_ij y_j + grad f(x') - grad f(x)
 * </pre>
 */
public final class GradientTracking extends Iterate {
  private final TrackedGradient y = new TrackedGradient(gradientAt(x), 1);

  public GradientTracking(Local local) {
    super(local);
  }

  @Override
  public double[] frame() {
    return y.after(x, 1);
  }

  @Override
  public void absorb(double[] mixed) {
    for (int j = 0; j < p; j++) x[j] = mixed[j] - tuning.step() * y.get(j);
    y.advance(mixed, p, gradientAt(x), 1);
  }
}
