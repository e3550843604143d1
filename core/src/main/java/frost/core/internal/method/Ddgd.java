package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.OutDegree;

/**
 * Directed DGD. The surplus s keeps what mixing by rows takes from the sum of the estimates, and
 * hands it back at the rate epsilon, which is the momentum.
 *
 * <pre>
 * x' = sum_j a_ij x_j + epsilon s - alpha_k grad f(x)
 * s' = x - sum_j a_ij x_j + sum_j b_ij s_j - epsilon s
 * </pre>
 */
public final class Ddgd implements Method {
  private final Local local;
  private final double share;
  private final double[] x;
  private final double[] s;
  private final double[] gradient;
  private final double[] frame;
  private long k;

  public Ddgd(Local local, OutDegree outDegree) {
    this.local = local;
    share = outDegree.share();
    x = local.start();
    s = new double[x.length];
    gradient = new double[x.length];
    frame = new double[2 * x.length];
  }

  @Override
  public double[] frame() {
    System.arraycopy(x, 0, frame, 0, x.length);
    for (int j = 0; j < x.length; j++) frame[x.length + j] = share * s[j];
    return frame;
  }

  @Override
  public int summedFrom() {
    return x.length;
  }

  @Override
  public void absorb(double[] mixed) {
    double alpha = local.tuning().stepAt(++k);
    local.objective().gradient(x, gradient);
    for (int j = 0; j < x.length; j++) {
      double returned = local.tuning().momentum() * s[j];
      s[j] = x[j] - mixed[j] + mixed[x.length + j] - returned;
      x[j] = mixed[j] + returned - alpha * gradient[j];
    }
  }

  @Override
  public double[] estimate() {
    return x;
  }
}
