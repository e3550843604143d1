package frost.core.algorithm;

import frost.core.internal.stage.MethodOptions;

/**
 * One agent's settings.
 *
 * @param constantStep whether a method whose step would diminish keeps it instead
 * @param fullHessian whether frost-auto mixes the whole Hessian, rather than its diagonal
 * @param means internal: what else the agent brings
 */
public record Tuning(
    double step, double momentum, boolean constantStep, boolean fullHessian, MethodOptions means) {
  public Tuning(double step, double momentum, boolean constantStep, boolean fullHessian) {
    this(step, momentum, constantStep, fullHessian, MethodOptions.PLAIN);
  }

  /** Just a step. */
  public static Tuning ofStep(double step) {
    return new Tuning(step, 0, false, true);
  }

  /** A diminishing method's step in iteration k, counted from 1. */
  public double stepAt(long k) {
    return constantStep ? step : step / Math.sqrt((double) k);
  }
}
