package frost.core.internal.method;

import frost.core.algorithm.Local;

/**
 * NEXT with a linear surrogate of the cost: gradient tracking that steps before it mixes.
 *
 * <pre>
 * x' = sum_j w_ij (x_j - alpha_j y_j)
 * y' = sum_j w_ij y_j + grad f(x') - grad f(x)
 * </pre>
 */
public final class Next extends Iterate {
  private final TrackedGradient y = new TrackedGradient(gradientAt(x), 1);

  public Next(Local local) {
    super(local);
  }

  @Override
  public double[] frame() {
    double[] frame = y.after(x, 1);
    for (int j = 0; j < p; j++) frame[j] -= tuning.step() * y.get(j);
    return frame;
  }

  @Override
  public void absorb(double[] mixed) {
    System.arraycopy(mixed, 0, x, 0, p);
    y.advance(mixed, p, gradientAt(x), 1);
  }
}
