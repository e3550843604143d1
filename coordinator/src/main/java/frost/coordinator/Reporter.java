package frost.coordinator;

import frost.coordinator.report.Fit;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.algorithm.Algorithm;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts the coordinator's state into snapshots, and at the end into a result. */
final class Reporter {
  private final Job job;
  private final Roster roster;
  private final RunHistory history;
  private Algorithm algorithm;
  private @Nullable SettledJob settled;

  /**
   * The latest epoch that found its graph. It outlives a loss, to show and for a failed run's fit.
   */
  private @Nullable Epoch shown;

  Reporter(Job job, Roster roster, RunHistory history) {
    this.job = job;
    this.roster = roster;
    this.history = history;
    algorithm = job.algorithm(false);
  }

  void onSettled(SettledJob settled) {
    this.settled = settled;
    algorithm = settled.algorithm();
  }

  void show(Epoch epoch) {
    shown = epoch;
  }

  /** Between epochs. */
  Snapshot waiting(long now) {
    List<String> absent =
        roster.active().stream()
            .filter(member -> !member.isPresent())
            .map(member -> member.name)
            .toList();
    int joined = roster.all().size();
    String sentence = "The agents are reading their data.";
    if (joined < job.agents)
      sentence = "Waiting for agents: " + joined + " of " + job.agents + " have joined.";
    if (!absent.isEmpty()) sentence = "Waiting for " + Ending.list(absent) + " to come back.";
    return snapshot("waiting", false, sentence, now);
  }

  Snapshot during(Epoch epoch, boolean stalled, long now) {
    boolean started = epoch.graph() != null;
    if (started && (stalled || history.task.isOverdue(epoch.begunAt, now)))
      return snapshot("stalled", false, "Stalled. " + Watchdog.holdUp(epoch, now), now);
    String who =
        epoch.members.size() == 1
            ? "The agent is "
            : "The " + epoch.members.size() + " agents are ";
    return snapshot(started ? "running" : "starting", false, who + epoch.activity() + ".", now);
  }

  /** Without a fit, the last estimates reported stand in. */
  Result result(Ending ending, @Nullable Fit fit, long now) {
    List<String> missing =
        roster.all().stream().filter(member -> member.dropped).map(member -> member.name).toList();
    String message = ending.message();
    Fit last = fit != null || shown == null ? fit : shown.fit();
    if (job.isOpen() && shown != null && (last != null || ending.outcome().exitCode() == 0))
      message += " This result counts " + Ending.list(shown.names) + ".";
    if (!missing.isEmpty())
      message += " The data of " + Ending.list(missing) + " is missing from this result.";
    long rows =
        history.rows(
            roster.active(), settled == null ? Schema.getDefaultInstance() : settled.schema());
    List<String> warnings = new ArrayList<>();
    Optional<String> idle = history.idleNotice();
    if (idle.isPresent()) {
      message += " " + idle.get();
      warnings.add(
          idle.get()
              + " Such a parameter costs nothing, so only the constraints and the start decide its"
              + " value. Bring in an agent whose cost depends on it, or fix it with bounds.");
    }
    for (Member member : roster.active()) {
      if (member.description != null) warnings.addAll(member.description.getWarningsList());
    }
    if (settled != null)
      warnings.addAll(history.task.warnings(settled, roster.active(), rows, fit));
    warnings.addAll(history.siteWarnings);

    return new Result(
        ending.outcome(),
        message,
        last,
        rows,
        history.auditRounds,
        missing,
        warnings,
        shown == null ? "" : shown.links.graphFile(),
        snapshot(ending.outcome().label(), true, message, now),
        history.task.findings(),
        history.task.periods(),
        settled != null && settled.kind().sendsOnlySums() && roster.active().size() > 1);
  }

  private Snapshot snapshot(String state, boolean finished, String sentence, long now) {
    return new Snapshot(
        state,
        finished,
        sentence,
        algorithm.name(),
        job.tolerance,
        job.isOpen() && roster.isClosed() ? roster.active().size() : job.agents,
        history.epoch,
        history.rounds,
        history.iterations,
        history.seconds(now),
        SnapshotViews.agents(
            roster.all(), shown, finished ? Long.MIN_VALUE : now - Watchdog.STALL_NANOS),
        shown == null ? List.of() : shown.links.views(),
        history.trace(),
        history.events(),
        history.task.track());
  }
}
