package frost.agent.internal.sum;

import frost.core.Vectors;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.Sum;
import frost.core.objective.ChangingObjective;
import frost.proto.Protocol;
import frost.proto.v1.Follow;
import frost.proto.v1.PeriodCounts;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import frost.proto.v1.Term;
import java.util.List;
import java.util.function.Consumer;

/**
 * Follows a cost that changes, period by period. Each begins with a sum in which the agents adopt
 * the clock and the counts of whoever is furthest on, so none of this needs the coordinator, and a
 * newcomer is told by the others. Times are in microseconds.
 */
public final class Following {
  /** In that sum, each agent has entries of its own for its clock and its three counts. */
  private static final int FIELDS = 4;

  private long now;

  /** When the job began, by this agent's clock. No reading can show that it was later. */
  private long origin = Long.MAX_VALUE;

  /** From the origin to the end of the last period that was begun. */
  private long deadline;

  private boolean resting;
  private long completed;
  private long late;
  private long unmet;
  private List<Integer> idle = List.of();

  /** Call before the solver goes on. */
  public void setTime(long nanos) {
    now = Math.floorDiv(nanos, 1_000);
  }

  /** The time in nanoseconds before which no term is to be sent, as its period has not begun. */
  public long notBefore() {
    return resting ? 1_000 * (origin + deadline) : Long.MIN_VALUE;
  }

  /** Adds what the periods have shown so far. */
  SolveProgress.Builder describe(SolveProgress.Builder progress) {
    return progress
        .addAllIdle(idle)
        .setPeriods(
            PeriodCounts.newBuilder().setCompleted(completed).setLate(late).setUnmet(unmet));
  }

  /** The start is as the {@link Ledger} gives it. Returns how the last period ended. */
  Solved run(Seat seat, double[] start, Sum sum, Consumer<Standing> onPeriod) {
    Follow plan = seat.order().getGoal().getFollow();
    ChangingObjective cost = seat.objective() instanceof ChangingObjective told ? told : null;
    double[] from = start;
    Solved last = null;
    while (true) {
      long slot = meet(seat, plan, sum) / plan.getPeriodMicros();
      if (last != null && isOver(plan)) return withCounts(last);
      deadline = (slot + 1) * plan.getPeriodMicros();
      if (cost != null) cost.advance(completed + 1, (double) (slot * plan.getPeriodMicros()) / 1e6);
      // The check takes a sum, so it is repeated only for other members, or while it finds
      // something.
      boolean looksForIdle = last == null || !idle.isEmpty();
      last = Fitting.solve(seat, from, new Rationed(sum, plan.getPasses()), at -> {});
      Verdict.Ending ending = Verdict.Ending.valueOf(last.getVerdict().getEnding());
      if (!ending.hasAnswer()) return withCounts(last);
      SolveProgress reached = last.getVerdict().getStanding();
      double[] x = Protocol.toArray(reached.getEstimateList());
      from = Vectors.joined(new double[] {(double) reached.getIterations()}, x);
      if (looksForIdle)
        idle =
            IdleParameters.at(
                x,
                seat.objective(),
                JobConstraints.of(seat.order().getGoal().getConstraints(), seat.objective()),
                sum);
      completed++;
      if (now - origin > deadline) late++;
      if (!ending.isConvergence()) unmet++;
      onPeriod.accept(
          new Standing(
              reached.getIterations(),
              x,
              reached.getLoss(),
              reached.getDistance(),
              reached.getWholeHessian()));
      if (cost != null) cost.estimate(completed, x.clone());
    }
  }

  /** Waits for the next period, and returns the time that all agree on. */
  private long meet(Seat seat, Follow plan, Sum sum) {
    boolean running = origin != Long.MAX_VALUE;
    resting = running && !isOver(plan);
    long clock = running ? Math.max(now - origin, resting ? deadline : 0) : 0;
    double[] own = new double[FIELDS * seat.epoch().getAgents()];
    long[] mine = {clock, completed, late, unmet};
    for (int k = 0; k < FIELDS; k++) own[FIELDS * seat.epoch().getId() + k] = (double) mine[k];
    double[] all = sum.counts(own);
    resting = false;
    long[] most = new long[FIELDS];
    for (int k = 0; k < all.length; k++)
      most[k % FIELDS] = Math.max(most[k % FIELDS], (long) all[k]);
    origin = Math.min(origin, now - most[0]);
    completed = most[1];
    late = most[2];
    unmet = most[3];
    return most[0];
  }

  private boolean isOver(Follow plan) {
    return plan.getPeriods() > 0 && completed >= plan.getPeriods();
  }

  private Solved withCounts(Solved last) {
    Solved.Builder solved = last.toBuilder();
    describe(solved.getVerdictBuilder().getStandingBuilder());
    return solved.build();
  }

  /** A period's share of the sums. */
  private static final class Rationed implements Sum {
    private final Sum sum;
    private long left;

    Rationed(Sum sum, long passes) {
      this.sum = sum;
      left = passes;
    }

    @Override
    public double[] of(Term term) {
      if (left-- <= 0) throw new OutOfRounds();
      return sum.of(term);
    }

    @Override
    public double[] first(double[] values) {
      if (left-- <= 0) throw new OutOfRounds();
      return sum.first(values);
    }
  }
}
