package frost.core.legacy.pilot;

import frost.core.convergence.Summary;
import frost.core.internal.stage.Calibration;
import frost.core.legacy.stage.Reading;
import java.util.List;

/**
 * What one iteration of a model with the whole Hessian proves, provided that the curvature holds
 * within {@link #radius}. docs/algorithms.md gives the argument.
 */
final class Bound {
  private final Reading.Curving curving;
  private final double dispersion;
  private final double magnification;
  private final double computed;
  private final double removable;
  private final double floor;
  private final double roundoff;
  private final boolean positive;
  private final double stretch;

  Bound(Course course, Summary observed) {
    List<Reading.Trial> trials = Readings.of(observed, Reading.Trial.class);
    curving = trials.get(0).curving();
    roundoff = course.mixing.roundoff();
    dispersion = course.dispersion(trials);
    double[] x = observed.mean();
    double largest = 0;
    for (int j = 0; j < x.length; j++) {
      double error = Math.sqrt(curving.variances()[j]);
      largest =
          Math.max(largest, Summary.relative(error, Math.max(Math.abs(x[j]), dispersion * error)));
    }
    magnification = largest;
    positive =
        trials.stream()
            .allMatch(trial -> trial.curving().inflation() * roundoff <= Calibration.SLACK);
    // Each agent's H is the pooled one to within the slack, and to within as much again for
    // rounding.
    double margin = 1 + 4 * Calibration.SLACK;
    // The allowed change and the share in doubt leave at least 1 - 2 ALLOWED of the curvature.
    double change = 2 * Reading.Verification.ALLOWED;
    stretch = margin * margin / (1 - change);
    double decrement = Course.largest(trials, Reading.Closeness::decrement);
    double gap = Course.largest(trials, Reading.Closeness::gap);
    double pull = Course.sum(trials, Reading.Closeness::pull);
    double apart = (1 + change) * Math.sqrt(Math.min(trials.size(), x.length)) * gap;
    computed = decrement + gap;
    removable =
        stretch * (decrement + apart + course.mixing.weightError() * pull) + margin * computed;
    floor = stretch * roundoff * (pull + Course.sum(trials, Reading.Closeness::drift));
  }

  Reading.Curving curving() {
    return curving;
  }

  double dispersion() {
    return dispersion;
  }

  /** Whether the Hessian is positive beyond its rounding errors. */
  boolean isPositive() {
    return positive;
  }

  /**
   * The optimum is this near to the estimate, in the Hessian's norm, given the gradient's
   * sensitivity to rounding.
   */
  double radius(double sensitivity) {
    return removable + floor(sensitivity);
  }

  /** The part of the radius that further iterations would not remove. */
  double floor(double sensitivity) {
    return floor + stretch * roundoff * sensitivity;
  }

  /** The last step and the agents' disagreement, without any allowance. */
  double computed() {
    return computed;
  }

  /** The largest relative error of a coefficient within that radius. */
  double distance(double radius) {
    return radius == 0 ? 0 : radius * magnification;
  }
}
