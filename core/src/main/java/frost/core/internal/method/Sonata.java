package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.OutDegree;

/**
 * SONATA with a linear surrogate of the cost: NEXT on push-sum.
 *
 * <pre>
 * x' = sum_j b_ij (x_j - alpha_j y_j)
 * y' = sum_j b_ij y_j + grad f(z') - grad f(z)
 * </pre>
 */
public final class Sonata extends PushSum {
  private final TrackedGradient y = new TrackedGradient(gradientAt(z), 1);

  public Sonata(Local local, OutDegree outDegree) {
    super(local, outDegree);
  }

  @Override
  public double[] frame() {
    double[] frame = y.after(super.frame(), share);
    for (int j = 0; j < p; j++) frame[j] -= tuning.step() * frame[p + 1 + j];
    return frame;
  }

  @Override
  public void absorb(double[] mixed) {
    super.absorb(mixed);
    y.advance(mixed, p + 1, gradientAt(z), 1);
  }
}
