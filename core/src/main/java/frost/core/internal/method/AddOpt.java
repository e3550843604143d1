package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.OutDegree;

/**
 * ADD-OPT, or Push-DIGing: gradient tracking on push-sum (section 3.2.3).
 *
 * <pre>
 * x' = sum_j b_ij x_j - alpha y
 * y' = sum_j b_ij y_j + grad f(z') - grad f(z)
 * </pre>
 */
public final class AddOpt extends PushSum {
  private final TrackedGradient y = new TrackedGradient(gradientAt(z), 1);

  public AddOpt(Local local, OutDegree outDegree) {
    super(local, outDegree);
  }

  @Override
  public double[] frame() {
    return y.after(super.frame(), share);
  }

  @Override
  void move(double[] mixed) {
    for (int j = 0; j < p; j++) x[j] = mixed[j] - tuning.step() * y.get(j);
  }

  @Override
  public void absorb(double[] mixed) {
    super.absorb(mixed);
    y.advance(mixed, p + 1, gradientAt(z), 1);
  }
}
