package frost.core.internal.method;

import frost.core.algorithm.Local;

/** Distributed gradient descent (section 3.1): x' = sum_j w_ij x_j - alpha_k grad f(x). */
public final class Dgd extends Iterate {
  private long k;

  public Dgd(Local local) {
    super(local);
  }

  @Override
  public void absorb(double[] mixed) {
    double alpha = tuning.stepAt(++k);
    double[] gradient = gradientAt(x);
    for (int j = 0; j < p; j++) x[j] = mixed[j] - alpha * gradient[j];
  }
}
