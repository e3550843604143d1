package frost.core.internal.method;

import frost.core.algorithm.Local;

/**
 * Exact diffusion: adapt, correct, and combine.
 *
 * <pre>
 * psi' = x - alpha grad f(x)
 * phi  = psi' + x - psi
 * x'   = (phi + sum_j w_ij phi_j) / 2
 * </pre>
 */
public final class ExactDiffusion extends Iterate {
  private final double[] psi = x.clone();
  private final double[] phi = new double[p];

  public ExactDiffusion(Local local) {
    super(local);
    adapt();
  }

  @Override
  public double[] frame() {
    return phi;
  }

  @Override
  public void absorb(double[] mixed) {
    for (int j = 0; j < p; j++) x[j] = (phi[j] + mixed[j]) / 2;
    adapt();
  }

  private void adapt() {
    double[] gradient = gradientAt(x);
    for (int j = 0; j < p; j++) {
      double last = psi[j];
      psi[j] = x[j] - tuning.step() * gradient[j];
      phi[j] = psi[j] + x[j] - last;
    }
  }
}
