package frost.coordinator;

import frost.coordinator.report.Snapshot;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The job's running totals and its history, of bounded size. It outlives epochs and restarts. */
final class RunHistory {
  private static final int MOST_POINTS = 2_000;
  private static final int MOST_EVENTS = 500;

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

  final Task task;

  /** What the agents had to say of their own data, once they had compared it with the others'. */
  List<String> siteWarnings = List.of();

  private final Consumer<Snapshot.Event> announce;
  private final List<Snapshot.Point> trace = new ArrayList<>();
  private final Deque<Snapshot.Event> events = new ArrayDeque<>();
  private Snapshot.@Nullable Point latest;
  private List<String> idle = List.of();
  private long ticks;
  private long stride = 1;
  private double earlierSeconds;
  private long firstTickAt = -1;
  private long stoppedAt = Long.MAX_VALUE;

  RunHistory(Job settings, Consumer<Snapshot.Event> announce) {
    this.announce = announce;
    task = Task.of(settings, this);
  }

  void startClock(long now) {
    if (firstTickAt < 0) firstTickAt = now;
  }

  long rows(List<Member> members, Schema schema) {
    return pooledRows > 0 ? pooledRows : Member.rows(members, schema);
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
        new Snapshot.Point(rounds, iterations, epoch, seconds(now), loss, distance, disagreement);
    if (ticks++ % stride != 0) return;
    if (trace.size() >= MOST_POINTS) {
      List<Snapshot.Point> kept =
          IntStream.range(0, trace.size()).filter(k -> k % 2 == 0).mapToObj(trace::get).toList();
      trace.clear();
      trace.addAll(kept);
      stride *= 2;
    }
    trace.add(latest);
    latest = null;
  }

  void note(String kind, String text, long now) {
    if (events.size() >= MOST_EVENTS) events.removeFirst();
    Snapshot.Event event = new Snapshot.Event(rounds, seconds(now), kind, text);
    events.add(event);
    announce.accept(event);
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
        : Optional.of("No remaining cost depends on " + Ending.list(idle) + ".");
  }

  List<Snapshot.Point> trace() {
    return Stream.concat(trace.stream(), Stream.ofNullable(latest)).toList();
  }

  List<Snapshot.Event> events() {
    return List.copyOf(events);
  }

  void saveTo(CoordinatorCheckpoint.Builder out, long now) {
    out.setJob(job)
        .setEpoch(epoch)
        .setRounds(rounds)
        .setIterations(iterations)
        .setAuditRounds(auditRounds)
        .setStepScale(stepScale)
        .setWidened(widened)
        .setSeconds(seconds(now));
    task.saveTo(out);
    for (Snapshot.Point point : trace()) {
      out.addTraceBuilder()
          .setRound(point.round())
          .setIteration(point.iteration())
          .setEpoch(point.epoch())
          .setSeconds(point.seconds())
          .setLoss(point.loss())
          .setDistance(point.distance())
          .setDisagreement(point.disagreement());
    }
    for (Snapshot.Event event : events)
      out.addEventsBuilder()
          .setRound(event.round())
          .setSeconds(event.seconds())
          .setKind(event.kind())
          .setText(event.text());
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
    for (CoordinatorCheckpoint.Point point : saved.getTraceList()) {
      trace.add(
          new Snapshot.Point(
              point.getRound(),
              point.getIteration(),
              point.getEpoch(),
              point.getSeconds(),
              point.getLoss(),
              point.getDistance(),
              point.getDisagreement()));
    }
    for (CoordinatorCheckpoint.Note note : saved.getEventsList())
      events.add(
          new Snapshot.Event(note.getRound(), note.getSeconds(), note.getKind(), note.getText()));
  }
}
