package frost.coordinator;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import frost.coordinator.internal.Words;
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

  final Job job;
  final CoordinatorEffects effects;
  final Roster roster;
  final RunHistory history;
  final RouteChooser routes;

  /** Tells this process's epochs from those of any other coordinator. */
  final long run;

  private final Absences absences;
  private final Refusals refusals;
  private @Nullable SettledJob settled;
  private @Nullable Epoch epoch;

  /** The latest run. It outlives a loss, to be shown and for a failed job's fit. */
  private @Nullable EpochRun shown;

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
    history = new RunHistory(job, run, effects::announce);
    roster = new Roster(job, run, history, effects, this::onLost);
    refusals = new Refusals(roster);
    absences = new Absences(this, now);
    Transport given = job.relay.isEmpty() ? job.transport : Transport.RELAY;
    routes = new RouteChooser(given, job.timeout, job.patience, job.continueOnLoss, saved != null);
    if (saved != null) Checkpointing.restore(saved, roster, now);
  }

  public void onMessage(int connection, FromAgent message, long now) {
    if (message.hasJoin()) {
      // An agent that has refused this job, and dials again for the next, is ignored.

      if (refusals.has(message.getJoin().getName())) return;
      // Streams are kept up after the end, so that the outcome reaches every agent.
      boolean resumed = roster.resume(connection, message, now);
      if (resumed && epoch != null) epoch.links.addressing.onMoved();
      if (!resumed && result == null) roster.onJoin(connection, message.getJoin(), now);
      return;
    }
    Member member = roster.onHeard(connection, now);
    if (member == null) return;
    FromAgent whole = member.line.receive(message);
    if (whole == null || result != null) return;
    try {
      dispatch(member, whole, now);
    } catch (BadInputException e) {
      Outcome outcome = history.rounds == 0 ? Outcome.BAD_INPUT : Outcome.CLUSTER_FAILED;
      end(new Conclusion(outcome, e.getMessage()), null, now);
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
    for (Member member : roster.all()) takeUpOffer(member, now);
    absences.checkComputing(now);
    if (epoch != null) supervise(epoch, now);
    else if (result == null) absences.onTime(now);
  }

  /** The driver knows that this agent is gone for good, so there is no use in waiting. */
  public void onGone(String name, String how, long now) {
    if (result == null && !refusals.has(name)) absences.onGone(name, how, now);
  }

  /** Ends the run as a failure, for a reason of the driver's own or of any part's. */
  public void abort(String why, long now) {
    // The signal that stops a job may end its agents too.
    if (stopDue != Long.MAX_VALUE) stopWithoutAgreement(now);
    Optional<String> refusal = refusals.soFar();
    Outcome outcome = refusal.isPresent() ? Outcome.BAD_INPUT : Outcome.CLUSTER_FAILED;
    end(new Conclusion(outcome, refusal.orElse(why)), null, now);
  }

  /** Ends a job that follows a cost, with the last period's estimate. */
  public void stopFollowing(long now) {
    if (history.task.stopped().isEmpty() || stopDue != Long.MAX_VALUE) return;
    if (epoch != null && epoch.run != null && epoch.run.askToStop()) stopDue = now + STOP_NANOS;
    else end(history.task.stopped().get(), null, now);
  }

  private void stopWithoutAgreement(long now) {
    String remark = "The agents did not confirm that period in time, so some may hold a later one.";
    end(history.task.stopped().orElseThrow().adding(remark), null, now);
  }

  /** Tells the agents the outcome, upon which they exit. */
  public void dismiss() {
    if (result != null)
      roster.dismiss(result.outcome(), result.outcome().label() + ": " + result.message());
  }

  public Snapshot snapshot(long now) {
    return result != null ? result.last() : new Reporter(roster, settled, shown).during(epoch, now);
  }

  private void dispatch(Member member, FromAgent message, long now) {
    switch (message.getBodyCase()) {
      case HEARTBEAT -> onHeartbeat(member, message, now);
      case DESCRIPTION -> {
        member.line.offer = message;
        takeUpOffer(member, now);
        if (member.line.offer != null)
          history.note(
              "link",
              member.name + " waits to join until the coordinator can reach all agents.",
              now);
      }
      case UNAPPROVED -> onUnapproved(member, message.getUnapproved(), now);
      case NOTICE -> {
        boolean restored =
            member.call.getCapabilitiesCount() == 0 && message.getNotice().equals(RESTORED);
        history.note(
            restored ? "rejoined" : "warning", member.name + " " + message.getNotice() + ".", now);
      }
      case RESTORED -> history.note("rejoined", member.name + " " + RESTORED + ".", now);
      case MOVED -> toEpoch(member, message, now);
      case BODY_NOT_SET ->
          abort(
              "Agent "
                  + member.name
                  + " sent a message that the coordinator does not know. Install the same Frost on"
                  + " both.",
              now);
      case FAILURE -> onFailure(member, message.getFailure(), now);
      default -> {
        if (epoch != null) epoch.watchdog.progressed(now);
        member.line.computingMillis = -1;
        toEpoch(member, message, now);
      }
    }
  }

  private void toEpoch(Member member, FromAgent message, long now) {
    if (epoch != null && message.getEpoch() == epoch.number) {
      epoch.onMessage(member, message, now);
      if (epoch != null && epoch.run != null) shown = epoch.run;
    } else if (shown != null && message.getEpoch() == shown.epoch.number) {
      shown.onBelated(message, now);
    }
  }

  private void onHeartbeat(Member member, FromAgent message, long now) {
    Heartbeat beat = message.getHeartbeat();
    member.process.counters = beat.getCountersList();
    member.line.computingMillis = beat.hasComputingMillis() ? beat.getComputingMillis() : -1;
    if (beat.getLeaving()) roster.lose(member, "it said goodbye", now);
    else toEpoch(member, message, now);
  }

  /** A newcomer waits while a new epoch would lose an agent that is out of reach. */
  private void takeUpOffer(Member member, long now) {
    FromAgent offer = member.line.offer;
    if (offer == null || (member.dropped && epoch != null && epoch.links.isSomeoneRoaming(now)))
      return;
    member.line.offer = null;
    onDescribed(member, offer.getDescription(), offer.getFingerprint(), now);
  }

  private void onUnapproved(Member member, String why, long now) {
    if (roster.isClosed()) {
      roster.expel(member, Refusals.unapproved(member.name, why), now);
      return;
    }
    member.line.unapproved = why;
    history.note("refused", member.name + " has yet to approve the job.", now);
    refuseIfDue(now);
  }

  private void refuseIfDue(long now) {
    refusals.due(now).ifPresent(why -> end(new Conclusion(Outcome.BAD_INPUT, why), null, now));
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
    member.line.described = true;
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

  /** Ignores the warnings, whose file may have moved, and the coding, which 0.1.0 left out. */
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
      member.line.described = false;
      refuseIfDue(now);
      return;
    }
    boolean newcomer = member.dropped || member.onTrial;
    if (failure.getBadInput() && history.rounds == 0 && !newcomer)
      throw new BadInputException(member.name + ": " + failure.getMessage());
    if (!roster.isClosed()
        || (member.line.described && !job.continueOnLoss && !failure.getBadInput() && !newcomer)) {
      abort("Agent " + member.name + " failed: " + failure.getMessage(), now);
    } else {
      member.lastFailure = failure.getMessage();
      roster.lose(member, failure.getMessage(), now);
    }
  }

  private void beginIfComplete(String why, long now) {
    if (epoch != null || result != null || !roster.isComplete() || refusals.soFar().isPresent())
      return;
    settled = job.lineup.settle(roster, settled);

    roster.close();
    begin(why, Set.of(), now);
  }

  /** Begins an epoch, whose link check need not wait for {@code knownDead}. */
  void begin(String why, Set<Link> knownDead, long now) {
    if (++history.epoch > 1)
      history.note("epoch", "Epoch " + history.epoch + " begins. " + why, now);
    epoch = new Epoch(this, requireNonNull(settled), knownDead, now);
    save(now);
  }

  private void supervise(Epoch current, long now) {
    current.links.reroute();
    if (current.run != null) current.run.onTime(now);
    if (now >= saveDue) save(now);
    current.watchdog.onTime(now);
    if (current == epoch) absences.onLinkCheck(current, now);
  }

  private void save(long now) {
    saveDue = now + SAVE_NANOS;
    effects.save(Checkpointing.capture(roster, now));
  }

  private void onLost(Member member, String how, long now) {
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

  void onDropped(List<String> names, long now) {
    epoch = null;
    routes.startAfresh();
    try {
      beginIfComplete("It leaves out " + Words.list(names) + ".", now);
    } catch (BadInputException e) {
      abort(e.getMessage(), now);
    }
  }

  /** {@code cutOff} names the agents without whom the others would be connected, if any. */
  void onDisconnected(String why, List<String> cutOff, long now) {
    if (job.continueOnLoss && !cutOff.isEmpty()) absences.onCutOff(cutOff, now);
    else abort(why, now);
  }

  void end(Conclusion ending, @Nullable Fit fit, long now) {
    if (result != null) return;
    history.stopClock(now);
    epoch = null;
    result = new Reporter(roster, settled, shown).result(ending, fit, now);
    effects.finished(result);
  }
}
