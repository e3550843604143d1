package frost.agent.internal.task;

import frost.core.Vectors;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.RidingSum;
import frost.core.internal.sum.Sum;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Period;
import frost.proto.Protocol;
import frost.proto.internal.PeriodClock;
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

  /**
   * Clocks drift by microseconds in so many periods, and each fresh reading costs a thread's turn.
   */
  private static final int PERIODS_PER_FRESH_READING = 8;

  /** An agent has been asked to stop. All see that in the same total, and so in the same period. */
  private static final class Stopped extends RuntimeException {
    Stopped() {
      super(null, null, false, false);
    }
  }

  private final PeriodClock clock = new PeriodClock();

  /** The elapsed time by which the next period is chosen. It comes from totals alone. */
  private long agreedClock;

  /** Whether the last period was late at this agent, until a sum has told the others. */
  private boolean lateHere;

  /** Whether this agent asks the others to end with the period before. */
  private boolean stopping;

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
    return progress.addAllIdle(idle).setPeriods(clock.counts());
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
            ? PeriodSolver.warm(job, start, carryingClock(job, sum, host))
            : new PeriodSolver.Cold(job, start, sum);
    meet(job, sum, host);
    stopping = false;
    // A member came or went after the last period. Agents of 0.3.0 then solve one more.
    if (warm && clock.isOver(plan) && start[0] > 0 && start.length > 1) return unchanged(start);
    Solved last = period(job, solver, sum, host, true);
    while (Verdict.Ending.fromWire(last.getVerdict().getEnding()).hasAnswer()) {
      if (warm && !clock.isOver(plan)) rest(host);
      else meet(job, sum, host);
      if (clock.isOver(plan)) break;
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
    Follow plan = job.goal().getFollow();
    var begun = clock.begin(plan, agreedClock);
    host.feed()
        .begin(job.objective(), clock.originNanos(), 1_000 * plan.getPeriodMicros(), clock.slot());
    if (!stopping && job.objective() instanceof ChangingObjective cost)
      cost.advance(begun.getNumber(), begun.getSeconds());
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
    lateHere = clock.end(ending.isConvergence(), host.now());
    PeriodFacts.Builder facts =
        PeriodFacts.newBuilder()
            .setSeconds(begun.getSeconds())
            .setMet(ending.isConvergence())
            .setLate(lateHere)
            .setAgents(result.agents());
    host.progress(describe(reached.toBuilder().setPeriod(facts)));
    host.interim(Answer.of(job, FOLLOWED, reached));
    host.feed()
        .deliver(
            new Period(
                begun.getNumber(), x, facts.getMet(), lateHere, result.agents(), result.hessian()),
            host.now());
    return result.solved();
  }

  /** Waits for the next period, which is a later one if the agreed clock has passed it. */
  private void rest(Host host) {
    host.restUntil(clock.restsUntil());
    agreedClock = clock.notBeforeDeadline(agreedClock);
  }

  /** Waits for the next period, if there is one, and takes a sum of the clocks and the counts. */
  private void meet(Assignment job, Sum sum, Host host) {
    Follow plan = job.goal().getFollow();
    if (!clock.hasBegun()) adoptCoordinatorsCounts(job);
    else if (!clock.isOver(plan)) rest(host);
    long elapsed = clock.hasBegun() ? clock.elapsed(host.now()) : job.order().getElapsedMicros();
    PeriodCounts own = clock.counts();
    long[] mine = {elapsed, own.getCompleted(), own.getLate(), own.getUnmet()};
    long[] most = largest(sum.counts(inOwnPlace(job, mine)), mine.length);
    adoptClock(most[0], host);
    clock.adopt(
        PeriodCounts.newBuilder().setCompleted(most[1]).setLate(most[2]).setUnmet(most[3]).build());
    lateHere = false;
  }

  /** If all agents are new, none has an estimate, so they solve the last period at the least. */
  private void adoptCoordinatorsCounts(Assignment job) {
    PeriodCounts heard = job.order().getPeriods();
    long periods = job.goal().getFollow().getPeriods();
    long completed =
        periods > 0 ? Math.min(heard.getCompleted(), periods - 1) : heard.getCompleted();
    clock.adopt(heard.toBuilder().setCompleted(completed).build());
  }

  /** The estimate that the agents had, for which nothing is claimed. */
  private static Solved unchanged(double[] start) {
    double[] x = Arrays.copyOfRange(start, 1, start.length);
    Standing last = new Standing((long) start[0], x, Double.NaN, Double.NaN, false);
    return Fitting.report(Verdict.of(Verdict.Ending.OUT_OF_ROUNDS), last).build();
  }

  /** Each sum also takes the clocks, and counts the agents that were last late or want to stop. */
  private Sum carryingClock(Assignment job, Sum sum, Host host) {
    return new RidingSum(
        sum,
        () ->
            Vectors.joined(
                new double[] {lateHere ? 1 : 0, stopping ? 1 : 0}, inOwnPlace(job, reading(host))),
        totals -> {
          if (totals[0] > 0 && !lateHere)
            clock.adopt(PeriodCounts.newBuilder().setLate(clock.counts().getLate() + 1).build());
          lateHere = false;
          if (totals[1] > 0) throw new Stopped();
          adoptClock(largest(Arrays.copyOfRange(totals, 2, totals.length), 1)[0], host);
        });
  }

  /**
   * The others' clocks lag by the age of this reading, which dates from before the cost was
   * evaluated. A rest of no length renews it.
   */
  private long reading(Host host) {
    if (clock.counts().getCompleted() % PERIODS_PER_FRESH_READING == 0) host.restUntil(host.now());
    return clock.elapsed(host.now());
  }

  private void adoptClock(long furthest, Host host) {
    agreedClock = furthest;
    clock.adopt(furthest, host.now());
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
}
