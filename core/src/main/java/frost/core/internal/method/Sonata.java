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
public final class Sonata extends Pushing {
  private final double alpha;
  private final TrackedGradient y;

  public Sonata(Local local, OutDegree outDegree) {
    super(local, outDegree, 1);
    alpha = local.tuning().step();
    y = new TrackedGradient(local.objective(), z, 1);
  }

  @Override
  public double[] frame() {
    double[] frame = super.frame();
    y.write(frame, p + 1, share);
    for (int j = 0; j < p; j++) frame[j] -= alpha * frame[p + 1 + j];
    return frame;
  }

  @Override
  void move(double[] mixed) {
    System.arraycopy(mixed, 0, x, 0, p);
  }

  @Override
  public void absorb(double[] mixed) {
    super.absorb(mixed);
    y.advance(mixed, p + 1, z, 1);
  }
}
