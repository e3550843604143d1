package frost.core.legacy.pilot;

import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.working.StallCounter;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.Arrays;
import java.util.List;

/**
 * Steers a penalised model under L-BFGS, by the bound that the penalty puts on the distance left,
 * or under an L1 term by the optimality conditions.
 */
final class WideModelJudge {
  private final Course course;
  private final Descent descent;
  private final Separation separation;
  private final StallCounter idleness = new StallCounter();

  WideModelJudge(Course course, Descent descent) {
    this.course = course;
    this.descent = descent;
    separation = new Separation(course);
  }

  /** Takes each accepted iteration. */
  Move judge(Summary observed) {
    if (course.plan.tolerance() == 0) return measure(observed);
    return separation.probeIntercept(
        observed.agents().get(0).estimate().length, () -> measure(observed));
  }

  private Move measure(Summary observed) {
    List<Reading.Trial> trials = Readings.of(observed, Reading.Trial.class);
    double dispersion = course.dispersion(trials);
    double bias = course.mixing.weightError() * Course.sum(trials, Reading.Closeness::pull);
    double radius =
        2 * (descent.decrement() + Course.largest(trials, Reading.Closeness::gap) + bias);
    course.distance =
        Math.max(
            Summary.relative(radius, dispersion),
            Course.largest(trials, Reading.Closeness::stride));
    idleness.note(course.distance, observed.loss());
    if (course.plan.tolerance() > 0 && course.distance <= course.plan.tolerance()) {
      return course.ask(
          Task.VERIFY,
          0,
          answers -> {
            course.remarks.units =
                Arrays.stream(Readings.of(answers, Reading.Verification.class).get(0).units())
                    .map(unit -> unit * dispersion)
                    .toArray();
            if (!course.plan.penalised()) course.remarks.cause = Ending.CONDITIONS;
            return Move.end(new Decision.Converged(List.of()));
          });
    }
    if (course.plan.tolerance() > 0 && idleness.hasStalled(false))
      return course.stall(Ending.STALLED);
    return descent.step(observed, this::judge);
  }
}
