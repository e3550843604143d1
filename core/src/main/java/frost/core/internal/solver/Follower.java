package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.curvature.Scaling;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.sum.CompactSum;
import frost.core.internal.sum.RationedSum;
import frost.core.internal.sum.RidingSum;
import frost.core.internal.sum.Sum;
import frost.core.internal.working.CostChecks;
import frost.core.internal.working.PeriodCost;
import frost.core.objective.Objective;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a changing cost once in each period. The estimate, the sums' fixed-point steps,
 * L-BFGS's memory and the check of the gradient against the value carry over. All that decides a
 * step is a function of the totals, so all agents must make their followers at the same sum.
 */
public final class Follower {
  /**
   * What a period came to.
   *
   * @param agents how many costs counted
   * @param hessian packed, at the last point at which it was pooled
   */
  public record Result(
      Verdict verdict, Standing standing, int agents, Optional<double[]> hessian) {}

  private final Objective objective;
  private final Goal goal;
  private final boolean whole;
  private final boolean convex;
  private final int members;
  private final PeriodCost own;
  private final RationedSum sum;
  private final PooledCost cost;
  private final CostChecks checks;
  private @Nullable Lbfgs memory;
  private int agents;
  private long iterations;
  private double[] estimate;
  private double[] start;

  /** The last point at which some agent's cost was defined. */
  private double[] defined;

  /** Takes a sum, to agree on the start. */
  public Follower(Objective objective, Goal goal, Sum shared) {
    this.objective = objective;
    this.goal = goal;
    whole = goal.curvature() == Goal.CurvatureChoice.WHOLE_HESSIAN;
    PeriodCost period = new PeriodCost(objective, whole);
    own = period;
    sum =
        new RationedSum(
            new CompactSum(
                new RidingSum(
                    shared,
                    () -> new double[] {period.isCounted() ? 1 : 0},
                    totals -> agents = (int) totals[0])));
    cost = new PooledCost(own, sum);
    cost.startAfresh(whole);
    checks = new CostChecks(objective);
    CommonStart common = CommonStart.pool(objective, goal, shared);
    convex = common.convex();
    members = common.agents();
    start = common.x();
    estimate = start;
    defined = start;
  }

  /**
   * Solves the period that has just begun. It takes more than so many sums only to finish a line
   * search, to find new fixed-point steps, or to try a first step that is not Newton's.
   */
  public Result solvePeriod(int sums) {
    sum.renew(sums);
    own.beginPeriod();
    Restrictions restrictions =
        Restrictions.of(start.length, objective.constraints(), goal.constraints());
    Stepper stepper = new Stepper(cost, restrictions, scaling(restrictions));
    Optional<Point> first =
        sum.finishing(
            () -> Optional.ofNullable(cost.at(stepper.allowed(start), null, 0, 1).point()));
    if (first.isEmpty()) return standStill(Verdict.of(Ending.UNDEFINED));
    if (agents == 0) {
      // An untried step may have left the domain of every cost.
      start = Vectors.difference(start, defined);
      for (int j = 0; j < start.length; j++) start[j] = defined[j] + start[j] / 2;
      return standStill(Verdict.of(Ending.STALLED));
    }
    return descend(stepper, first.get());
  }

  /** Whether this agent's own cost was NaN or infinite where it was last asked. */
  public boolean isUndefinedHere() {
    return cost.isUndefinedHere();
  }

  /** Whether this agent's own gradient contradicts its value. */
  public boolean isMismatchedHere() {
    return checks.isMismatched();
  }

  private Result descend(Stepper stepper, Point first) {
    boolean local = !convex || stepper.restrictions().map() != null;
    PeriodJudge judge = new PeriodJudge(goal.tolerance(), cost, stepper, local);
    Point point = first;
    for (int steps = 0; ; steps++) {
      Point from = point;
      if (own.isCounted()) checks.observe(from.x(), from.own().value());
      ProposedStep step = sum.finishing(() -> stepper.stepFrom(from, iterations++));
      boolean trusted = judge.trusts(step);
      Judge.Advice advice = advice(judge, step);
      if (advice instanceof Judge.End end)
        return arrive(stepper, from, end.verdict(), end.estimate());
      if (advice == null || (sum.isSpent() && (trusted || steps > 0)))
        return arrive(
            stepper, from, Verdict.of(Ending.OUT_OF_ROUNDS), judge.estimateAfter(step, trusted));
      point =
          advice instanceof Judge.Search search
              ? sum.finishing(() -> stepper.search(from, search))
              : ((Judge.Resume) advice).point();
    }
  }

  /** Null if the judge needs more sums than are left. */
  private static Judge.@Nullable Advice advice(Judge judge, ProposedStep step) {
    try {
      return judge.recordAndProbe(step);
    } catch (Sum.OutOfRounds e) {
      return null;
    }
  }

  /** A move between two periods tells L-BFGS nothing, as the cost has changed meanwhile. */
  private Scaling scaling(Restrictions restrictions) {
    Scaling scaling = memory == null ? Stepper.newScaling(cost, restrictions, whole) : memory;
    if (scaling instanceof Lbfgs lbfgs) {
      memory = lbfgs;
      lbfgs.forgetLastPoint();
    }
    return scaling;
  }

  private Result arrive(Stepper stepper, Point last, Verdict verdict, double[] x) {
    // Those who are left may have no minimum without those who sit out.
    if (!verdict.ending().hasAnswer() && agents < members)
      return standStill(Verdict.of(Ending.STALLED));
    estimate = x;
    start = x;
    defined = last.x();
    double loss = last.loss() + stepper.restrictions().kinks().penalty(x);
    return new Result(
        verdict,
        new Standing(iterations, x, loss, verdict.distance(), whole),
        agents,
        whole ? Optional.of(last.curvature()) : Optional.empty());
  }

  private Result standStill(Verdict verdict) {
    return new Result(
        verdict,
        new Standing(iterations, estimate, Double.NaN, Double.NaN, whole),
        agents,
        Optional.empty());
  }
}
