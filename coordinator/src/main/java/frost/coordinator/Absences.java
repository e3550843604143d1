package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.internal.books.Ending;
import frost.coordinator.internal.books.Member;
import frost.coordinator.internal.books.RunHistory;
import frost.proto.v1.Spelling;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How long to wait for an absent agent, and whether the job can go on without it. */
final class Absences {
  /** What follows when the waiting ends. */
  interface Listener {
    void onDropped(List<String> names, long now);

    void onHopeless(String why, long now);
  }

  private static final int MOST_FUTILE_LOSSES = 10;

  /**
   * Time for Java to start on a small or busy host. A short patience is not meant to rule that out.
   */
  private static final Duration START_UP = Duration.ofSeconds(15);

  private final Job job;
  private final Roster roster;
  private final RunHistory history;
  private final Listener listener;
  private final long startedAt;

  Absences(Job job, Roster roster, RunHistory history, Listener listener, long now) {
    this.job = job;
    this.roster = roster;
    this.history = history;
    this.listener = listener;
    startedAt = now;
  }

  void onTime(long now) {
    if (!roster.isClosed()) {
      awaitFirstJoins(now);
      return;
    }
    roster.active().stream()
        .filter(member -> !member.isPresent() && now - member.awaySince > job.patience.toNanos())
        .findFirst()
        .ifPresent(
            member -> giveUp(member, "has been away for over " + Job.seconds(job.patience), now));
  }

  /** A supervisor that restarts a failing agent must not renew the patience for ever. */
  void onLost(Member member, long now) {
    if (roster.isClosed() && member.countLoss(history.iterations) >= MOST_FUTILE_LOSSES) {
      giveUp(
          member, "was lost " + MOST_FUTILE_LOSSES + " times without one iteration between", now);
    }
  }

  void onGone(String name, String how, long now) {
    if (!roster.isClosed()) {
      listener.onHopeless("Agent " + name + " is gone: " + how + ".", now);
      return;
    }
    for (Member member : roster.active()) {
      if (!member.name.equals(name)) continue;
      if (member.isPresent()) roster.lose(member, how, now);
      giveUp(member, "is gone: " + how, now);
    }
  }

  private void awaitFirstJoins(long now) {
    List<String> joined = roster.all().stream().map(member -> member.name).toList();
    if (joined.size() == job.agents || now - startedAt <= job.joinPatience.plus(START_UP).toNanos())
      return;
    List<String> absent = job.sites.stream().filter(name -> !joined.contains(name)).toList();
    listener.onHopeless(
        String.format(
            Locale.ROOT,
            "Only %d of %d agents joined within %s%s. Check the others' logs, their --coordinator"
                + " and --key, or raise --patience.",
            joined.size(),
            job.agents,
            Job.seconds(job.joinPatience),
            !absent.isEmpty()
                ? " (not " + Ending.list(absent) + ")"
                : joined.isEmpty() ? "" : " (" + Ending.list(joined) + ")"),
        now);
  }

  /** Goes on without agents that reach the coordinator but not the other agents, if it can. */
  void onCutOff(List<String> names, long now) {
    List<Member> leaving =
        roster.active().stream().filter(member -> names.contains(member.name)).toList();
    for (Member member : leaving) {
      if (!drop(
          member,
          "has been cut off from the other agents for over " + Job.seconds(job.patience),
          now)) return;
      roster.sendAway(
          member,
          "The job has gone on without "
              + member.name
              + ", which is cut off from the other agents. 'frost doctor' shows who hears whom.");
    }
    listener.onDropped(names, now);
  }

  private void giveUp(Member member, String what, long now) {
    if (!member.dropped && drop(member, what, now)) listener.onDropped(List.of(member.name), now);
  }

  /** Whether the job can go on without it. If not, the listener has been told. */
  private boolean drop(Member member, String what, long now) {
    String why =
        "Agent "
            + member.name
            + " "
            + what
            + "."
            + (member.lastFailure.isEmpty() ? "" : " Its last failure: " + member.lastFailure);
    Optional<Member> strict =
        roster.active().stream().filter(each -> each.call.getNeedsAllSites()).findFirst();
    if (strict.isPresent()) {
      listener.onHopeless(
          why
              + " The --min-sites of "
              + strict.get().name
              + " forbids going on, since the totals before and after would reveal the lost site's"
              + " term. Run the job again.",
          now);
    } else if (!job.continueOnLoss) {
      listener.onHopeless(
          why
              + " Run the job again, with --on-agent-loss continue if it may finish without that"
              + " data.",
          now);
    } else if (roster.active().size() == 1) {
      listener.onHopeless(why + " No agent is left.", now);
    } else if (holdsAWholeClass(member)) {
      listener.onHopeless(
          why
              + " No other agent holds one of the classes, so the model cannot be fitted without"
              + " it.",
          now);
    } else {
      member.dropped = true;
      history.note(
          "dropped", why + " The run goes on without its " + member.rows() + " rows.", now);
    }
    return member.dropped;
  }

  private boolean holdsAWholeClass(Member leaving) {
    return classes(roster.active().stream().filter(member -> member != leaving))
        < classes(roster.active().stream());
  }

  /** How many of the classes that the model tells apart these agents hold. */
  private long classes(Stream<Member> members) {
    Set<String> positive =
        roster.all().stream()
            .flatMap(member -> requireNonNull(member.description).getPositiveList().stream())
            .map(Spelling::getKey)
            .collect(Collectors.toSet());
    return members
        .flatMap(member -> requireNonNull(member.description).getClassesList().stream())
        .map(
            label ->
                positive.isEmpty()
                    ? label.getKey()
                    : Boolean.toString(positive.contains(label.getKey())))
        .distinct()
        .count();
  }
}
