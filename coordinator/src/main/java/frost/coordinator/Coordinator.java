package frost.coordinator;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import frost.coordinator.internal.network.RouteChooser;
import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.BadInputException;
import frost.core.graph.Link;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.Description;
import frost.proto.v1.Failure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.Transport;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's state machine. Connections are numbers that the driver never reuses, and times
 * are nanoseconds from an origin at or below zero. Whatever goes wrong, the answer is a new epoch
 * or a named outcome.
 */
public final class Coordinator {
  /** How often the driver should call {@link #onTime}. */
  public static final long POLL_NANOS = 50_000_000;

  private static final long SAVE_NANOS = 1_000_000_000;

  /** For the agents to agree on a last period. A container is killed 10 s after its SIGTERM. */
  private static final long STOP_NANOS = 5_000_000_000L;

  /** How an agent of 0.1.0 says what a later one says with {@code restored}. */
  private static final String RESTORED = "resumed from its checkpoint";

  private final Job job;
  private final CoordinatorEffects effects;
  private final Changes changes = new Changes();
  private final Roster roster;
  private final RunHistory history;
  private final Watchdog watchdog;
  private final long run;
  private final Absences absences;
  private final Refusals refusals;

  private final Reporter reporter;
  private final RouteChooser routes;
  private final Recovery recovery;
  private @Nullable SettledJob settled;
  private @Nullable Epoch epoch;

  private @Nullable Result result;
  private long pingDue;
  private long saveDue;
  private long stopDue = Long.MAX_VALUE;

  /** With a checkpoint, resumes the run that wrote it. */
  public Coordinator(
      Job job, @Nullable CoordinatorCheckpoint saved, CoordinatorEffects effects, long now) {
    job.check();
    this.job = job;
    this.effects = effects;
    run = ByteBuffer.wrap(effects.randomBytes(Long.BYTES)).getLong();
    history = new RunHistory(job, effects::announce);
    roster = new Roster(job, run, history, effects, changes);
    watchdog = new Watchdog(job);
    refusals = new Refusals(roster);
    absences = new Absences(job, roster, history, changes, now);

    reporter = new Reporter(job, roster, history);
    routes =
        new RouteChooser(
            job.relay.isEmpty() ? job.transport : Transport.RELAY,
            job.timeout,
            job.patience,
            job.continueOnLoss,
            saved != null);
    recovery = new Recovery(job, routes, history, roster.capabilities(), watchdog, changes);
    history.job = run;

    if (saved != null) Checkpointing.restore(saved, job, roster, history, now);
  }

  public void onMessage(int connection, FromAgent message, long now) {
    if (message.hasJoin()) {
      // One that stays for the next job would only refuse this one again.
      if (refusals.has(message.getJoin().getName())) return;
      // Streams are kept up after the end, so that the outcome reaches every agent.
      if (!roster.resume(connection, message, now) && result == null)
        roster.onJoin(connection, message.getJoin(), now);
      return;
    }
    Member member = roster.onHeard(connection, now);
    if (member == null) return;
    FromAgent whole = member.line.receive(message);
    if (whole == null || result != null) return;
    try {
      dispatch(member, whole, now);
    } catch (BadInputException e) {
      end(
          new Ending(
              history.rounds == 0 ? Outcome.BAD_INPUT : Outcome.CLUSTER_FAILED, e.getMessage()),
          null,
          now);
    }
  }

  public void onClosed(int connection, long now) {
    if (result == null) roster.onClosed(connection, now);
  }

  public void onTime(long now) {
    if (now >= pingDue) {
      pingDue = now + Math.min(500_000_000, job.timeout.toNanos() / 8);
      roster.ping();
    }
    refuseIfDue(now);
    if (now >= stopDue || (stopDue != Long.MAX_VALUE && epoch == null)) stopWithoutAgreement(now);
    if (result != null) return;
    roster.onTime(now);
    takeUpOffers(now);
    watchdog.checkComputing(roster.active()).ifPresent(why -> fail(why, now));
    if (epoch != null) {
      supervise(epoch, now);
    } else if (result == null) {
      absences.onTime(now);
    }
  }

  /** The driver knows that this agent is gone for good, so there is no use in waiting. */
  public void onGone(String name, String how, long now) {
    if (result == null && !refusals.has(name)) absences.onGone(name, how, now);
  }

  /** Ends the run for a reason of the driver's own. */
  public void abort(String why, long now) {
    fail(why, now);
  }

  /** Ends a job that follows a cost, with the last period's estimate. */
  public void stopFollowing(long now) {
    if (history.task.stopped().isEmpty() || stopDue != Long.MAX_VALUE) return;
    if (epoch != null && epoch.askToStop()) stopDue = now + STOP_NANOS;
    else end(history.task.stopped().get(), null, now);
  }

  private void stopWithoutAgreement(long now) {
    Ending stopped = history.task.stopped().orElseThrow();
    String remark =
        " The agents did not confirm that period in time, so some may hold a later one.";
    end(new Ending(stopped.outcome(), stopped.message() + remark), null, now);
  }

  /** Tells the agents the outcome, upon which they exit. */
  public void dismiss() {
    if (result != null)
      roster.dismiss(result.outcome(), result.outcome().label() + ": " + result.message());
  }

  public Snapshot snapshot(long now) {
    if (result != null) return result.last();
    return epoch == null
        ? reporter.waiting(now)
        : reporter.during(epoch, watchdog.isStalled(now), now);
  }

  private void dispatch(Member member, FromAgent message, long now) {
    Epoch current = message.getEpoch() == history.epoch ? epoch : null;
    switch (message.getBodyCase()) {
      case HEARTBEAT -> {
        Heartbeat heartbeat = message.getHeartbeat();
        member.count(heartbeat.getCountersList());
        member.computingMillis =
            heartbeat.hasComputingMillis() ? heartbeat.getComputingMillis() : -1;
        if (heartbeat.getLeaving()) roster.lose(member, "it said goodbye", now);
        else if (current != null) current.onHeartbeat(member, heartbeat);
      }
      case DESCRIPTION -> {
        if (member.dropped && isSomeoneRoaming(now)) {
          member.offer = message;
          history.note(
              "link",
              member.name + " waits to join until the coordinator can reach all agents.",
              now);
        } else {
          onDescribed(member, message.getDescription(), message.getFingerprint(), now);
        }
      }
      case UNAPPROVED -> onUnapproved(member, message.getUnapproved(), now);
      case NOTICE -> {
        boolean restored = member.capabilities.isEmpty() && message.getNotice().equals(RESTORED);
        history.note(
            restored ? "rejoined" : "warning", member.name + " " + message.getNotice() + ".", now);
      }
      case RESTORED -> history.note("rejoined", member.name + " " + RESTORED + ".", now);
      case MOVED -> {
        if (current != null) current.onPlace(member, message.getMoved(), now);
      }
      case BODY_NOT_SET ->
          fail(
              "Agent "
                  + member.name
                  + " sent a message that the coordinator does not know. Install the same Frost on"
                  + " both.",
              now);
      case FAILURE -> onFailure(member, message.getFailure(), now);
      default -> {
        watchdog.progressed(now);
        member.computingMillis = -1;
        if (current == null) return;
        current.onAnswer(member, message, now);
        if (current == epoch && current.graph() != null) reporter.show(current);
      }
    }
  }

  private boolean isSomeoneRoaming(long now) {
    return epoch != null && epoch.links.isSomeoneRoaming(now);
  }

  private void takeUpOffers(long now) {
    for (Member member : roster.all()) {
      FromAgent offer = member.offer;
      if (offer == null || isSomeoneRoaming(now)) continue;
      member.offer = null;
      onDescribed(member, offer.getDescription(), offer.getFingerprint(), now);
    }
  }

  private void onUnapproved(Member member, String why, long now) {
    if (roster.isClosed()) {
      roster.expel(member, "The job has yet to be approved at " + member.name + ". " + why, now);
      return;
    }
    member.unapproved = why;
    history.note("refused", member.name + " has yet to approve the job.", now);
    refuseIfDue(now);
  }

  private void refuseIfDue(long now) {
    refusals.due(now).ifPresent(why -> end(new Ending(Outcome.BAD_INPUT, why), null, now));
  }

  private void onDescribed(
      Member member, Description description, ByteString fingerprint, long now) {
    // An agent of 0.1.0 gives no fingerprint.

    boolean otherRows =
        !history.task.expectsChange()
            && !fingerprint.isEmpty()
            && !member.fingerprint.isEmpty()
            && !fingerprint.equals(member.fingerprint);
    boolean changed =
        member.description != null && (otherRows || !sameData(description, member.description));
    String why =
        member.dropped || changed ? "It takes in " + member.name + "." : "All agents are back.";
    if (roster.isClosed() && !takeIn(member, description, changed, now)) return;
    member.description = description;
    if (!fingerprint.isEmpty()) member.fingerprint = fingerprint;
    member.described = true;
    member.lastFailure = "";
    refuseIfDue(now);
    beginIfComplete(why, now);
  }

  /** Whether the job under way can use this data. If not, the member is turned away. */
  private boolean takeIn(Member member, Description description, boolean changed, long now) {
    boolean counted = !member.dropped;
    String how =
        member.description == null
            ? " has joined"
            : changed ? " is back with other data" : " is back";
    Optional<String> refusal = job.lineup.takeIn(roster, member, description, changed);
    if (refusal.isPresent()) {
      roster.expel(member, refusal.get(), now);
      return false;
    }
    if (counted && !changed) return true;
    history.note("joined", member.name + how + ", and counts from now on.", now);
    member.onTrial |= !counted;
    member.takenInAt = now;
    epoch = null;
    routes.startAfresh();
    return true;
  }

  /** Warnings name the file, which may have moved. Release 0.1.0 described no coding. */
  private static boolean sameData(Description a, Description b) {
    return a.toBuilder()
        .clearWarnings()
        .clearCoding()
        .build()
        .equals(b.toBuilder().clearWarnings().clearCoding().build());
  }

  private void onFailure(Member member, Failure failure, long now) {
    if (failure.getBadInput() && !roster.isClosed()) {
      refusals.add(member.name, failure.getMessage(), now);
      member.described = false;
      refuseIfDue(now);
      return;
    }
    boolean newcomer = member.dropped || member.onTrial;
    if (failure.getBadInput() && history.rounds == 0 && !newcomer)
      throw new BadInputException(member.name + ": " + failure.getMessage());
    if (!roster.isClosed()
        || (member.described && !job.continueOnLoss && !failure.getBadInput() && !newcomer)) {
      fail("Agent " + member.name + " failed: " + failure.getMessage(), now);
    } else {
      member.lastFailure = failure.getMessage();
      roster.lose(member, failure.getMessage(), now);
    }
  }

  private void beginIfComplete(String why, long now) {
    if (epoch != null || result != null || !roster.isComplete() || refusals.soFar().isPresent())
      return;
    if (settled == null || job.isOpen()) settled = SettledJob.of(roster);
    reporter.onSettled(settled);
    roster.close();
    begin(why, Set.of(), now);
  }

  private void begin(String why, Set<Link> knownDead, long now) {
    if (++history.epoch > 1)
      history.note("epoch", "Epoch " + history.epoch + " begins. " + why, now);
    watchdog.progressed(now);

    epoch =
        new Epoch(
            requireNonNull(settled),
            roster.active(),
            knownDead,
            run,
            routes,
            history,
            effects,
            changes,
            now);
    save(now);
  }

  private void supervise(Epoch current, long now) {
    current.onTime(now);
    if (now >= saveDue) save(now);
    recovery.onTime(current, now);
    if (current == epoch) absences.onLinkCheck(current, now);
  }

  private void save(long now) {
    saveDue = now + SAVE_NANOS;
    effects.save(Checkpointing.capture(job, roster, history, now));
  }

  private void fail(String why, long now) {
    // The signal that stops a job may end its agents too.
    if (stopDue != Long.MAX_VALUE) stopWithoutAgreement(now);
    end(
        refusals
            .soFar()
            .map(words -> new Ending(Outcome.BAD_INPUT, words))
            .orElse(new Ending(Outcome.CLUSTER_FAILED, why)),
        null,
        now);
  }

  private void end(Ending ending, @Nullable Fit fit, long now) {
    if (result != null) return;
    history.stopClock(now);
    epoch = null;
    result = reporter.result(ending, fit, now);
    effects.finished(result);
  }

  /** What the parts report. */
  private final class Changes implements Roster.Listener, Absences.Listener, Epoch.Listener {
    @Override
    public void onDropped(List<String> names, long now) {
      epoch = null;
      routes.startAfresh();
      try {
        beginIfComplete("It leaves out " + Ending.list(names) + ".", now);
      } catch (BadInputException e) {
        fail(e.getMessage(), now);
      }
    }

    @Override
    public void onHopeless(String why, long now) {
      fail(why, now);
    }

    @Override
    public void onAdmitted(Member member, boolean known, long now) {
      if (known && roster.isClosed() && !member.dropped)
        history.note(
            "rejoined",
            member.name + (member.rejoining ? " has restarted and rejoined." : " has reconnected."),
            now);
    }

    @Override
    public void onResumed(Member member) {
      if (epoch != null) epoch.onMoved();
    }

    @Override
    public void onNewEpoch(String why, Set<Link> dead, long now) {
      begin(why, dead, now);
    }

    @Override
    public void onDisconnected(String why, List<String> cutOff, long now) {
      if (job.continueOnLoss && !cutOff.isEmpty()) absences.onCutOff(cutOff, now);
      else fail(why, now);
    }

    @Override
    public void onLost(Member member, String how, long now) {
      if (refusals.has(member.name)) return;
      String ended = how + (how.endsWith(".") ? "" : ".");
      if (member.dropped) {
        history.note("refused", "The job goes on without " + member.name + ": " + ended, now);
        return;
      }
      epoch = null;
      if (roster.isClosed()) routes.startAfresh();
      history.note("lost", "Lost " + member.name + ": " + ended, now);
      absences.onLost(member, now);
    }

    @Override
    public void onRefused(String why, long now) {
      history.note("refused", why, now);
    }

    @Override
    public void onEnded(Ending ending, @Nullable Fit fit, long now) {
      end(history.task.conclude(ending), fit, now);
    }
  }
}
