package frost.core.legacy.pilot;

import frost.core.algorithm.Directive;
import frost.core.algorithm.Directive.Action;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Observation;
import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.stage.Calibration;
import frost.core.internal.working.StallCounter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Steers a cluster with an agent of 0.1.0, which can halve a step and report its length and no
 * more. Convergence is then an estimate, and why there is none cannot be told.
 */
final class ReleasedAgentsJudge {
  /** Agents that agree this closely have losses that can be added and compared. */
  private static final double AGREEMENT = 1e-8;

  /** Such a sum is good to this share. */
  private static final double LOSS_NOISE = 1e-11;

  private final Course course;
  private final boolean whole;
  private final StallCounter idleness = new StallCounter();
  private final Deque<Double> steps = new ArrayDeque<>();
  private double firstLoss;
  private double lossScale;
  private double lossAtSeed = Double.POSITIVE_INFINITY;
  private double largestSize;
  private double caution = 1;

  ReleasedAgentsJudge(Course course) {
    this.course = course;
    whole = course.plan.fullHessian();
    course.remarks.local = true;
  }

  Move start(Summary calibrated) {
    firstLoss = calibrated.loss();
    return step(calibrated);
  }

  private Move step(Summary latest) {
    course.activity = "iterating";
    // z keeps the rounding errors of all gradients that it has tracked, and those shrink with the
    // loss.
    boolean reseed =
        course.iterations == 0
            || (whole && latest.loss() > 0 && latest.loss() < Calibration.SLACK * lossAtSeed);
    if (reseed) lossAtSeed = latest.loss();
    boolean curvature = whole || Long.bitCount(course.iterations) <= 1;
    Directive directive =
        new Directive(
            Action.ITERATE, false, course.mixing.freezes(latest), reseed, curvature, caution);
    return new Move(
        new Decision.Stage(directive, course.mixing.rounds(AGREEMENT)),
        tried -> search(tried, latest.loss(), 0));
  }

  private Move search(Summary tried, double before, int halvings) {
    if (Double.isFinite(tried.size())
        && !(tried.loss() <= before + LOSS_NOISE * Math.abs(before))
        && halvings < LineSearch.MOST_CUTS)
      return new Move(
          new Decision.Stage(Directive.of(Action.HALVE), 0),
          next -> search(next, before, halvings + 1));
    if (!Double.isFinite(tried.size() + tried.loss()))
      return Move.end(new Decision.Diverged(tried.worst(Observation::loss), false));
    caution =
        halvings > 0
            ? Math.min(1, caution * Descent.BOLDER)
            : Math.max(LOSS_NOISE, caution / Descent.BOLDER);
    course.iterations++;
    return judge(tried);
  }

  private Move judge(Summary observed) {
    double step = observed.largest(agent -> agent.finding().step());
    double promised = observed.largest(agent -> Math.abs(agent.finding().decrement()));
    // A loss may be 0 at the start, as one that is integrated from its gradient always is.
    if (lossScale == 0) lossScale = firstLoss != 0 ? Math.abs(firstLoss) : promised;
    double decrement = Math.sqrt(Summary.relative(promised, lossScale));
    if (steps.size() == (whole ? 2 : OwnCostJudge.LBFGS_WINDOW)) steps.removeFirst();
    steps.addLast(step);
    largestSize = Math.max(largestSize, observed.size());
    double left =
        steps.stream().mapToDouble(Double::doubleValue).sum()
            + observed.spread()
            + observed.largest(agent -> agent.finding().bound());
    boolean atZero =
        decrement <= course.mixing.roundoff() && Course.ZERO_SCALE * observed.size() <= step;
    // The decrement has no unit, and sees a step that one huge cell makes look short.
    course.distance =
        atZero
            ? 0
            : Math.max(
                decrement,
                Summary.relative(left, Math.max(observed.size(), Course.ZERO_SCALE * largestSize)));
    idleness.note(course.distance, observed.loss());
    if (course.plan.tolerance() == 0) return step(observed);
    // Long steps that gain nothing are rounding around zero, or else a slope that has no end.
    if (atZero
        && observed.size() > Course.ZERO_SCALE * largestSize
        && Math.abs(observed.loss() - firstLoss) > LOSS_NOISE * lossScale)
      return course.stall(Ending.STALLED);
    Finding worst =
        observed.agents().get(observed.worst(agent -> -agent.finding().pivot())).finding();
    boolean near =
        steps.size() > 1 && course.distance <= Math.min(course.plan.tolerance(), AGREEMENT);
    boolean stalled = idleness.hasStalled(whole);
    if (!worst.dependent().isEmpty()
        && (near || stalled || (course.plan.model() != null && !course.plan.penalised()))) {
      course.remarks.parameters = worst.dependent();
      return course.stall(Ending.NEARLY_SINGULAR);
    }
    if (near)
      return course.plan.inference() && worst.pivot() > LOSS_NOISE / Calibration.SLACK
          ? infer(observed)
          : Move.end(new Decision.Converged(List.of()));
    return stalled ? course.stall(Ending.STALLED) : step(observed);
  }

  private Move infer(Summary observed) {
    course.activity = "computing standard errors";
    course.outOfRounds = new Decision.Converged(List.of());
    Directive directive =
        new Directive(Action.INFER, false, course.mixing.freezes(observed), false, true, 0);
    return new Move(
        new Decision.Stage(directive, course.mixing.rounds(LOSS_NOISE)),
        inferred ->
            Move.end(new Decision.Converged(inferred.agents().get(0).finding().variances())));
  }
}
