package frost.core.internal.method;

import frost.core.algorithm.Local;
import java.util.Arrays;

/**
 * The paper's recurrence (section 4.1). The engine runs its first line, y' = sum_j a_ij y_j.
 *
 * <pre>
 * x' = sum_j a_ij x_j - alpha z
 * z' = sum_j a_ij z_j + grad f(x') / y'[i] - grad f(x) / y[i]
 * </pre>
 */
public final class Frost extends Iterate {
  private final double[] z;

  /** grad f(x) / y[i]. */
  private final double[] term = new double[p];

  private final double[] frame = new double[2 * p];

  public Frost(Local local) {
    super(local);
    double[] gradient = gradientAt(x);
    Arrays.setAll(term, j -> gradient[j] / local.ownY());
    z = term.clone();
  }

  @Override
  public double[] frame() {
    System.arraycopy(x, 0, frame, 0, p);
    System.arraycopy(z, 0, frame, p, p);
    return frame;
  }

  @Override
  public void absorb(double[] mixed) {
    double alpha = tuning.step();
    double y = local.ownY();
    for (int j = 0; j < p; j++) x[j] = mixed[j] - alpha * z[j];
    double[] gradient = gradientAt(x);
    for (int j = 0; j < p; j++) {
      double next = gradient[j] / y;
      z[j] = mixed[p + j] + (next - term[j]);
      term[j] = next;
    }
  }
}
