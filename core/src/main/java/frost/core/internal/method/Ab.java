package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.OutDegree;

/**
 * AB (section 3.2.4), and with a heavy ball ABm: x mixes by rows and y by columns.
 *
 * <pre>
 * x' = sum_j a_ij x_j - alpha y + beta (x - last x)
 * y' = sum_j b_ij y_j + grad f(x') - grad f(x)
 * </pre>
 */
public final class Ab extends Iterate {
  private final double beta;
  private final double share;
  private final double[] last = x.clone();
  private final TrackedGradient y = new TrackedGradient(gradientAt(x), 1);

  private Ab(Local local, OutDegree outDegree, double beta) {
    super(local);
    this.beta = beta;
    share = outDegree.share();
  }

  public static Ab plain(Local local, OutDegree outDegree) {
    return new Ab(local, outDegree, 0);
  }

  public static Ab heavyBall(Local local, OutDegree outDegree) {
    return new Ab(local, outDegree, local.tuning().momentum());
  }

  @Override
  public double[] frame() {
    return y.after(x, share);
  }

  @Override
  public int summedFrom() {
    return p;
  }

  @Override
  public void absorb(double[] mixed) {
    for (int j = 0; j < p; j++) {
      double next = mixed[j] - tuning.step() * y.get(j) + beta * (x[j] - last[j]);
      last[j] = x[j];
      x[j] = next;
    }
    y.advance(mixed, p, gradientAt(x), 1);
  }
}
