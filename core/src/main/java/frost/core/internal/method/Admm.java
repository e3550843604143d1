package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.Method;

/**
 * Decentralised ADMM with the penalty 1 / alpha. u is the dual variable times alpha.
 *
 * <pre>
 * u' = u + (x - sum_j w_ij x_j) / 2, but for the first round
 * x' = argmin_v alpha f(v) + |v - (x + sum_j w_ij x_j) / 2 + u'|^2 / 2
 * </pre>
 */
public final class Admm implements Method {
  private final ProximalPoint solve;
  private final double[] x;
  private final double[] u;
  private final double[] centre;
  private boolean begun;

  public Admm(Local local) {
    x = local.start();
    solve = new ProximalPoint(local.objective(), local.tuning().step(), x);
    u = new double[x.length];
    centre = new double[x.length];
  }

  @Override
  public double[] frame() {
    return x;
  }

  @Override
  public void absorb(double[] mixed) {
    for (int j = 0; j < x.length; j++) {
      if (begun) u[j] += (x[j] - mixed[j]) / 2;
      centre[j] = (x[j] + mixed[j]) / 2 - u[j];
    }
    begun = true;
    System.arraycopy(solve.near(centre), 0, x, 0, x.length);
  }

  @Override
  public double[] estimate() {
    return x;
  }
}
