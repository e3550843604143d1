package frost.agent.internal.task;

import frost.core.Vectors;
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

/**
 * Follows a cost that changes, period by period. Each begins with a sum in which the agents adopt
 * the clock and the counts of whoever is furthest on, so none of this needs the coordinator, and a
 * newcomer is told by the others. Times are in microseconds.
 */
final class Following implements Task {
  private static final String FOLLOWED = "followed";

  /** In that sum, each agent has entries of its own for its clock and its three counts. */
  private static final int FIELDS = 4;

  /** When the job began, by this agent's clock. No reading can show that it was later. */
  private long origin = Long.MAX_VALUE;

  /** From the origin to the end of the last period that was begun. */
  private long deadline;

  private long completed;
  private long late;
  private long unmet;
  private List<Integer> idle = List.of();

  @Override
  public boolean isAskedFor(Assignment job) {
    return job.goal().hasFollow();
  }

  @Override
  public boolean canBeReplayed() {
    return false;
  }

  /** Adds what the periods have shown so far. */
  private SolveProgress.Builder describe(SolveProgress.Builder progress) {
    return progress
        .addAllIdle(idle)
        .setPeriods(
            PeriodCounts.newBuilder().setCompleted(completed).setLate(late).setUnmet(unmet));
  }

  @Override
  public Solved run(Assignment job, double[] start, Sum sum, Host host) {
    Solved.Builder solved = lastPeriod(job, start, sum, host).toBuilder();
    SolveProgress reached = describe(solved.getVerdictBuilder().getStandingBuilder()).build();
    Verdict.Ending ending = Verdict.Ending.fromWire(solved.getVerdict().getEnding());
    if (ending.hasAnswer())
      host.answer(Answer.of(job, ending.isConvergence() ? ending.outcome : FOLLOWED, reached));
    return solved.build();
  }

  private Solved lastPeriod(Assignment job, double[] start, Sum sum, Host host) {
    Follow plan = job.goal().getFollow();
    ChangingObjective cost = job.objective() instanceof ChangingObjective told ? told : null;
    double[] from = start;
    Solved last = null;
    while (true) {
      long slot = meet(job, plan, sum, host) / plan.getPeriodMicros();
      if (last != null && isOver(plan)) return last;
      deadline = (slot + 1) * plan.getPeriodMicros();
      if (cost != null) cost.advance(completed + 1, (double) (slot * plan.getPeriodMicros()) / 1e6);
      // The check takes a sum, so it is repeated only for other members, or while it finds
      // something.
      boolean looksForIdle = last == null || !idle.isEmpty();
      last = Fitting.solve(job, from, new Rationed(sum, plan.getPasses()), at -> {});
      Verdict.Ending ending = Verdict.Ending.fromWire(last.getVerdict().getEnding());
      if (!ending.hasAnswer()) return last;
      SolveProgress reached = last.getVerdict().getStanding();
      double[] x = Protocol.toArray(reached.getEstimateList());
      from = Vectors.joined(new double[] {(double) reached.getIterations()}, x);
      if (looksForIdle)
        idle =
            IdleParameters.at(
                x,
                job.objective(),
                JobConstraints.of(job.goal().getConstraints(), job.objective()),
                sum);
      completed++;
      if (micros(host) - origin > deadline) late++;
      if (!ending.isConvergence()) unmet++;
      host.progress(describe(reached.toBuilder()));
      host.interim(Answer.of(job, FOLLOWED, reached));
      if (cost != null) cost.estimate(completed, x.clone());
    }
  }

  /** Waits for the next period, and returns the time that all agree on. */
  private long meet(Assignment job, Follow plan, Sum sum, Host host) {
    boolean running = origin != Long.MAX_VALUE;
    boolean resting = running && !isOver(plan);
    if (resting) host.restUntil(1_000 * (origin + deadline));
    long clock = running ? Math.max(micros(host) - origin, resting ? deadline : 0) : 0;
    double[] own = new double[FIELDS * job.epoch().getAgents()];
    long[] mine = {clock, completed, late, unmet};
    for (int k = 0; k < FIELDS; k++) own[FIELDS * job.epoch().getId() + k] = (double) mine[k];
    double[] all = sum.counts(own);

    long[] most = new long[FIELDS];
    for (int k = 0; k < all.length; k++)
      most[k % FIELDS] = Math.max(most[k % FIELDS], (long) all[k]);
    origin = Math.min(origin, micros(host) - most[0]);
    completed = most[1];
    late = most[2];
    unmet = most[3];
    return most[0];
  }

  private boolean isOver(Follow plan) {
    return plan.getPeriods() > 0 && completed >= plan.getPeriods();
  }

  private static long micros(Host host) {
    return Math.floorDiv(host.now(), 1_000);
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
