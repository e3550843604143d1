package frost.coordinator;

import frost.coordinator.internal.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How long to wait for an absent agent, and whether the job can go on without it. */
final class Absences {
  /** Time for a link check by broadcast, and for another by unicast. */
  private static final int TRIAL_TIMEOUTS = 2;

  /** Added to the patience at the start, so that Java can start on a small or busy host. */
  private static final Duration START_UP = Duration.ofSeconds(15);

  private final Coordinator coordinator;
  private final Job job;
  private final Roster roster;
  private final RunHistory history;
  private final long startedAt;

  /** The members, and the absent among them, when it last proved that none could be left out. */
  private List<List<Member>> needed = List.of();

  Absences(Coordinator coordinator, long now) {
    this.coordinator = coordinator;
    job = coordinator.job;
    roster = coordinator.roster;
    history = coordinator.history;
    startedAt = now;
  }

  void onTime(long now) {
    if (!roster.isClosed()) {
      awaitFirstJoins(now);
      return;
    }
    if (leaveOutAbsent(now)) return;
    for (Member member : roster.active()) {
      if (member.isPresent() || member.line.silentNanos(now) <= job.patience.toNanos()) continue;
      giveUp(member, "has been away for over " + Job.seconds(job.patience), now);
      return;
    }
  }

  /** Gives up on a computation that never ends. */
  void checkComputing(long now) {
    for (Member member : roster.active()) {
      if (member.line.computingMillis > job.computeTimeout.toMillis())
        coordinator.abort(
            member.name
                + " has been in one computation for over "
                + Job.seconds(job.computeTimeout)
                + ". If that is expected, raise --compute-timeout.",
            now);
    }
  }

  /** Gives up on an agent that fails on each restart, which would renew the patience for ever. */
  void onLost(Member member, long now) {
    if (!roster.isClosed()) return;
    member.countLoss(history.iterations);
    if (member.isFutile(history.iterations))
      giveUp(
          member,
          "was lost " + Member.MOST_FUTILE_LOSSES + " times without one iteration between",
          now);
  }

  /** The others do not wait out their patience for a newcomer that cannot reach them. */
  void onLinkCheck(Epoch epoch, long now) {
    if (epoch.members.stream().noneMatch(member -> member.onTrial)) return;
    List<Member> cutOff = epoch.links.unconnected();
    long overdue = now - TRIAL_TIMEOUTS * job.timeout.toNanos();
    if (!cutOff.isEmpty()
        && cutOff.stream().allMatch(member -> member.onTrial && member.takenInAt < overdue))
      sendAway(cutOff, "has found no way to the other agents", now);
  }

  /** Whether the job has gone on without absent agents that it need not wait for. */
  private boolean leaveOutAbsent(long now) {
    // After the coordinator's own restart, the agents need a moment to dial again.
    boolean hadTime = now - startedAt > job.timeout.toNanos();
    List<Member> absent =
        roster.active().stream()
            .filter(member -> !member.isPresent() && job.lineup.leavesOutAtOnce(job, member))
            .filter(member -> hadTime || !member.call.getName().isEmpty())
            .toList();
    List<List<Member>> question = List.of(roster.active(), absent);
    if (question.equals(needed)) return false;
    List<String> left = new ArrayList<>();
    for (Member member : absent) {
      if (drop(member, "has left", now).isEmpty()) left.add(member.name);
    }
    needed = left.isEmpty() ? question : List.of();
    if (!left.isEmpty()) coordinator.onDropped(left, now);
    return !left.isEmpty();
  }

  void onGone(String name, String how, long now) {
    if (!roster.isClosed()) {
      coordinator.abort("Agent " + name + " is gone: " + how + ".", now);
      return;
    }
    for (Member member : roster.active()) {
      if (!member.name.equals(name)) continue;
      if (member.isPresent()) roster.lose(member, how, now);
      giveUp(member, "is gone: " + how, now);
    }
  }

  private void awaitFirstJoins(long now) {
    List<String> joined = Member.names(roster.all());
    if (joined.size() >= job.agents || now - startedAt <= job.joinPatience.plus(START_UP).toNanos())
      return;
    List<String> absent = job.sites.stream().filter(name -> !joined.contains(name)).toList();
    coordinator.abort(
        String.format(
            Locale.ROOT,
            "Only %d of %d agents joined within %s%s. Check the others' logs, their --coordinator"
                + " and --key, or raise --patience.",
            joined.size(),
            job.agents,
            Job.seconds(job.joinPatience),
            !absent.isEmpty()
                ? " (not " + Words.list(absent) + ")"
                : joined.isEmpty() ? "" : " (" + Words.list(joined) + ")"),
        now);
  }

  /** Goes on without agents that reach the coordinator but not the other agents, if it can. */
  void onCutOff(List<String> names, long now) {
    sendAway(
        roster.active().stream().filter(member -> names.contains(member.name)).toList(),
        "has been cut off from the other agents for over " + Job.seconds(job.patience),
        now);
  }

  private void sendAway(List<Member> leaving, String what, long now) {
    for (Member member : leaving) {
      if (!dropOrFail(member, what, now)) return;
      roster.sendAway(
          member,
          "The job has gone on without "
              + member.name
              + ", which is cut off from the other agents. 'frost doctor' shows who hears whom.",
          now);
    }
    coordinator.onDropped(Member.names(leaving), now);
  }

  private void giveUp(Member member, String what, long now) {
    if (!member.dropped && dropOrFail(member, what, now))
      coordinator.onDropped(List.of(member.name), now);
  }

  /** Whether the job can go on without it. If not, the job has ended. */
  private boolean dropOrFail(Member member, String what, long now) {
    drop(member, what, now).ifPresent(why -> coordinator.abort(why, now));
    return member.dropped;
  }

  /** Goes on without it, or says why the job cannot. */
  private Optional<String> drop(Member member, String what, long now) {
    String failure = member.lastFailure.isEmpty() ? "" : " Its last failure: " + member.lastFailure;
    String why = "Agent " + member.name + " " + what + "." + failure;
    Optional<String> obstacle = obstacleOrDrop(member);
    long rows = member.ownRows();
    String share = rows == 0 ? "cost." : rows < 0 ? "rows." : rows + " rows.";
    if (obstacle.isEmpty())
      history.note("dropped", why + " The run goes on without its " + share, now);
    return obstacle.map(reason -> why + " " + reason);
  }

  private Optional<String> obstacleOrDrop(Member member) {
    Optional<Member> strict =
        roster.active().stream().filter(each -> each.call.getNeedsAllSites()).findFirst();
    if (strict.isPresent())
      return Optional.of(
          "The --min-sites of "
              + strict.get().name
              + " forbids going on, since the totals before and after would reveal the lost site's"
              + " term. Run the job again.");
    if (!job.continueOnLoss && !member.onTrial)
      return Optional.of(
          "Run the job again, with --on-agent-loss continue if it may finish without that data.");
    if (roster.active().size() == 1) return Optional.of("No agent is left.");
    return job.lineup.leaveOut(roster, member);
  }
}
