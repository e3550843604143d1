package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.curvature.Newton;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.working.ParameterSizes;

/**
 * Judges one period of a user's cost, and takes no sum of its own while Newton's method closes in
 * as it should. The sum at each step's end also takes the gradient half a tolerance to either side.
 * The tolerance is met once the steps from all three points are short and lead to one place, which
 * noise, a coarse gradient, an inflection or a wrong Hessian would each prevent. Whatever goes
 * otherwise is left to the {@link EstimatingJudge}.
 */
final class PeriodJudge implements Judge {
  /**
   * If each step is at most this share of the last, all that are to come add up to twice the next.
   */
  private static final double CONTRACTION = 0.5;

  /** A step below this share of the tolerance may be rounding, and need not shrink. */
  private static final double ROUNDED = 1.0 / 8;

  private final double tolerance;
  private final Stepper stepper;
  private final Ending convergence;
  private final ParameterSizes sizes;
  private final GradientProbes probes;
  private final EstimatingJudge thorough;
  private boolean handedOver;
  private double lastStride = Double.POSITIVE_INFINITY;

  /** {@code local} says that the cost may have other minima. */
  PeriodJudge(double tolerance, PooledCost cost, Stepper stepper, boolean local) {
    this.tolerance = tolerance;
    this.stepper = stepper;
    convergence = local ? Ending.LOCAL_MINIMUM : Ending.ESTIMATED;
    sizes = new ParameterSizes(cost.own().layout().dimension());
    probes = new GradientProbes(cost, stepper, sizes);
    thorough = new EstimatingJudge(tolerance, cost, stepper, local);
    handedOver = tolerance == 0 || stepper.restrictions().map() != null;
  }

  @Override
  public double distance() {
    return thorough.distance();
  }

  @Override
  public Advice recordAndProbe(ProposedStep step) {
    double inflation = inflation();
    handedOver |= !(inflation < 1 / EstimatingJudge.UNVOUCHED && stepper.rule().isExact());
    if (handedOver) return thorough.recordAndProbe(step);

    probes.resize(step.from().x(), inflation);
    double stride = share(step.from().x(), step.move());
    handedOver = !(stride <= Math.max(CONTRACTION * lastStride, ROUNDED * tolerance));
    if (handedOver) return thorough.recordAndProbe(step);
    lastStride = stride;
    double left = stride / (1 - CONTRACTION);
    if (left <= tolerance && !step.from().probes().isEmpty()) return conclude(step, left);
    // What so short a step does to the cost is rounding.
    double allowance = left <= tolerance ? Double.POSITIVE_INFINITY : 0;
    return new Search(step.path(), allowance, probes.eitherSide(step, tolerance / 2));
  }

  /** The probes must be led at least half of the way to where the step leads. */
  private Advice conclude(ProposedStep step, double left) {
    double[] end = step.whole().point();
    double push = 0;
    double miss = 0;
    for (Point.Probe probe : step.from().probes()) {
      double[] led = stepper.rule().from(probe.x(), probe.gradient()).at(1).point();
      push = Math.max(push, share(end, Vectors.difference(probe.x(), step.from().x())));
      miss = Math.max(miss, share(end, Vectors.difference(led, end)));
    }
    double distance = left + miss + Math.ulp(1.0);
    handedOver = !(miss <= CONTRACTION * push);
    if (!handedOver && distance <= tolerance)
      return new End(Verdict.at(convergence, distance, sizes.units()), end, step.from().loss());
    // The probes' steps have made this one's path void, so it is computed again.
    lastStride = Double.POSITIVE_INFINITY;
    return new Resume(step.from().withoutProbes());
  }

  /** Whether a step can be taken without a sum to try it: Newton's, where the last was whole. */
  boolean trusts(ProposedStep step) {
    return Double.isFinite(inflation())
        && step.lastShare() == 1
        && Vectors.isFinite(step.whole().point());
  }

  /** The best that is known where no sum is left. */
  double[] estimateAfter(ProposedStep last, boolean trusted) {
    return thorough.beforeKick().orElse(trusted ? last.whole().point() : last.from().x());
  }

  /** Infinite unless the whole Hessian is used, and is positive. */
  private double inflation() {
    return stepper.scaling() instanceof Newton newton
        ? newton.root().inflation()
        : Double.POSITIVE_INFINITY;
  }

  private double share(double[] x, double[] move) {
    double largest = 0;
    for (int j = 0; j < x.length; j++)
      largest = Math.max(largest, Math.abs(move[j]) / sizes.size(j, x[j]));
    return largest;
  }
}
