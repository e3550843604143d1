package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.OutDegree;

/** DGD on push-sum (section 3.2.2): x' = sum_j b_ij x_j - alpha_k grad f(z). */
public final class SubgradientPush extends PushSum {
  private long k;

  public SubgradientPush(Local local, OutDegree outDegree) {
    super(local, outDegree);
  }

  @Override
  void move(double[] mixed) {
    double alpha = tuning.stepAt(++k);
    double[] gradient = gradientAt(z);
    for (int j = 0; j < p; j++) x[j] = mixed[j] - alpha * gradient[j];
  }
}
