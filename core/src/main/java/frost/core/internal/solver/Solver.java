package frost.core.internal.solver;

import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Cores;
import frost.core.internal.cost.DataCost;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.sum.Sum;
import frost.core.internal.working.CostChecks;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.WorkingCost;
import frost.core.objective.Objective;
import java.util.function.Consumer;

/** Minimises the sum of all agents' costs, of which it holds one. */
public final class Solver {
  /** After this many iterations of L-BFGS, the whole Hessian is likely the quicker way. */
  private static final int LBFGS_ITERATIONS = 2_000;

  private final Objective objective;
  private final Goal goal;
  private final Sum sum;
  private final Restrictions restrictions;
  private final PooledCost cost;
  private final CostChecks checks;
  private final Consumer<Standing> onIteration;
  private Standing standing;

  /** Whether the cost may have other minima. */
  private boolean local;

  /** Whether all sites together have fewer rows than columns, which L-BFGS then scales alike. */
  private boolean even;

  public Solver(Objective own, Goal goal, Sum sum, Cores cores, Consumer<Standing> onIteration) {
    objective = own;
    this.goal = goal;
    this.sum = sum;
    this.onIteration = onIteration;
    restrictions = Restrictions.of(own.dimension(), own.constraints(), goal.constraints());
    cost = new PooledCost(WorkingCost.of(own, cores), sum);
    checks = new CostChecks(own);
    double[] start = goal.start().length > 0 ? goal.start() : new double[own.dimension()];
    standing =
        new Standing(
            0,
            start,
            Double.NaN,
            Double.NaN,
            goal.curvature() == Goal.CurvatureChoice.WHOLE_HESSIAN);
  }

  /** Runs to the end. {@link #standing} then has the estimate. */
  public Verdict solve() {
    try {
      if (!(objective instanceof DataCost)) {
        CommonStart start = CommonStart.pool(objective, goal, sum);
        standing = new Standing(0, start.x(), Double.NaN, Double.NaN, standing.wholeHessian());
        local = !start.convex() || restrictions.map() != null;
      }
      return switch (goal.curvature()) {
        case WHOLE_HESSIAN -> minimise(true, Long.MAX_VALUE, false);
        case LBFGS -> minimise(false, Long.MAX_VALUE, false);
        case CHEAPER, LBFGS_FIRST -> minimiseByPrice();
      };
    } catch (Sum.OutOfRounds e) {
      // Steps that barely shrink say nothing of the distance, so none is claimed.
      return Verdict.of(Ending.OUT_OF_ROUNDS);
    }
  }

  /** A user's cost begins with L-BFGS, as its Hessian may take several gradients a parameter. */
  private Verdict minimiseByPrice() {
    if (!(objective instanceof DataCost model)) return minimiseSparingHessian();
    CurvaturePrices prices = CurvaturePrices.pool(model, sum);
    boolean affordable = prices.affordHessian();
    if (goal.tolerance() == 0) return minimise(affordable, Long.MAX_VALUE, false);
    boolean tries =
        goal.curvature() == Goal.CurvatureChoice.LBFGS_FIRST
            && (!affordable || prices.lbfgsTrial() > 0);
    if (tries && prices.hasFewRows() && restrictions.isEmpty())
      even = sum.counts(model.data().rows().count())[0] < model.layout().features();
    if (!affordable) return minimiseSparingHessian();
    Verdict tried = tries ? minimise(false, prices.lbfgsTrial(), true) : Verdict.of(Ending.STALLED);
    return tried.ending() == Ending.CERTIFIED ? tried : minimise(true, Long.MAX_VALUE, false);
  }

  private Verdict minimiseSparingHessian() {
    if (goal.tolerance() == 0) return minimise(false, Long.MAX_VALUE, false);
    Verdict verdict = minimise(false, LBFGS_ITERATIONS, false);
    boolean unresolved = verdict.ending() == Ending.STALLED || verdict.ending() == Ending.NOISE;
    return unresolved ? minimise(true, Long.MAX_VALUE, false) : verdict;
  }

  private Verdict minimise(boolean whole, long mostIterations, boolean trial) {
    Stepper stepper =
        new Stepper(cost, restrictions, Stepper.newScaling(cost, restrictions, whole));
    if (even && stepper.scaling() instanceof Lbfgs lbfgs) lbfgs.scaleEvenly();
    Judge judge =
        !(cost.own() instanceof ModelCost model)
            ? new EstimatingJudge(goal.tolerance(), cost, stepper, local)
            : whole
                ? new CertifyingJudge(goal, cost, model, stepper)
                : new PenaltyBoundJudge(goal, cost, model, stepper, trial);
    Point point = stepper.restartAt(stepper.allowed(standing.estimate()), 1);
    if (point == null)
      return Verdict.of(standing.iterations() == 0 ? Ending.UNDEFINED_AT_START : Ending.UNDEFINED);
    for (long iteration = standing.iterations(); iteration < mostIterations; iteration++) {
      checks.observe(point.x(), point.own().value());
      ProposedStep step = stepper.stepFrom(point, iteration);
      double[] estimate = stepper.toRaw(point.x());
      Judge.Advice advice = judge.recordAndProbe(step);
      if (advice instanceof Judge.Rebase rebase) advice = rebase.change().get();
      if (advice instanceof Judge.End end) {
        stand(iteration + 1, end.estimate(), end.loss(), end.verdict().distance(), whole);
        return end.verdict();
      }
      stand(iteration + 1, estimate, point.loss(), judge.distance(), whole);
      if (advice instanceof Judge.Search search) point = stepper.search(point, search);
      else point = ((Judge.Resume) advice).point();
    }
    return Verdict.of(Ending.STALLED);
  }

  public Standing standing() {
    return standing;
  }

  /** Whether this agent's own cost was NaN or infinite where it was last asked. */
  public boolean isUndefinedHere() {
    return cost.isUndefinedHere();
  }

  /** Whether this agent's own gradient contradicts its value. */
  public boolean isMismatchedHere() {
    return checks.isMismatched();
  }

  private void stand(
      long iterations, double[] estimate, double loss, double distance, boolean whole) {
    standing =
        new Standing(
            iterations, estimate, loss + restrictions.kinks().penalty(estimate), distance, whole);
    onIteration.accept(standing);
  }
}
