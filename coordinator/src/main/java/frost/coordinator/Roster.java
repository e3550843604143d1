package frost.coordinator;

import frost.coordinator.report.Outcome;
import frost.core.BadInputException;
import frost.proto.Protocol;
import frost.proto.internal.Capabilities;
import frost.proto.v1.Finish;
import frost.proto.v1.FromAgent;
import frost.proto.v1.Join;
import frost.proto.v1.ToAgent;
import frost.proto.v1.Welcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Who belongs to the job, and who is connected. It admits, refuses and notices silence. */
final class Roster {
  /** Told of each member that is lost, and how. */
  interface LossListener {
    void onLost(Member member, String how, long now);
  }

  /** A process that claims the name of one that seems connected, but may have just died. */
  private record Rival(int connection, Join join, long since) {}

  private static final long RIVAL_WAIT_NANOS = 1_000_000_000;
  private static final ToAgent PING = ToAgent.newBuilder().setPing(true).build();

  final Job job;
  final RunHistory history;
  final CommonCapabilities capabilities;
  private final CoordinatorEffects effects;
  private final LossListener listener;
  private final SortedMap<String, Member> byName = new TreeMap<>();
  private final Map<Integer, Member> byConnection = new HashMap<>();
  private final Map<String, Rival> rivals = new TreeMap<>();

  /** The agents that --sites leaves out, by connection. Pings keep them waiting. */
  private final Map<Integer, String> bystanders = new TreeMap<>();

  private final long run;
  private long streams;
  private boolean closed;

  Roster(Job job, long run, RunHistory history, CoordinatorEffects effects, LossListener listener) {
    this.run = run;
    this.history = history;
    this.job = job;
    this.effects = effects;
    this.listener = listener;
    capabilities = new CommonCapabilities(job, this::active);
  }

  /** The job begins. From now on the names are fixed, unless the job is open. */
  void close() {
    closed = true;
  }

  boolean isClosed() {
    return closed;
  }

  void restore(Member member) {
    if (isLeftOut(member.name))
      throw new BadInputException(
          "--out holds an unfinished run with "
              + member.name
              + ", whom --sites leaves out. Give --fresh to discard it, or another --out.");
    byName.put(member.name, member);
  }

  /**
   * Moves a member's stream to this connection, if that is what the call asks and it can be done.
   */
  boolean resume(int connection, FromAgent call, long now) {
    Member member = byName.get(call.getJoin().getName());
    if (member == null
        || byConnection.containsKey(connection)
        || !member.line.carries(call.getJoin().getStream())) return false;
    hangUp(member);
    enlist(member, connection, call.getJoin());
    member.line.resume(connection, call.getReceived(), now);

    return true;
  }

  void onJoin(int connection, Join join, long now) {
    if (byConnection.containsKey(connection)) return;
    if (join.getDismissedBy() == run && run != 0) {
      // It has been told why, and is looking for the next coordinator.
      effects.close(connection);
      return;
    }
    Member known = byName.get(join.getName());
    Optional<String> refusal =
        job.lineup
            .refusal(this, join, known)
            .or(() -> capabilities.refusal(join.getName(), join.getCapabilitiesList()));
    if (join.getProtocol() != Protocol.VERSION) {
      refuse(
          connection,
          "An agent speaks protocol "
              + join.getProtocol()
              + ", and the coordinator "
              + Protocol.VERSION
              + ". Install the same Frost on both.",
          now);
    } else if (!Protocol.isName(join.getName())) {
      refuse(
          connection,
          "An agent's name is empty, too long or holds control characters. Give it another --name.",
          now);
    } else if (isLeftOut(join.getName())) {
      if (!bystanders.containsValue(join.getName()))
        history.note(
            "refused", join.getName() + " is not among --sites, and is left waiting.", now);
      bystanders.put(connection, join.getName());
    } else if (refusal.isPresent()) {
      refuse(connection, refusal.get(), now);
    } else if (known == null
        || !known.isPresent()
        || known.call.getInstance() == join.getInstance()) {
      admit(connection, join, now);
    } else if (rivals.putIfAbsent(known.name, new Rival(connection, join, now)) != null) {
      refuseNamesake(connection, known.name, now);
    }
  }

  /** The member that has just spoken on this connection, if it is one. */
  @Nullable Member onHeard(int connection, long now) {
    Member member = byConnection.get(connection);
    if (member == null) return null;
    member.line.heardAt = now;
    Rival rival = rivals.get(member.name);
    if (rival != null && now - rival.since > RIVAL_WAIT_NANOS) {
      rivals.remove(member.name);
      refuseNamesake(rival.connection, member.name, now);
    }
    return member;
  }

  void onClosed(int connection, long now) {
    bystanders.remove(connection);
    rivals.values().removeIf(rival -> rival.connection == connection);
    Member member = byConnection.get(connection);
    if (member != null && !mayRoam(member)) lose(member, "its connection closed", now);
  }

  void onTime(long now) {
    for (Member member : all()) {
      if (mayRoam(member)) checkRoaming(member, now);
      else if (member.isPresent() && member.line.silentNanos(now) > job.timeout.toNanos())
        lose(member, "it fell silent", now);
    }
  }

  /** The stream of such an agent waits for its return. */
  private boolean mayRoam(Member member) {
    return closed && member.line.described && job.graph.letsAgentsRoam;
  }

  private void checkRoaming(Member member, long now) {
    long lastSign = Math.max(member.line.heardAt, member.line.vouchedAt);
    long patience = job.lineup.leavesOutAtOnce(job, member) ? 0 : job.patience.toNanos();
    if (rivals.containsKey(member.name)) {
      if (member.line.silentNanos(now) > 2 * RIVAL_WAIT_NANOS)
        lose(member, "it has been started again", now);
    } else if (now - lastSign > Math.max(job.timeout.toNanos(), patience)) {
      lose(member, "it is out of reach, and its term is missing", now);
      member.line = AgentLine.awaySince(lastSign);
    }
  }

  /** Turns away a member's current process, and awaits another. */
  void expel(Member member, String why, long now) {
    member.lastFailure = why;
    member.line.sendOnce(finish(Outcome.BAD_INPUT, why));
    lose(member, why, now);
  }

  /** Tells a member that the job goes on without it. */
  void sendAway(Member member, String why, long now) {
    member.line.sendOnce(finish(Outcome.CLUSTER_FAILED, why));
    disconnect(member, now);
  }

  void lose(Member member, String how, long now) {
    disconnect(member, now);
    if (!closed || member.description == null) byName.remove(member.name);
    listener.onLost(member, how, now);
    Rival rival = rivals.remove(member.name);
    if (rival != null) onJoin(rival.connection, rival.join, now);
  }

  void ping() {
    for (Member member : byName.values()) member.line.ping();
    for (Rival rival : rivals.values()) effects.send(rival.connection, PING);
    for (int connection : bystanders.keySet()) effects.send(connection, PING);
  }

  /** Tells everyone the outcome, waiting rivals too. */
  void dismiss(Outcome outcome, String message) {
    ToAgent order = finish(outcome, message);
    for (Member member : byName.values()) member.line.sendOnce(order);
    for (Rival rival : rivals.values()) effects.send(rival.connection, order);
  }

  /** By name. */
  List<Member> all() {
    return List.copyOf(byName.values());
  }

  /** Those whose data counts, by name, which is ID order. */
  List<Member> active() {
    return byName.values().stream().filter(member -> !member.dropped).toList();
  }

  boolean isComplete() {
    return byName.size() >= job.agents
        && byName.values().stream().allMatch(member -> member.dropped || member.line.described);
  }

  private boolean isLeftOut(String name) {
    return !job.sites.isEmpty() && !job.sites.contains(name);
  }

  private ToAgent finish(Outcome outcome, String message) {
    Finish.Builder finish =
        Finish.newBuilder().setExitCode(outcome.exitCode()).setMessage(message).setRun(run);
    if (byName.values().stream().anyMatch(member -> !member.line.unapproved.isEmpty()))
      finish.addAllSites(byName.keySet());
    return ToAgent.newBuilder().setFinish(finish).build();
  }

  private void admit(int connection, Join join, long now) {
    boolean known = byName.containsKey(join.getName());
    Member member = byName.computeIfAbsent(join.getName(), name -> new Member(name, now));
    if (closed && !known) member.dropped = true;
    if (member.isPresent()) {
      disconnect(member, now);
      listener.onLost(member, "it dialled again", now);
      if (job.lineup.refusal(this, join, member).isPresent()) {
        onJoin(connection, join, now);
        return;
      }
    }
    if (known && closed && member.call.getInstance() != join.getInstance())
      member.process = member.process.next();
    enlist(member, connection, join);
    // Counted on from the random run ID, so that no stream of another coordinator has this ID.

    long stream = join.getCapabilitiesList().contains(Capabilities.RECOVERY) ? run + ++streams : 0;
    member.line = new AgentLine(stream, effects::send, connection, now);
    Welcome.Builder welcome =
        Welcome.newBuilder()
            .setRead(job.read)
            .setStream(stream)
            .setJob(history.job)
            .setWantsFingerprint(job.agentsMayReturn)
            .setPatienceMillis(job.patience.toMillis())
            .setTimeoutMillis(job.timeout.toMillis());
    if (join.getWantsPlan())
      job.plan().forEach((key, value) -> welcome.addPlanBuilder().setKey(key).setValue(value));
    effects.send(connection, ToAgent.newBuilder().setWelcome(welcome).build());
    String how = member.process.rejoining ? " has restarted and rejoined." : " has reconnected.";
    if (known && closed && !member.dropped) history.note("rejoined", member.name + how, now);
  }

  private void enlist(Member member, int connection, Join call) {
    member.call = call;
    byConnection.put(connection, member);
  }

  private void hangUp(Member member) {
    byConnection.remove(member.line.connection());
    effects.close(member.line.connection());
  }

  private void disconnect(Member member, long now) {
    hangUp(member);
    member.line = AgentLine.awaySince(now);
  }

  private void refuseNamesake(int connection, String name, long now) {
    refuse(
        connection,
        "An agent named " + name + " is already connected. Give each agent its own --name.",
        now);
  }

  private void refuse(int connection, String why, long now) {
    effects.send(connection, finish(Outcome.BAD_INPUT, why));
    effects.close(connection);
    history.note("refused", why, now);
  }
}
