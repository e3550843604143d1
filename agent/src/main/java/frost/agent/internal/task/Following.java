package frost.agent.internal.task;

import frost.core.Vectors;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.RidingSum;
import frost.core.internal.sum.Sum;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Period;
import frost.proto.Protocol;
import frost.proto.v1.Follow;
import frost.proto.v1.PeriodCounts;
import frost.proto.v1.PeriodFacts;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Solved;
import java.util.Arrays;
import java.util.List;

/**
 * Follows a cost that changes, period by period. The agents first take a sum in which they adopt
 * the clock and the counts of whoever is furthest on, so none of this needs the coordinator, and a
 * newcomer is told by the others. After that the solver's own sums carry the clock, unless an agent
 * of 0.3.0 takes part, which expects such a sum before each period. Times are in microseconds.
 */
final class Following implements Task {
  private static final String FOLLOWED = "followed";

  /** An agent has been asked to stop. All see that in the same total, and so in the same period. */
  private static final class Stopped extends RuntimeException {
    Stopped() {
      super(null, null, false, false);
    }
  }

  /** When the job began, by this agent's clock. No reading can show that it was later. */
  private long origin = Long.MAX_VALUE;

  /** From the origin to the end of the last period that was begun. */
  private long deadline;

  /** The furthest that any agent's clock was from its origin, as of the last sum. */
  private long agreedClock;

  /** Whether the last period was late at this agent, until a sum has counted it. */
  private boolean lateHere;

  /** Whether this agent asks the others to end with the period before. */
  private boolean stopping;

  private long completed;
  private long skipped;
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
            PeriodCounts.newBuilder()
                .setCompleted(completed)
                .setSkipped(skipped)
                .setLate(lateSoFar())
                .setUnmet(unmet));
  }

  @Override
  public Solved run(Assignment job, double[] start, Sum sum, Host host) {
    Solved.Builder solved = lastPeriod(job, start, sum, host).toBuilder();
    SolveProgress reached = describe(solved.getVerdictBuilder().getStandingBuilder()).build();
    host.feed().end();
    Verdict.Ending ending = Verdict.Ending.fromWire(solved.getVerdict().getEnding());
    if (ending.hasAnswer())
      host.answer(Answer.of(job, ending.isConvergence() ? ending.outcome : FOLLOWED, reached));
    return solved.build();
  }

  private Solved lastPeriod(Assignment job, double[] start, Sum sum, Host host) {
    Follow plan = job.goal().getFollow();
    boolean warm = job.goal().getWarmPeriods();
    PeriodSolver solver =
        warm
            ? new PeriodSolver.Warm(job, start, carryingClock(job, sum, host))
            : new PeriodSolver.Cold(job, start, sum);
    meet(job, sum, host);
    stopping = false;
    Solved last = period(job, solver, sum, host, true);
    while (Verdict.Ending.fromWire(last.getVerdict().getEnding()).hasAnswer()) {
      if (warm && !isOver(plan)) rest(host);
      else meet(job, sum, host);
      if (isOver(plan)) break;
      stopping = warm && host.isAskedToStop();
      try {
        last = period(job, solver, sum, host, false);
      } catch (Stopped agreed) {
        break;
      }
    }
    return last;
  }

  /** Begins the period that has come by the agreed clock, solves it, and tells the result. */
  private Solved period(Assignment job, PeriodSolver solver, Sum sum, Host host, boolean first) {
    long length = job.goal().getFollow().getPeriodMicros();
    long slot = agreedClock / length;
    deadline = (slot + 1) * length;
    double seconds = (double) (slot * length) / 1e6;
    host.feed().begin(job.objective(), 1_000 * origin, 1_000 * length, slot);
    if (!stopping && job.objective() instanceof ChangingObjective cost)
      cost.advance(completed + 1, seconds);
    PeriodSolver.Result result = solver.solve();
    Verdict.Ending ending = Verdict.Ending.fromWire(result.solved().getVerdict().getEnding());
    if (!ending.hasAnswer()) return result.solved();
    SolveProgress reached = result.solved().getVerdict().getStanding();
    double[] x = Protocol.toArray(reached.getEstimateList());
    // The check takes a sum, so it is repeated only for other members, or while it finds something.
    if (first || !idle.isEmpty())
      idle =
          IdleParameters.at(
              x,
              job.objective(),
              JobConstraints.of(job.goal().getConstraints(), job.objective()),
              sum);
    completed++;
    skipped = Math.max(0, slot + 1 - completed);
    lateHere = micros(host) - origin > deadline;
    if (!ending.isConvergence()) unmet++;
    PeriodFacts.Builder facts =
        PeriodFacts.newBuilder()
            .setSeconds(seconds)
            .setMet(ending.isConvergence())
            .setLate(lateHere)
            .setAgents(result.agents());
    host.progress(describe(reached.toBuilder().setPeriod(facts)));
    host.interim(Answer.of(job, FOLLOWED, reached));
    host.feed()
        .deliver(
            new Period(completed, x, facts.getMet(), lateHere, result.agents(), result.hessian()),
            host.now());
    return result.solved();
  }

  /** Waits for the next period, which is a later one if the agreed clock has passed it. */
  private void rest(Host host) {
    host.restUntil(1_000 * (origin + deadline));
    agreedClock = Math.max(agreedClock, deadline);
  }

  /** Waits for the next period, if there is one, and takes a sum of the clocks and the counts. */
  private void meet(Assignment job, Sum sum, Host host) {
    boolean running = origin != Long.MAX_VALUE;
    if (running && !isOver(job.goal().getFollow())) rest(host);
    long[] mine = {running ? micros(host) - origin : 0, completed, lateSoFar(), unmet};
    long[] most = largest(sum.counts(inOwnPlace(job, mine)), mine.length);
    adoptClock(most[0], host);
    completed = most[1];
    late = most[2];
    lateHere = false;
    unmet = most[3];
  }

  /** Each sum also takes the clocks, and counts the agents that were last late or want to stop. */
  private Sum carryingClock(Assignment job, Sum sum, Host host) {
    return new RidingSum(
        sum,
        () ->
            Vectors.joined(
                new double[] {lateHere ? 1 : 0, stopping ? 1 : 0},
                inOwnPlace(job, micros(host) - origin)),
        totals -> {
          if (totals[0] > 0) late++;
          lateHere = false;
          if (totals[1] > 0) throw new Stopped();
          adoptClock(largest(Arrays.copyOfRange(totals, 2, totals.length), 1)[0], host);
        });
  }

  private void adoptClock(long furthest, Host host) {
    agreedClock = furthest;
    origin = Math.min(origin, micros(host) - furthest);
  }

  /** A sum cannot take a maximum, so each agent has entries of its own. */
  private static double[] inOwnPlace(Assignment job, long... fields) {
    double[] entries = new double[fields.length * job.epoch().getAgents()];
    for (int k = 0; k < fields.length; k++)
      entries[fields.length * job.epoch().getId() + k] = (double) fields[k];
    return entries;
  }

  private static long[] largest(double[] entries, int fields) {
    long[] most = new long[fields];
    for (int k = 0; k < entries.length; k++)
      most[k % fields] = Math.max(most[k % fields], (long) entries[k]);
    return most;
  }

  private long lateSoFar() {
    return late + (lateHere ? 1 : 0);
  }

  private boolean isOver(Follow plan) {
    return plan.getPeriods() > 0 && completed >= plan.getPeriods();
  }

  private static long micros(Host host) {
    return Math.floorDiv(host.now(), 1_000);
  }
}
