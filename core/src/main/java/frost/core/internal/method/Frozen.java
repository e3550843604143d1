package frost.core.internal.method;

import frost.core.algorithm.Local;

/**
 * FROST with Nesterov's momentum (arXiv 1901.06995).
 *
 * <pre>
 * s' = sum_j a_ij x_j - alpha z
 * x' = s' + beta (s' - s)
 * z' = sum_j a_ij z_j + grad f(x') / y'[i] - grad f(x) / y[i]
 * </pre>
 */
public final class Frozen extends Iterate {
  private final double[] s = x.clone();
  private final TrackedGradient z = new TrackedGradient(gradientAt(x), local.ownY());

  public Frozen(Local local) {
    super(local);
  }

  @Override
  public double[] frame() {
    return z.after(x, 1);
  }

  @Override
  public void absorb(double[] mixed) {
    for (int j = 0; j < p; j++) {
      double next = mixed[j] - tuning.step() * z.get(j);
      x[j] = next + tuning.momentum() * (next - s[j]);
      s[j] = next;
    }
    z.advance(mixed, p, gradientAt(x), local.ownY());
  }
}
