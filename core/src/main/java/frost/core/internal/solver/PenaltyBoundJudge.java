package frost.core.internal.solver;

import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Layout;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.StallCounter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Judges a penalised model under L-BFGS, by the bound that the penalty puts on the distance left,
 * or under an L1 term by the optimality conditions. All of the gradient counts: a direction that
 * only the penalty curves can hide behind what looks like rounding.
 */
final class PenaltyBoundJudge implements Judge {
  /** In a wider ball the rows' curvature may not hold, and the deviance is not the optimum's. */
  private static final double LOOSEST_TRIAL = 1e-5;

  /** For the certificate, a trial goes on to at most this share of the tolerance. */
  private static final double FINEST_AIM = 1e-5;

  /** A trial gives way after so many iterations that do not halve the distance. */
  private static final int TRIAL_PATIENCE = 250;

  private final double tolerance;
  private final boolean certifies;
  private final PooledCost cost;
  private final ModelCost model;
  private final Kinks kinks;
  private final Lbfgs lbfgs;
  private final SeparationWatch separation;
  private final StallCounter stalls = new StallCounter();
  private final boolean trial;
  private double aim;
  private double distance = Double.NaN;

  /** {@code trial} says that the whole Hessian follows unless this certifies the optimum. */
  PenaltyBoundJudge(Goal goal, PooledCost cost, ModelCost model, Stepper stepper, boolean trial) {
    tolerance = trial ? Math.min(goal.tolerance(), LOOSEST_TRIAL) : goal.tolerance();
    aim = tolerance;
    this.trial = trial;
    certifies =
        goal.curvature() == Goal.CurvatureChoice.LBFGS_FIRST
            && PenaltyCertificate.appliesTo(model, stepper.restrictions().kinks());
    this.cost = cost;
    this.model = model;
    kinks = stepper.restrictions().kinks();
    lbfgs = (Lbfgs) stepper.scaling();
    separation = new SeparationWatch(cost.sum(), model, kinks);
  }

  @Override
  public double distance() {
    return distance;
  }

  @Override
  public Advice recordAndProbe(ProposedStep step) {
    Point at = step.from();
    distance = measure(lbfgs, at);
    if (tolerance == 0) return new Search(step.path(), 0);
    stalls.note(distance, trial ? 0 : at.loss());
    Optional<Verdict> verdict = separation.ofIntercept();
    if (verdict.isEmpty() && distance <= aim) verdict = confirm(at);
    if (verdict.isEmpty()
        && (stalls.hasStalled(false)
            || (trial && stalls.iterations() > TRIAL_PATIENCE)
            || step.lastShare() == 0))
      verdict =
          Optional.of(
              Verdict.at(
                  Ending.STALLED, model.raw().l2() > 0 ? distance : Double.NaN, new double[0]));
    return verdict
        .<Advice>map(ended -> new End(ended, at.x(), at.loss()))
        .orElse(new Search(step.path(), 0));
  }

  /**
   * No penalty holds the intercept, so the bound leans on its curvature. That is measured anew
   * here, and without the caution that curves the straight stretches of a loss.
   */
  private Optional<Verdict> confirm(Point at) {
    Layout layout = model.layout();
    if (layout.intercept() && model.likelihood().isOfResidual()) {
      Optional<Verdict> flat = separation.flat(at.x(), List.of(separation.intercept()));
      if (flat.isPresent()) return flat;
    }
    Point fresh = cost.at(at.x(), null, 0, 0).point();
    if (fresh == null) return Optional.of(Verdict.of(Ending.UNDEFINED));
    Lbfgs exact = new Lbfgs(layout, kinks);
    exact.adopt(fresh.curvature(), fresh.x(), fresh.gradient());
    distance = measure(exact, fresh);
    double[] units = Arrays.stream(exact.errors()).map(error -> error * at.spread()).toArray();
    if (!(distance <= tolerance)) return Optional.empty();
    double radius = (tolerance - Math.ulp(1.0)) * at.spread();
    if (certifies) {
      PenaltyCertificate certificate = new PenaltyCertificate(cost, model, fresh, kinks);
      if (certificate.holdsWithin(radius))
        return Optional.of(Verdict.at(Ending.CERTIFIED, tolerance, units));
      aim *= Math.min(0.1, radius / certificate.reach());
      if (trial && aim >= FINEST_AIM * tolerance) return Optional.empty();
    }
    Ending ending = model.raw().l2() > 0 ? Ending.ESTIMATED : Ending.CONDITIONS;
    return Optional.of(Verdict.at(ending, distance, units));
  }

  private double measure(Lbfgs diagonal, Point at) {
    double radius = 2 * diagonal.decrementBound(at.x(), at.gradient(), 0, model.raw().l2());
    double violation = kinks.violation(at.x(), at.gradient(), diagonal.diagonal(), 0);
    return Math.max(radius == 0 ? 0 : radius / at.spread(), violation) + Math.ulp(1.0);
  }
}
