package frost.coordinator;

import frost.coordinator.internal.Track;
import frost.coordinator.report.Outcome;
import frost.core.BadInputException;
import frost.core.Model;
import frost.core.Vectors;
import frost.core.algorithm.Directive;
import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.data.Text;
import frost.proto.Protocol;
import frost.proto.internal.Capabilities;
import frost.proto.internal.PeriodClock;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.Follow;
import frost.proto.v1.PeriodCounts;
import frost.proto.v1.Report;
import frost.proto.v1.Solve;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.Tick;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a changing cost anew in each period. On exact sums the agents keep the clock, and this
 * only books their counts. A method with a step gets a tick for each period.
 */
final class Following extends Fitting {
  /** No cost that a method can follow leads it this far out. */
  private static final double BLOWN_UP = 1e30;

  /** The end of a period of a method with a step, as far as it has been heard. */
  private record Reached(Report report, int agents, long at) {}

  private final Follow plan;
  private final RunHistory history;
  private final PeriodClock clock = new PeriodClock();
  private final TrackLog log = new TrackLog();
  private long restsUntil = Long.MIN_VALUE;
  private double tickSeconds;
  private @Nullable Reached reached;
  private boolean askedToStop;

  /** The job's time at its checkpoint, in case no agent can tell a later one. */
  private long earlierMicros;

  Following(Follow plan, RunHistory history) {
    this.plan = plan;
    this.history = history;
  }

  @Override
  public void check(SettledJob settled, CommonCapabilities capabilities) {
    capabilities.require(Capabilities.FOLLOW, "--follow");
    if (!settled.schema().getModel().equals(Model.CUSTOM))
      throw new BadInputException(
          "--follow is for a cost that changes, and a table does not. Give the agents"
              + " --objective-command or --objective, or leave --follow out.");
    if (!settled.algorithm().takesStep() && !settled.kind().sendsOnlySums())
      throw new BadInputException(
          "--follow needs exact sums, or a method with a step. Leave out --mixing and --weights.");
    if (!keepsResultsOf(settled)) reached = null;
    log.name(List.copyOf(settled.schema().getFeaturesList()));
  }

  /** The agents have been given a period's x, whatever became of its epoch. */
  @Override
  public boolean keepsResultsOf(SettledJob earlier) {
    return earlier.schema().getFeaturesList().equals(log.names());
  }

  @Override
  public boolean expectsChange() {
    return true;
  }

  @Override
  public void addTo(Solve.Builder order, boolean quick, long now) {
    order.getGoalBuilder().setFollow(plan).setWarmPeriods(quick);
    order.setPeriods(periods()).setElapsedMicros(Math.max(clock.elapsed(now), microsCounted()));
  }

  private long microsCounted() {
    return (periods().getCompleted() + periods().getSkipped()) * plan.getPeriodMicros();
  }

  @Override
  public void onProgress(SolveProgress progress, long now) {
    log.add(progress, history.seconds(now));
    clock.adopt(progress.getPeriods());
    clock.adopt(microsCounted() - plan.getPeriodMicros(), now);
    restsUntil = now + 1_000 * plan.getPeriodMicros();
  }

  @Override
  public void addTo(Tick.Builder tick, long now) {
    clock.adopt(earlierMicros, now);
    tick.setPeriod(
        clock.begin(plan, clock.nextStart(now)).toBuilder()
            .setLengthMicros(plan.getPeriodMicros())
            .setClockMicros(clock.elapsed(now)));
    tickSeconds = tick.getPeriod().getSeconds();
    restsUntil = clock.restsUntil();
  }

  @Override
  public void onIterated(Report report, int agents, long now) {
    reached = new Reached(report, agents, now);
  }

  /** The agents may be ahead of the checkpoint, or of an epoch that was broken off. */
  @Override
  public void onReports(List<Report> reports, long now) {
    long unbooked = periods().getCompleted() + 1;
    if (reached != null
        && reports.stream().anyMatch(report -> report.getFollowed().getNumber() == unbooked))
      book(Protocol.toArray(reached.report.getEstimateList()), reached.agents, reached.at);
    reached = null;
    for (Report report : reports) {
      if (!report.hasFollowed()) continue;
      clock.adopt((long) (1e6 * report.getFollowed().getSeconds()), now);
      clock.adopt(PeriodCounts.newBuilder().setCompleted(report.getFollowed().getNumber()).build());
      // The agents may have had the present period already, so the next tick waits for its end.

      clock.begin(plan, clock.elapsed(now));
      restsUntil = clock.restsUntil();
    }
  }

  /** The pilot only warms the method up, as it would take each change of the cost for a fault. */
  @Override
  public Decision afterStage(
      Directive stage, Summary observed, Supplier<Decision> pilot, long now) {
    Directive next = stage;
    if (stage.action() == Directive.Action.ITERATE) {
      int farthest = observed.worst(agent -> Vectors.norm(agent.estimate()));
      if (!(Vectors.norm(observed.agents().get(farthest).estimate()) < BLOWN_UP))
        return new Decision.Diverged(farthest, false);
      history.iterations += plan.getPasses();
      book(observed.mean(), observed.agents().size(), now);
    } else {
      Decision warmUp = pilot.get();
      if (!(warmUp instanceof Decision.Stage first)
          || first.directive().action() != Directive.Action.ITERATE) return warmUp;
      next = first.directive();
    }
    return clock.isOver(plan) || askedToStop
        ? new Decision.OutOfRounds()
        : new Decision.Stage(next, plan.getPasses());
  }

  /** Ends the period of the latest tick. */
  private void book(double[] x, int agents, long endedAt) {
    boolean late = clock.end(true, endedAt);
    log.add(new Track.Row(periods().getCompleted(), tickSeconds, null, late, agents, x));
  }

  @Override
  public boolean isResting(long now) {
    return now < restsUntil;
  }

  @Override
  public String activity(String run) {
    return "following the cost: " + tally();
  }

  /** A last period that only missed the tolerance does not fail the job. */
  @Override
  public Conclusion conclude(Conclusion last) {
    if (last.outcome() == Outcome.CONVERGED)
      return new Conclusion(
          Outcome.CONVERGED, "Followed " + tally() + ". The last: " + last.message());
    if (last.outcome() == Outcome.DIVERGED)
      return new Conclusion(
          last.outcome(), "In period " + (periods().getCompleted() + 1) + ": " + last.message());
    return last.outcome().exitCode() == Outcome.LIMIT_REACHED.exitCode()
        ? stopped().orElseThrow()
        : last;
  }

  @Override
  public Optional<Conclusion> stopped() {
    String estimate =
        track().rows().isEmpty()
            ? ". The coordinator has no period's estimate."
            : ". The estimate is the last period's, and no precision is claimed for it.";
    String advice =
        2 * periods().getUnmet() <= periods().getCompleted()
            ? ""
            : " A job without --follow says why a cost misses the tolerance; it may only"
                + " need more --period-passes.";
    return Optional.of(new Conclusion(Outcome.FOLLOWED, "Followed " + tally() + estimate + advice));
  }

  @Override
  public void askToStop() {
    askedToStop = true;
  }

  @Override
  public boolean isOverdue(long epochBegunAt, long now) {
    return periods().getCompleted() > 0
        && now - Math.max(epochBegunAt, restsUntil)
            > Watchdog.STALL_NANOS + 1_000 * plan.getPeriodMicros();
  }

  @Override
  public Track track() {
    return log.track(periods());
  }

  private PeriodCounts periods() {
    return clock.counts();
  }

  @Override
  public void restore(CoordinatorCheckpoint checkpoint) {
    clock.adopt(checkpoint.getPeriods());
    earlierMicros = (long) (1e6 * checkpoint.getSeconds());
  }

  private String tally() {
    PeriodCounts counts = periods();
    return Text.count(counts.getCompleted(), "period")
        + ", "
        + counts.getLate()
        + " late"
        + (counts.getSkipped() > 0 ? ", " + counts.getSkipped() + " skipped" : "")
        + (counts.getUnmet() > 0 ? ", " + counts.getUnmet() + " short of the tolerance" : "");
  }
}
