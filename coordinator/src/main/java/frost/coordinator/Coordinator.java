package frost.coordinator;

import static java.util.Objects.requireNonNull;

import frost.coordinator.report.Fit;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.BadInputException;
import frost.core.convergence.Decision;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.graph.Topology;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.Description;
import frost.proto.v1.Failure;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Heartbeat;
import frost.proto.v1.ToAgent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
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
  private static final double SMALLEST_STEP_SCALE = 1e-12;
  private static final int MOST_FUTILE_LOSSES = 10;
  private static final ToAgent PING = ToAgent.newBuilder().setPing(true).build();

  private final Job job;
  private final CoordinatorEffects effects;
  private final Changes changes = new Changes();
  private final Roster roster;
  private final Ledger ledger;
  private final Watchdog watchdog;
  private final long run;
  private final long startedAt;
  private @Nullable Task task;
  private @Nullable Epoch epoch;

  /**
   * The latest epoch that found its graph, which is kept for showing and for a failed run's fit.
   */
  private @Nullable Epoch shown;

  private @Nullable Result result;
  private long pingDue;
  private long saveDue;

  /** With a checkpoint, resumes the run that wrote it. */
  public Coordinator(
      Job job, @Nullable CoordinatorCheckpoint saved, CoordinatorEffects effects, long now) {
    job.check();
    this.job = job;
    this.effects = effects;
    roster = new Roster(job, effects, changes);
    ledger = new Ledger(effects::announce);
    watchdog = new Watchdog(job);
    startedAt = now;
    run = ByteBuffer.wrap(effects.randomBytes(Long.BYTES)).getLong();
    ledger.job = run;
    if (saved != null) Checkpointing.restore(saved, job, roster, ledger, now);
  }

  public void onMessage(int connection, FromAgent message, long now) {
    if (result != null) return;
    if (message.hasJoin()) {
      roster.onJoin(connection, message.getJoin(), now);
      return;
    }
    Member member = roster.onHeard(connection, now);
    if (member == null) return;
    try {
      dispatch(member, message, now);
    } catch (BadInputException e) {
      end(
          new Ending(
              ledger.rounds == 0 ? Outcome.BAD_INPUT : Outcome.CLUSTER_FAILED, e.getMessage()),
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
      roster.broadcast(PING);
    }
    if (result != null) return;
    roster.onTime(now);
    watchdog.checkComputing(roster.all()).ifPresent(why -> fail(why, now));
    if (epoch != null) {
      supervise(epoch, now);
    } else if (result == null) {
      awaitAbsent(now);
    }
  }

  /** The driver knows that this agent is gone for good, so there is no use in waiting. */
  public void onGone(String name, String how, long now) {
    if (result != null) return;
    Optional<Member> member =
        roster.active().stream().filter(each -> each.name.equals(name)).findFirst();
    if (roster.isClosed() && member.isEmpty()) return;
    if (member.isPresent() && member.get().isPresent()) roster.lose(member.get(), how, now);
    giveUpOn(
        roster.isClosed() ? member.orElse(null) : null,
        "Agent " + name + " is gone: " + how + ".",
        now);
  }

  /** Ends the run for a reason of the driver's own. */
  public void abort(String why, long now) {
    fail(why, now);
  }

  /** Tells the agents the outcome, upon which they exit. */
  public void dismiss() {
    if (result != null)
      roster.broadcast(
          Roster.finish(result.outcome(), result.outcome().label() + ": " + result.message()));
  }

  public Snapshot snapshot(long now) {
    if (result != null) return result.last();
    if (epoch == null) {
      List<String> absent =
          roster.active().stream()
              .filter(member -> !member.isPresent())
              .map(member -> member.name)
              .toList();
      return snapshot(
          "waiting",
          false,
          !absent.isEmpty()
              ? "Waiting for " + Ending.list(absent) + " to come back."
              : roster.all().size() < job.agents
                  ? "Waiting for agents: "
                      + roster.all().size()
                      + " of "
                      + job.agents
                      + " have joined."
                  : "The agents are reading their data.",
          now);
    }
    if (epoch.graph() != null && watchdog.isStalled(now))
      return snapshot("stalled", false, "Stalled. " + Watchdog.holdUp(epoch, now), now);
    return snapshot(
        epoch.graph() == null ? "starting" : "running",
        false,
        (epoch.members.size() == 1
                ? "The agent is "
                : "The " + epoch.members.size() + " agents are ")
            + epoch.activity()
            + ".",
        now);
  }

  private Snapshot snapshot(String state, boolean finished, String sentence, long now) {
    String algorithm = (task == null ? job.algorithm(false) : task.algorithm()).name();
    return new Snapshot(
        state,
        finished,
        sentence,
        algorithm,
        job.tolerance,
        job.agents,
        ledger.epoch,
        ledger.rounds,
        ledger.iterations,
        ledger.seconds(now),
        Views.agents(roster.all(), shown),
        Views.links(shown),
        ledger.trace(),
        ledger.events());
  }

  private void dispatch(Member member, FromAgent message, long now) {
    Epoch current = message.getEpoch() == ledger.epoch ? epoch : null;
    switch (message.getBodyCase()) {
      case HEARTBEAT -> {
        Heartbeat heartbeat = message.getHeartbeat();
        member.count(heartbeat.getCountersList());
        member.computingMillis =
            heartbeat.hasComputingMillis() ? heartbeat.getComputingMillis() : -1;
        if (current != null) current.onHeartbeat(member, heartbeat);
      }
      case DESCRIPTION -> onDescribed(member, message.getDescription(), now);
      case NOTICE ->
          ledger.note(
              message.getNotice().startsWith("resumed") ? "rejoined" : "warning",
              member.name + " " + message.getNotice() + ".",
              now);
      case FAILURE -> onFailure(member, message.getFailure(), now);
      default -> {
        watchdog.progressed(now);
        member.computingMillis = -1;
        if (current == null) return;
        current.onAnswer(member, message, now);
        if (current == epoch && current.graph() != null) shown = current;
      }
    }
  }

  private void onDescribed(Member member, Description description, long now) {
    if (roster.isClosed() && !sameData(description, requireNonNull(member.description))) {
      roster.expel(
          member,
          "The data of "
              + member.name
              + " is not what it was when the job began. Give it the same file, or start the job"
              + " afresh",
          now);
      return;
    }
    member.description = description;
    member.described = true;
    beginIfComplete("All agents are back.", now);
  }

  /** Warnings name the file, which may have moved. */
  private static boolean sameData(Description a, Description b) {
    return a.toBuilder().clearWarnings().build().equals(b.toBuilder().clearWarnings().build());
  }

  private void onFailure(Member member, Failure failure, long now) {
    if (failure.getBadInput() && ledger.rounds == 0)
      throw new BadInputException(member.name + ": " + failure.getMessage());
    if (!roster.isClosed() || (member.described && !job.continueOnLoss && !failure.getBadInput())) {
      fail("Agent " + member.name + " failed: " + failure.getMessage(), now);
    } else {
      roster.lose(member, failure.getMessage(), now);
    }
  }

  private void beginIfComplete(String why, long now) {
    if (epoch != null || result != null || !roster.isComplete()) return;
    if (task == null) task = Task.of(job, roster.all());
    roster.close();
    begin(why, Set.of(), now);
  }

  private void begin(String why, Set<Link> knownDead, long now) {
    if (++ledger.epoch > 1) ledger.note("epoch", "Epoch " + ledger.epoch + " begins. " + why, now);
    watchdog.progressed(now);

    epoch =
        new Epoch(
            requireNonNull(task), roster.active(), knownDead, run, ledger, effects, changes, now);
    save(now);
  }

  private void supervise(Epoch current, long now) {
    current.onTime(now);
    if (now >= saveDue) save(now);
    Set<Link> silent = watchdog.deadLinks(current, now);
    DirectedGraph graph = current.graph();
    if (graph != null
        && !silent.isEmpty()
        && LinkCheck.usable(requireNonNull(task), graph.filter(link -> !silent.contains(link)))
            .unreachable()
            .isEmpty()) {
      List<String> named =
          silent.stream()
              .map(link -> current.names.get(link.from()) + " -> " + current.names.get(link.to()))
              .toList();
      ledger.note("link", "The link " + Ending.list(named) + " has died.", now);
      Set<Link> dead = new HashSet<>(silent);
      dead.addAll(current.unusedLinks());
      begin("It routes round the dead link.", dead, now);
    } else {
      // With no way round, waiting in the same epoch lets a partition heal without a trace.
      watchdog.check(current, now).ifPresent(why -> fail(why, now));
    }
  }

  private void awaitAbsent(long now) {
    if (!roster.isClosed()) {
      List<String> joined = roster.all().stream().map(member -> member.name).toList();
      if (joined.size() < job.agents && now - startedAt > job.joinPatience.toNanos()) {
        fail(
            "Only "
                + joined.size()
                + " of "
                + job.agents
                + " agents joined within "
                + Job.seconds(job.joinPatience)
                + (joined.isEmpty() ? "" : " (" + Ending.list(joined) + ")")
                + ". Check the others' logs, their --coordinator and --key, or raise --patience.",
            now);
      }
      return;
    }
    for (Member member : roster.active()) {
      if (result == null
          && !member.isPresent()
          && now - member.awaySince > job.patience.toNanos()) {
        giveUpOn(
            member,
            "Agent " + member.name + " has been away for over " + Job.seconds(job.patience) + ".",
            now);
      }
    }
  }

  private void giveUpOn(@Nullable Member member, String why, long now) {
    if (member == null || !job.continueOnLoss || roster.active().size() == 1) {
      fail(
          why
              + (member == null || job.continueOnLoss
                  ? ""
                  : " Run the job again, with --on-agent-loss continue if it may finish without"
                      + " that data."),
          now);
      return;
    }
    if (member.dropped) return;
    member.dropped = true;
    if (task != null && LostClasses.any(task.model(), roster.all())) {
      fail(
          why
              + " No other agent holds one of the classes, so the model cannot be fitted without"
              + " it.",
          now);
      return;
    }
    ledger.note("dropped", why + " The run goes on without its " + member.rows() + " rows.", now);
    beginIfComplete("It leaves out " + member.name + ".", now);
  }

  private void save(long now) {
    saveDue = now + SAVE_NANOS;
    effects.save(() -> Checkpointing.capture(job, roster, ledger, now));
  }

  private void fail(String why, long now) {
    end(new Ending(Outcome.CLUSTER_FAILED, why), null, now);
  }

  private void end(Ending ending, @Nullable Fit fit, long now) {
    if (result != null) return;
    ledger.stopClock(now);
    List<String> missing =
        roster.all().stream().filter(member -> member.dropped).map(member -> member.name).toList();
    String message =
        ending.message()
            + (missing.isEmpty()
                ? ""
                : " The data of " + Ending.list(missing) + " is missing from this result.");
    List<String> warnings = new ArrayList<>();
    for (Member member : roster.active()) {
      if (member.description != null) warnings.addAll(member.description.getWarningsList());
    }
    DirectedGraph graph = shown == null ? null : shown.graph();
    epoch = null;
    result =
        new Result(
            ending.outcome(),
            message,
            fit != null || shown == null ? fit : shown.fit(),
            roster.active().stream().mapToLong(Member::rows).sum(),
            ledger.auditRounds,
            missing,
            warnings,
            shown == null || graph == null ? "" : Topology.format(graph, shown.names),
            snapshot(ending.outcome().label(), true, message, now));
    effects.finished(result);
  }

  /** What the roster and the epoch report. */
  private final class Changes implements Roster.Listener, Epoch.Listener {
    @Override
    public void onAdmitted(Member member, boolean known, long now) {
      if (known && roster.isClosed())
        ledger.note(
            "rejoined",
            member.name + (member.rejoining ? " has restarted and rejoined." : " has reconnected."),
            now);
    }

    @Override
    public void onLost(Member member, String how, long now) {
      epoch = null;
      ledger.note("lost", "Lost " + member.name + ": " + how + (how.endsWith(".") ? "" : "."), now);
      // A supervisor that restarts a failing agent would otherwise renew its patience for ever.
      if (roster.isClosed()
          && !member.dropped
          && member.countLoss(ledger.iterations) >= MOST_FUTILE_LOSSES) {
        giveUpOn(
            member,
            "Agent "
                + member.name
                + " was lost "
                + MOST_FUTILE_LOSSES
                + " times without one iteration between.",
            now);
      }
    }

    @Override
    public void onRefused(String why, long now) {
      ledger.note("refused", why, now);
    }

    @Override
    public void onDiverged(Decision.Diverged diverged, long now) {
      Epoch current = requireNonNull(epoch);
      Task settled = requireNonNull(task);
      if (settled.derivesSteps(current.members) && ledger.stepScale > SMALLEST_STEP_SCALE) {
        ledger.stepScale /= 2;
        current.rewind();
        begin(
            "The derived steps were too large, and are halved.",
            Set.copyOf(current.unusedLinks()),
            now);
      } else {
        end(Ending.of(diverged, settled, current.members, Double.NaN, ledger.rounds), null, now);
      }
    }

    @Override
    public void onWiden(long now) {
      task = requireNonNull(task).widen();
      begin(
          "L-BFGS is too slow on this data, so the whole Hessian takes over.",
          Set.copyOf(requireNonNull(epoch).unusedLinks()),
          now);
    }

    @Override
    public void onEnded(Ending ending, @Nullable Fit fit, long now) {
      end(ending, fit, now);
    }
  }
}
