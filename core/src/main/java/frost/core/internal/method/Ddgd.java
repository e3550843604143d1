package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.OutDegree;
import java.util.Arrays;

/**
 * Directed DGD. The surplus s keeps what mixing by rows takes from the sum of the estimates, and
 * hands it back at the rate epsilon, which is the momentum.
 *
 * <pre>
 * x' = sum_j a_ij x_j + epsilon s - alpha_k grad f(x)
 * s' = x - sum_j a_ij x_j + sum_j b_ij s_j - epsilon s
 * </pre>
 */
public final class Ddgd extends Iterate {
  private final double share;
  private final double[] s = new double[p];
  private long k;

  public Ddgd(Local local, OutDegree outDegree) {
    super(local);
    share = outDegree.share();
  }

  @Override
  public double[] frame() {
    double[] frame = Arrays.copyOf(x, 2 * p);
    for (int j = 0; j < p; j++) frame[p + j] = share * s[j];
    return frame;
  }

  @Override
  public int summedFrom() {
    return p;
  }

  @Override
  public void absorb(double[] mixed) {
    double alpha = tuning.stepAt(++k);
    double[] gradient = gradientAt(x);
    for (int j = 0; j < p; j++) {
      double returned = tuning.momentum() * s[j];
      s[j] = x[j] - mixed[j] + mixed[p + j] - returned;
      x[j] = mixed[j] + returned - alpha * gradient[j];
    }
  }
}
