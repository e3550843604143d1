package frost.core.internal.method;

import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.Tuning;

/** What every method has: p numbers x, which by default are its frame and its estimate. */
abstract class Iterate implements Method {
  final Local local;
  final Tuning tuning;
  final double[] x;
  final int p;
  private final double[] gradient;

  Iterate(Local local) {
    this.local = local;
    tuning = local.tuning();
    x = local.start();
    p = x.length;
    gradient = new double[p];
  }

  /** Of this agent's cost. The next call overwrites it. */
  final double[] gradientAt(double[] point) {
    local.objective().gradient(point, gradient);
    return gradient;
  }

  @Override
  public double[] frame() {
    return x;
  }

  @Override
  public double[] estimate() {
    return x;
  }
}
