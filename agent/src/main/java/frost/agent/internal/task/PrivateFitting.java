package frost.agent.internal.task;

import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Cores;
import frost.core.internal.sharing.ReducedCost;
import frost.core.internal.solver.Goal;
import frost.core.internal.solver.Solver;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.Sum;
import frost.proto.v1.Solved;
import org.slf4j.LoggerFactory;

/** A fit of shared variables, whose verdict covers each agent's private ones too. */
final class PrivateFitting implements Task {
  /**
   * Private variables inherit the shared ones' errors, so those are found this much more exactly.
   */
  private static final double MARGIN = 100;

  /** A margin must not ask for more than rounding allows. */
  private static final double FINEST = 1e-11;

  private static final int MOST_TRIES = 3;

  @Override
  public boolean isAskedFor(Assignment job) {
    return job.cost() instanceof ReducedCost;
  }

  @Override
  public Solved run(Assignment job, double[] start, Sum sum, Host host) {
    ReducedCost cost = (ReducedCost) job.objective();
    double tolerance = job.goal().getTolerance();
    Standing last =
        new Standing((long) start[0], new double[cost.dimension()], Double.NaN, Double.NaN, true);
    Solved.Builder solved;
    try {
      Goal goal = goal(job, start, sum, tolerance);
      Verdict.Ending first = null;
      for (int tries = 1; ; tries++) {
        long before = last.iterations();
        Solver solver =
            new Solver(
                cost,
                goal,
                sum,
                Cores.ONE,
                at -> host.progress(Fitting.progress(at.after(before))));
        Verdict shared = solver.solve();
        last = solver.standing().after(before);
        // That a finer tolerance is out of reach says nothing against the job's own.
        if (first == null) first = shared.ending();
        else if (shared.distance() < tolerance)
          shared = Verdict.at(first, shared.distance(), shared.units());
        else shared = Verdict.of(Verdict.Ending.STALLED);
        ReducedCost.Judgement whole = cost.judge(shared, last.estimate(), tolerance, true, sum);
        boolean inherited =
            shared.ending().isConvergence()
                && whole.verdict().ending() == Verdict.Ending.PRIVATE_UNSETTLED;
        if (!inherited || tries == MOST_TRIES) {
          solved =
              report(cost, whole, last)
                  .setUndefined(solver.isUndefinedHere())
                  .setMismatch(solver.isMismatchedHere());
          if (whole.verdict().ending().hasAnswer())
            solved
                .getVerdictBuilder()
                .getStandingBuilder()
                .addAllIdle(IdleParameters.at(last.estimate(), cost, goal.constraints(), sum));
          break;
        }
        goal = goal.from(last.estimate(), Math.max(Kinks.ROUNDING, shared.distance() / MARGIN));
      }
    } catch (Sum.OutOfRounds e) {
      solved = Fitting.report(Verdict.of(Verdict.Ending.OUT_OF_ROUNDS), last);
    }
    return Fitting.answered(job, solved.build(), host);
  }

  /** Each period goes on from the last. One that has converged takes a sum more. */
  static PeriodSolver periods(Assignment job, double[] start, Sum sum) {
    ReducedCost cost = (ReducedCost) job.objective();
    double tolerance = job.goal().getTolerance();
    double finer = Math.max(tolerance / MARGIN, Math.min(tolerance, FINEST));
    return new PeriodSolver.Warm(job, start, () -> goal(job, start, sum, finer), sum) {
      @Override
      Solved.Builder report(Verdict verdict, Standing last) {
        return verdict.ending().isConvergence()
            ? PrivateFitting.report(
                cost, cost.judge(verdict, last.estimate(), tolerance, false, sum), last)
            : super.report(verdict, last);
      }
    };
  }

  private static Goal goal(Assignment job, double[] start, Sum sum, double tolerance) {
    Goal goal = Fitting.goal(job, start);
    return goal.from(
        start.length > 1 ? goal.start() : ((ReducedCost) job.objective()).meanGuess(sum),
        tolerance);
  }

  private static Solved.Builder report(
      ReducedCost cost, ReducedCost.Judgement whole, Standing last) {
    if (whole.faulty())
      LoggerFactory.getLogger(PrivateFitting.class)
          .warn("In this agent's private variables, {}.", cost.diagnosis());
    return Fitting.report(whole.verdict(), last).setPrivateFault(whole.faulty());
  }
}
