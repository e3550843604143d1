package frost.core.internal.method;

import frost.core.algorithm.Local;

/** Mai and Abed's descent (section 4): x' = sum_j a_ij x_j - alpha_k grad f(x) / y[i]. */
public final class RowDgd extends Iterate {
  /** y[i] as it was before this round. */
  private double y = local.ownY();

  private long k;

  public RowDgd(Local local) {
    super(local);
  }

  @Override
  public void absorb(double[] mixed) {
    double alpha = tuning.stepAt(++k);
    double[] gradient = gradientAt(x);
    for (int j = 0; j < p; j++) x[j] = mixed[j] - alpha * gradient[j] / y;
    y = local.ownY();
  }
}
