package frost.coordinator;

import frost.coordinator.internal.Words;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.proto.v1.Description;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Puts the coordinator's state into a snapshot, or at the end into a result.
 *
 * @param shown the latest run, if there has been one
 */
record Reporter(Roster roster, @Nullable SettledJob settled, @Nullable EpochRun shown) {
  /** There is no epoch while agents are awaited. */
  Snapshot during(@Nullable Epoch epoch, long now) {
    if (epoch == null) return snapshot("waiting", false, awaited(), now);
    int agents = epoch.members.size();
    String who = agents == 1 ? "The agent is " : "The " + agents + " agents are ";
    Task task = epoch.history.task;
    if (epoch.run == null) {
      String what = epoch.links.hasBegun() ? "checking the links." : "preparing the data.";
      return snapshot("starting", false, who + what, now);
    }
    return epoch.watchdog.stalledNanos(now) > Watchdog.STALL_NANOS
            || task.isOverdue(epoch.begunAt, now)
        ? snapshot("stalled", false, "Stalled. " + epoch.watchdog.holdUp(now), now)
        : snapshot("running", false, who + task.activity(epoch.run.activity()) + ".", now);
  }

  private String awaited() {
    List<Member> absent = roster.active().stream().filter(member -> !member.isPresent()).toList();
    if (!absent.isEmpty())
      return "Waiting for " + Words.list(Member.names(absent)) + " to come back.";
    int joined = roster.all().size();
    return joined < roster.job.agents
        ? "Waiting for agents: " + joined + " of " + roster.job.agents + " have joined."
        : "The agents are reading their data.";
  }

  /** Without a fit, the last estimates reported stand in. */
  Result result(Conclusion ending, @Nullable Fit fit, long now) {
    RunHistory history = roster.history;
    List<String> missing =
        Member.names(roster.all().stream().filter(member -> member.dropped).toList());
    String message = ending.message();
    Fit last = fit != null || shown == null ? fit : shown.fit();
    if (roster.job.isOpen() && shown != null && (last != null || ending.outcome().exitCode() == 0))
      message += " This result counts " + Words.list(shown.epoch.names) + ".";
    if (!missing.isEmpty())
      message += " The data of " + Words.list(missing) + " is missing from this result.";
    long rows = history.rows(roster.active(), schema());
    List<String> warnings = new ArrayList<>();
    Optional<String> idle = history.idleNotice();
    if (idle.isPresent()) {
      message += " " + idle.get();
      warnings.add(
          idle.get()
              + " Such a parameter costs nothing, so only the constraints and the start decide its"
              + " value. Bring in an agent whose cost depends on it, or fix it with bounds.");
    }
    for (Description site : Member.descriptions(roster.active()).values())
      warnings.addAll(site.getWarningsList());
    if (settled != null)
      warnings.addAll(history.task.warnings(settled, roster.active(), rows, fit));
    warnings.addAll(history.siteWarnings);
    Snapshot end = snapshot(ending.outcome().label(), true, message, now);
    return new Result(
        ending.outcome(),
        message,
        last,
        rows,
        history.auditRounds,
        missing,
        warnings,
        shown == null ? "" : shown.epoch.links.graphFile(),
        end,
        history.task.findings(),
        end.track() == null ? null : end.track().counts());
  }

  private Snapshot snapshot(String state, boolean finished, String sentence, long now) {
    RunHistory history = roster.history;
    Job job = roster.job;
    long lately = finished ? Long.MIN_VALUE : now - Watchdog.STALL_NANOS;
    return new Snapshot(
        state,
        finished,
        sentence,
        (settled == null ? job.algorithm(false) : settled.algorithm()).name(),
        job.tolerance,
        job.isOpen() && roster.isClosed() ? roster.active().size() : job.agents,
        history.epoch,
        history.rounds,
        history.iterations,
        history.seconds(now),
        roster.all().stream().map(member -> view(member, lately)).toList(),
        shown == null ? List.of() : shown.epoch.links.views(),
        history.trace(),
        history.events(),
        settled != null && settled.kind().sendsOnlySums() && roster.active().size() > 1,
        history.task.track());
  }

  /** One that was last heard before {@code lately} is silent. */
  private Snapshot.AgentView view(Member member, long lately) {
    int id = shown == null || member.dropped ? -1 : shown.epoch.idOf(member);
    String presence =
        !member.isPresent() ? "away" : member.line.heardAt < lately ? "silent" : "present";
    return new Snapshot.AgentView(
        member.name,
        id,
        member.dropped ? "dropped" : presence,
        schema().getSeparatedSitesList().contains(member.name) ? 0 : member.ownRows(),
        member.step,
        member.ownY,
        member.round,
        member.line.computingMillis >= 0,
        member.process.restarts,
        shown == null || id < 0 || !member.isPresent()
            ? List.of()
            : shown.epoch.links.awaitedBy(id),
        member.process.totals());
  }

  private Schema schema() {
    return settled == null ? Schema.getDefaultInstance() : settled.schema();
  }
}
