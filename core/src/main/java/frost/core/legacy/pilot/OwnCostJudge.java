package frost.core.legacy.pilot;

import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.core.internal.curvature.Definiteness;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.stage.Calibration;
import frost.core.internal.working.StallCounter;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steers a cost of the user's own. Nothing can be proved of it, so the distance left is the sum of
 * the steps still to come, if they go on shrinking as they have.
 */
final class OwnCostJudge {
  /** One L-BFGS step understates the distance up to 400-fold; the path over this many does not. */
  static final int LBFGS_WINDOW = 50;

  /** Steps that no curvature vouches for are believed only when they are this short. */
  private static final double UNVOUCHED_TOLERANCE = 1e-8;

  private final Course course;
  private final Descent descent;
  private final StallCounter idleness = new StallCounter();
  private final Deque<Double> strides = new ArrayDeque<>();
  private double[] beforeKick = {};
  private int kicks;

  OwnCostJudge(Course course, Descent descent) {
    this.course = course;
    this.descent = descent;
  }

  /** Takes each accepted iteration. */
  Move judge(Summary observed) {
    List<Reading.Trial> trials = Readings.of(observed, Reading.Trial.class);
    boolean whole = course.remarks.wholeHessian;
    double stride = Course.largest(trials, Reading.Closeness::stride);
    course.distance = distance(stride, whole);
    course.remarks.local =
        course.mixing.mayHaveOtherMinima()
            || course.mixing.opening().restraint() == Reading.Restraint.MAP;
    idleness.note(stride, observed.loss());
    if (course.plan.tolerance() == 0) return descent.step(observed, this::judge);
    Definiteness shape =
        trials.stream()
            .map(trial -> trial.curving().shape())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    if (shape != Definiteness.POSITIVE) return uncurved(observed, shape, stride);
    // Differences of the gradient cannot tell such a Hessian from a singular one.
    boolean vouched = whole && trials.get(0).curving().inflation() < 1 / UNVOUCHED_TOLERANCE;
    double tolerance =
        vouched ? course.plan.tolerance() : Math.min(course.plan.tolerance(), UNVOUCHED_TOLERANCE);
    if (course.distance <= tolerance) {
      return course.ask(
          Task.VERIFY,
          0,
          answers -> {
            course.remarks.units = Readings.of(answers, Reading.Verification.class).get(0).units();
            return vouched ? Move.end(new Decision.Converged(List.of())) : kick(observed);
          });
    }
    return onwards(observed);
  }

  private double distance(double stride, boolean whole) {
    // Two ratios are the fewest that show a trend.
    int window = whole ? 3 : LBFGS_WINDOW;
    if (strides.size() == window) strides.removeFirst();
    strides.addLast(stride);
    if (stride <= course.mixing.roundoff()) return stride;
    if (strides.size() < window) return Double.NaN;
    if (!whole) return strides.stream().mapToDouble(Double::doubleValue).sum();
    double middle = List.copyOf(strides).get(1);
    double ratio = Math.max(stride / middle, middle / strides.getFirst());
    // Steps that shrink slowly lead into a flat spot, where they can slow down further.
    return ratio < 1
        ? 2 * Math.max(stride, middle * ratio * ratio) / ((1 - ratio) * (1 - ratio))
        : Double.NaN;
  }

  /**
   * Where the curvature is not positive, a vanishing gradient is no minimum, or not the only one.
   */
  private Move uncurved(Summary observed, Definiteness shape, double stride) {
    course.distance = Double.NaN;
    descent.refresh();
    if (shape == Definiteness.INDEFINITE && stride <= Course.ZERO_SCALE) return nudge(Task.ESCAPE);
    if (shape == Definiteness.INDEFINITE
        || stride > UNVOUCHED_TOLERANCE / Calibration.SLACK
        || idleness.iterations() < 2) return onwards(observed);
    return Move.end(new Decision.Collinear(Readings.flattest(observed)));
  }

  /**
   * A run that is kicked off a strict minimum comes back to it. From a saddle it goes on to another
   * point, and on a flat it stays.
   */
  private Move kick(Summary observed) {
    double[] x = observed.mean();
    if (kicks > 0) {
      double[] units = course.remarks.units;
      List<Integer> moved =
          IntStream.range(0, x.length)
              .filter(
                  j ->
                      Calibration.SLACK * Math.abs(x[j] - beforeKick[j])
                          > UNVOUCHED_TOLERANCE * Math.max(Math.abs(x[j]), units[j]))
              .boxed()
              .toList();
      if (moved.isEmpty()) return Move.end(new Decision.Converged(List.of()));
      // One kick may leave a saddle, and a second a saddle beyond it.
      if (kicks == 3) return Move.end(new Decision.Collinear(moved));
    }
    kicks++;
    beforeKick = x;
    return nudge(Task.KICK);
  }

  private Move nudge(Task task) {
    strides.clear();
    idleness.restart();
    return descent.nudge(task, this::judge);
  }

  private Move onwards(Summary observed) {
    if (idleness.hasStalled(course.remarks.wholeHessian)) return course.stall(Ending.STALLED);
    return descent.step(observed, this::judge);
  }
}
