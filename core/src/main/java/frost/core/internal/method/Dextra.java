package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.OutDegree;

/**
 * EXTRA on push-sum. On some graphs no step makes it converge.
 *
 * <pre>
 * x' = sum_j b_ij x_j - alpha grad f(z) + c
 * c' = c + (sum_j b_ij x_j - x) / 2
 * </pre>
 */
public final class Dextra extends PushSum {
  private final double[] c = new double[p];

  public Dextra(Local local, OutDegree outDegree) {
    super(local, outDegree);
  }

  @Override
  void move(double[] mixed) {
    double[] gradient = gradientAt(z);
    for (int j = 0; j < p; j++) {
      double next = mixed[j] - tuning.step() * gradient[j] + c[j];
      c[j] += (mixed[j] - x[j]) / 2;
      x[j] = next;
    }
  }
}
