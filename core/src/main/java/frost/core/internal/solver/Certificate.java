package frost.core.internal.solver;

import frost.core.internal.working.ModelCurvature;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a step of a model with the whole Hessian H shows, provided that the rows' curvature holds
 * within {@link #radius}. Lengths are in the norm of H. docs/algorithms.md gives the argument.
 */
final class Certificate {
  /** The share by which a row's curvature may change in the ball, and of H that may be in doubt. */
  static final double ALLOWED = 0.25;

  /** The error of one result, with room for the several operations that give it. */
  static final double ROUNDOFF = 4 * Math.ulp(1.0);

  /** H counts as positive while rounding changes its inverse by no more than this share. */
  private static final double MOST_ERROR = 0.01;

  /** The two allowed shares leave at least half of the curvature. */
  private static final double STRETCH = (1 + MOST_ERROR) * (1 + MOST_ERROR) / (1 - 2 * ALLOWED);

  private final double decrement;
  private final double[] units;
  private final double magnification;
  private final boolean positive;

  /** The estimate is where the whole step leads, in the user's coordinates. */
  Certificate(ProposedStep step, ModelCurvature curvature, double[] estimate) {
    decrement = step.decrement();
    positive = curvature.inflation() * ROUNDOFF <= MOST_ERROR;
    double[] errors = curvature.errors();
    units = Arrays.stream(errors).map(error -> error * step.from().spread()).toArray();
    magnification =
        IntStream.range(0, errors.length)
            .filter(j -> errors[j] != 0)
            .mapToDouble(j -> errors[j] / Math.max(Math.abs(estimate[j]), units[j]))
            .max()
            .orElse(0);
  }

  boolean isPositive() {
    return positive;
  }

  /** Each coefficient's uncertainty, which stands in for its size where that is smaller. */
  double[] units() {
    return units;
  }

  /**
   * The optimum is this near to the estimate, if rounding has put {@code noise} in the gradient.
   */
  double radius(double noise) {
    return (STRETCH + 1) * decrement + floor(noise);
  }

  /** The part of the radius that further iterations would not remove. */
  double floor(double noise) {
    return STRETCH * noise;
  }

  /** The largest relative error of a coefficient within that radius, once it is a double. */
  double distance(double radius) {
    return (radius == 0 ? 0 : radius * magnification) + Math.ulp(1.0);
  }
}
