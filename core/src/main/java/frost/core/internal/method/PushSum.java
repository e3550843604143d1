package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.OutDegree;

/**
 * Push-sum (section 3.2.1), whose estimate z = x / v tends to the average of the first ones. A
 * frame is x and v, each times the sender's share. The methods that build on it move x their own
 * way.
 *
 * <pre>
 * x' = sum_j b_ij x_j
 * v' = sum_j b_ij v_j
 * </pre>
 */
public class PushSum extends Iterate {
  final double share;
  final double[] z = x.clone();
  private final double[] frame = new double[p + 1];
  private double v = 1;

  public PushSum(Local local, OutDegree outDegree) {
    super(local);
    share = outDegree.share();
  }

  /** Turns x into x', while z is still the last round's. */
  void move(double[] mixed) {
    System.arraycopy(mixed, 0, x, 0, p);
  }

  @Override
  public double[] frame() {
    for (int j = 0; j < p; j++) frame[j] = share * x[j];
    frame[p] = share * v;
    return frame;
  }

  @Override
  public final int summedFrom() {
    return 0;
  }

  @Override
  public void absorb(double[] mixed) {
    move(mixed);
    v = mixed[p];
    for (int j = 0; j < p; j++) z[j] = x[j] / v;
  }

  @Override
  public final double[] estimate() {
    return z;
  }
}
