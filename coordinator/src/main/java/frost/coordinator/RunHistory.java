package frost.coordinator;

import frost.coordinator.internal.Track;
import frost.coordinator.internal.Words;
import frost.coordinator.report.Snapshot;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.CoordinatorCheckpoint.Note;
import frost.proto.v1.CoordinatorCheckpoint.Point;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The job's running totals and its history, of bounded size. It outlives epochs and restarts. */
final class RunHistory {
  private static final int MOST_POINTS = 2_000;
  private static final int MOST_EVENTS = 500;

  /** The ID that the job's first coordinator drew. */
  long job;

  int epoch;
  long rounds;
  long iterations;
  long auditRounds;

  /** As the sites have counted them in a job with a gate; 0 until they say. */
  long pooledRows;

  double stepScale = 1;

  /** Whether the whole Hessian has taken over from L-BFGS. */
  boolean widened;

  /** How often a healed link has been taken back. */
  int restorations;

  final Task task;

  /** What the agents had to say of their own data, once they had compared it with the others'. */
  final List<String> siteWarnings = new ArrayList<>();

  private final Consumer<Snapshot.Event> announce;
  private final List<Point> trace = new ArrayList<>();
  private final List<Note> events = new ArrayList<>();
  private @Nullable Point latest;
  private List<String> idle = List.of();
  private long ticks;
  private long stride = 1;
  private double earlierSeconds;
  private long firstTickAt = -1;
  private long stoppedAt = Long.MAX_VALUE;

  RunHistory(Job settings, long job, Consumer<Snapshot.Event> announce) {
    this.job = job;
    this.announce = announce;
    task = Task.of(settings, this);
  }

  void startClock(long now) {
    if (firstTickAt < 0) firstTickAt = now;
  }

  /** The rows that count: as the sites have pooled them, or else as far as each tells its own. */
  long rows(List<Member> members, Schema schema) {
    if (pooledRows > 0 || schema.getGate().getMinPooled() > 0) return pooledRows;
    return members.stream()
        .filter(member -> !schema.getSeparatedSitesList().contains(member.name))
        .mapToLong(member -> Math.max(0, member.ownRows()))
        .sum();
  }

  void stopClock(long now) {
    stoppedAt = Math.min(stoppedAt, now);
  }

  double seconds(long now) {
    return earlierSeconds + (firstTickAt < 0 ? 0 : (Math.min(now, stoppedAt) - firstTickAt) / 1e9);
  }

  /** Keeps every tick at first, then every second one, then every fourth, and always the last. */
  void record(double loss, double distance, double disagreement, long now) {
    latest =
        Point.newBuilder()
            .setRound(rounds)
            .setIteration(iterations)
            .setEpoch(epoch)
            .setSeconds(seconds(now))
            .setLoss(loss)
            .setDistance(distance)
            .setDisagreement(disagreement)
            .build();
    if (ticks++ % stride != 0) return;
    if (trace.size() >= MOST_POINTS) {
      for (int k = 1; k < trace.size(); k++) trace.remove(k);
      stride *= 2;
    }
    trace.add(latest);
    latest = null;
  }

  void note(String kind, String text, long now) {
    if (events.size() >= MOST_EVENTS) events.remove(0);
    Note note =
        Note.newBuilder()
            .setRound(rounds)
            .setSeconds(seconds(now))
            .setKind(kind)
            .setText(text)
            .build();
    events.add(note);
    announce.accept(event(note));
  }

  /** What was noted after this time happened at the present round, as has only now come out. */
  void redateEventsAfter(double seconds) {
    events.replaceAll(
        note -> note.getSeconds() > seconds ? note.toBuilder().setRound(rounds).build() : note);
  }

  /** Takes the parameters on which no cost depends now, and tells of them if that is news. */
  void noteIdle(List<String> parameters, long now) {
    if (parameters.equals(idle)) return;
    idle = parameters;
    idleNotice().ifPresent(notice -> note("warning", notice, now));
  }

  Optional<String> idleNotice() {
    return idle.isEmpty()
        ? Optional.empty()
        : Optional.of("No remaining cost depends on " + Words.list(idle) + ".");
  }

  List<Snapshot.Point> trace() {
    return Stream.concat(trace.stream(), Stream.ofNullable(latest)).map(RunHistory::point).toList();
  }

  List<Snapshot.Event> events() {
    return events.stream().map(RunHistory::event).toList();
  }

  private static Snapshot.Point point(Point at) {
    return new Snapshot.Point(
        at.getRound(),
        at.getIteration(),
        at.getEpoch(),
        at.getSeconds(),
        at.getLoss(),
        at.getDistance(),
        at.getDisagreement());
  }

  private static Snapshot.Event event(Note note) {
    return new Snapshot.Event(note.getRound(), note.getSeconds(), note.getKind(), note.getText());
  }

  void saveTo(CoordinatorCheckpoint.Builder out, long now) {
    out.setJob(job)
        .setEpoch(epoch)
        .setRounds(rounds)
        .setIterations(iterations)
        .setAuditRounds(auditRounds)
        .setStepScale(stepScale)
        .setWidened(widened)
        .setSeconds(seconds(now))
        .addAllTrace(trace)
        .addAllEvents(events);
    if (latest != null) out.addTrace(latest);
    Track track = task.track();
    if (track != null) out.setPeriods(track.counts());
  }

  void restore(CoordinatorCheckpoint saved) {
    job = saved.getJob();
    epoch = saved.getEpoch();
    rounds = saved.getRounds();
    iterations = saved.getIterations();
    auditRounds = saved.getAuditRounds();
    stepScale = saved.getStepScale();
    widened = saved.getWidened();
    earlierSeconds = saved.getSeconds();
    task.restore(saved);
    trace.addAll(saved.getTraceList());
    events.addAll(saved.getEventsList());
  }
}
