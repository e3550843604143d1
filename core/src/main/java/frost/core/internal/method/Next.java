package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.Method;

/**
 * NEXT with a linear surrogate of the cost: gradient tracking that steps before it mixes.
 *
 * <pre>
 * x' = sum_j w_ij (x_j - alpha_j y_j)
 * y' = sum_j w_ij y_j + grad f(x') - grad f(x)
 * </pre>
 */
public final class Next implements Method {
  private final double alpha;
  private final double[] x;
  private final TrackedGradient y;
  private final double[] frame;

  public Next(Local local) {
    alpha = local.tuning().step();
    x = local.start();
    y = new TrackedGradient(local.objective(), x, 1);
    frame = new double[2 * x.length];
  }

  @Override
  public double[] frame() {
    for (int j = 0; j < x.length; j++) frame[j] = x[j] - alpha * y.get(j);
    y.write(frame, x.length, 1);
    return frame;
  }

  @Override
  public void absorb(double[] mixed) {
    System.arraycopy(mixed, 0, x, 0, x.length);
    y.advance(mixed, x.length, x, 1);
  }

  @Override
  public double[] estimate() {
    return x;
  }
}
