package frost.core.legacy.pilot;

import frost.core.algorithm.Directive;
import frost.core.algorithm.Directive.Action;
import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.stage.Calibration;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.List;
import java.util.function.Function;

/**
 * Orders the iterations: when to mix new curvature, how cautious it is, and when z starts afresh.
 */
final class Descent {
  /** Curvature that is off by less than this share slows a step no more than the slack does. */
  private static final double STALE = 2 * Calibration.SLACK;

  /** With curvature that serves, each step is at most this share of the one before. */
  private static final double BRISK = 0.1;

  /**
   * A whole step's success cuts the caution by this factor, as in Levenberg and Marquardt's method.
   */
  static final double BOLDER = 4;

  private final Course course;
  private final LineSearch search;
  private boolean curvature = true;
  private boolean tracked;
  private double caution = 1;

  /**
   * By what factor the pass must shrink the agents' differences if z starts afresh; 0 if it does
   * not.
   */
  private double reseed = 1;

  private double decrement = Double.NaN;
  private double ratio = Double.NaN;
  private double path;
  private double pathAtCurvature;

  Descent(Course course) {
    this.course = course;
    search = new LineSearch(course);
  }

  /** Calibrates, and takes the first step. */
  Move start(Summary opening, Function<Summary, Move> then) {
    return course.mixing.calibrate(
        opening,
        order -> directive(order, false),
        mixed -> course.ask(Task.CLOSE, 0, tried -> search(tried, then)),
        calibrated -> step(calibrated, then));
  }

  Move step(Summary latest, Function<Summary, Move> then) {
    // L-BFGS takes differences of z, and the Hessians of a cost that is not convex can cancel.
    boolean delicate = !course.remarks.wholeHessian || course.mixing.mayHaveOtherMinima();
    double factor =
        Math.min(delicate ? Calibration.SLACK * Calibration.SLACK : 1, reseed > 0 ? reseed : 1);
    Order order =
        Order.of(
            Task.STEP, course.mixing.style(tracked, tracked && course.plan.approach().sandwich()));
    Directive directive = directive(order, course.mixing.freezes(latest));
    return new Move(
        new Decision.Stage(directive, course.mixing.rounds(factor)), tried -> search(tried, then));
  }

  /** Tries a step that no gradient gave, and then iterates from there. */
  Move nudge(Task task, Function<Summary, Move> then) {
    refresh();
    return course.ask(
        task,
        (double) course.iterations,
        tried -> search.from(tried, moved -> step(moved, then), () -> course.stall(Ending.SADDLE)));
  }

  /** Has the next iteration mix new curvature, nearer to the true one. */
  void refresh() {
    curvature = true;
    tracked = course.plan.inference() && tracked;
    caution = Math.max(Math.ulp(1.0), caution / BOLDER);
  }

  /** Has the next iteration track its curvature, which makes it exact. */
  void sharpen() {
    refresh();
    tracked = true;
  }

  /** Has z and the curvature start afresh, mixed until that loses nothing. */
  void restart(Summary observed) {
    double pull = Course.sum(Readings.of(observed, Reading.Trial.class), Reading.Closeness::pull);
    // A separating direction shows in the square of the decrement.
    double needed = Math.min(decrement, decrement * decrement);
    reseed = Math.max(course.mixing.roundoff(), Math.min(1, Summary.relative(needed, pull)));
    curvature = true;
    tracked = false;
  }

  /** The largest that an agent found in the last iteration. */
  double decrement() {
    return decrement;
  }

  /** The last decrement over the one before; NaN at first. */
  double ratio() {
    return ratio;
  }

  private Directive directive(Order order, boolean freeze) {
    return new Directive(Action.ITERATE, false, freeze, reseed > 0, curvature, caution, order);
  }

  private Move search(Summary tried, Function<Summary, Move> then) {
    course.activity = "iterating";
    course.iterations++;
    return search.from(
        tried,
        accepted -> {
          plan(Readings.of(accepted, Reading.Trial.class));
          return then.apply(accepted);
        },
        () -> course.stall(Ending.STALLED));
  }

  private void plan(List<Reading.Trial> trials) {
    double latest = Course.largest(trials, Reading.Closeness::decrement);
    ratio = Summary.relative(latest, decrement);
    decrement = latest;
    // While the pooled gradient is as large as the agents' own, tracking it gains nothing and keeps
    // rounding errors.
    reseed =
        course.remarks.wholeHessian
                && 2 * decrement >= Course.largest(trials, Reading.Closeness::pull)
            ? 1
            : 0;
    double share = search.share();
    caution = share == 1 ? Math.max(Math.ulp(1.0), caution / BOLDER) : Math.min(1, caution / share);
    double gain = trials.stream().mapToDouble(Reading.Trial::gain).average().orElseThrow();
    if (course.remarks.wholeHessian) {
      // The change in the gradient along the step shows the curvature that the step really met.
      double error =
          Math.abs(
              Summary.relative(
                  trials.stream().mapToDouble(Reading.Trial::secant).sum() - gain, gain));
      boolean settled = share == 1 && error <= STALE && !(ratio > BRISK);
      tracked = settled && course.plan.inference();
      curvature =
          !settled
              || tracked
              || (course.mixing.isHessianCheap()
                  && error > Math.max(2 * course.mixing.slack(), STALE * STALE));
    } else {
      if (curvature) pathAtCurvature = path;
      path += Math.sqrt(Math.abs(gain));
      curvature = path - pathAtCurvature > STALE * path;
    }
  }
}
