package frost.agent.internal.task;

import frost.core.Vectors;
import frost.core.internal.sharing.PricedPlan;
import frost.core.internal.sharing.ReducedCost;
import frost.core.internal.solver.Follower;
import frost.core.internal.solver.Goal;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.RationedSum;
import frost.core.internal.sum.Sum;
import frost.proto.Protocol;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Minimises a followed cost in one period after another. */
interface PeriodSolver {
  /** As in {@link frost.core.objective.Period}. */
  record Result(Solved solved, int agents, Optional<double[]> hessian) {}

  /** Call once the cost has been told the period. */
  Result solve();

  /** One whose periods go on from the last. */
  static PeriodSolver warm(Assignment job, double[] start, Sum sum) {
    if (job.cost() instanceof PricedPlan) return Planning.periods(job, start, sum);
    if (job.cost() instanceof ReducedCost) return PrivateFitting.periods(job, start, sum);
    return new Warm(job, start, () -> Fitting.goal(job, start), sum);
  }

  /** For a cost. */
  class Warm implements PeriodSolver {
    private final Assignment job;
    private final double[] start;
    private final Sum sum;
    private final Supplier<Goal> goal;
    private @Nullable Follower follower;

    Warm(Assignment job, double[] start, Supplier<Goal> goal, Sum sum) {
      this.job = job;
      this.start = start;
      this.goal = goal;
      this.sum = sum;
    }

    Solved.Builder report(Verdict verdict, Standing last) {
      return Fitting.report(verdict, last);
    }

    @Override
    public Result solve() {
      if (follower == null) follower = new Follower(job.objective(), goal.get(), sum);
      Follower.Result period = follower.solvePeriod(job.goal().getFollow().getPasses());
      Solved solved =
          report(period.verdict(), period.standing().after((long) start[0]))
              .setUndefined(follower.isUndefinedHere())
              .setMismatch(follower.isMismatchedHere())
              .build();
      return new Result(solved, period.agents(), period.hessian());
    }
  }

  /** Each period is a fit from the last estimate, which is all that agents of 0.3.0 know. */
  final class Cold implements PeriodSolver {
    private final Assignment job;
    private final RationedSum sum;
    private double[] start;

    Cold(Assignment job, double[] start, Sum sum) {
      this.job = job;
      this.start = start;
      this.sum = new RationedSum(sum);
    }

    @Override
    public Result solve() {
      sum.renew(job.goal().getFollow().getPasses());
      Solved solved = Fitting.solve(job, start, sum, at -> {});
      SolveProgress reached = solved.getVerdict().getStanding();
      double[] x = Protocol.toArray(reached.getEstimateList());
      start = Vectors.joined(new double[] {(double) reached.getIterations()}, x);
      return new Result(solved, job.epoch().getAgents(), Optional.empty());
    }
  }
}
