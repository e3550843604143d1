package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.Method;

/**
 * Exact diffusion: adapt, correct, and combine.
 *
 * <pre>
 * psi' = x - alpha grad f(x)
 * phi  = psi' + x - psi
 * x'   = (phi + sum_j w_ij phi_j) / 2
 * </pre>
 */
public final class ExactDiffusion implements Method {
  private final Local local;
  private final double[] x;
  private final double[] psi;
  private final double[] phi;
  private final double[] gradient;

  public ExactDiffusion(Local local) {
    this.local = local;
    x = local.start();
    psi = local.start();
    phi = new double[x.length];
    gradient = new double[x.length];
    adapt();
  }

  @Override
  public double[] frame() {
    return phi;
  }

  @Override
  public void absorb(double[] mixed) {
    for (int j = 0; j < x.length; j++) x[j] = (phi[j] + mixed[j]) / 2;
    adapt();
  }

  private void adapt() {
    local.objective().gradient(x, gradient);
    for (int j = 0; j < x.length; j++) {
      double last = psi[j];
      psi[j] = x[j] - local.tuning().step() * gradient[j];
      phi[j] = psi[j] + x[j] - last;
    }
  }

  @Override
  public double[] estimate() {
    return x;
  }
}
