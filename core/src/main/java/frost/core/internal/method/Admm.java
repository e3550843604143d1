package frost.core.internal.method;

import frost.core.algorithm.Local;

/**
 * Decentralised ADMM with the penalty 1 / alpha. u is the dual variable times alpha.
 *
 * <pre>
 * u' = u + (x - sum_j w_ij x_j) / 2, but for the first round
 * x' = argmin_v alpha f(v) + |v - (x + sum_j w_ij x_j) / 2 + u'|^2 / 2
 * </pre>
 */
public final class Admm extends Iterate {
  private final ProximalPoint solve = new ProximalPoint(local.objective(), tuning.step(), x);
  private final double[] u = new double[p];
  private final double[] centre = new double[p];
  private boolean begun;

  public Admm(Local local) {
    super(local);
  }

  @Override
  public void absorb(double[] mixed) {
    for (int j = 0; j < p; j++) {
      if (begun) u[j] += (x[j] - mixed[j]) / 2;
      centre[j] = (x[j] + mixed[j]) / 2 - u[j];
    }
    begun = true;
    System.arraycopy(solve.near(centre), 0, x, 0, p);
  }
}
