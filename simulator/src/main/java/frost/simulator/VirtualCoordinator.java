package frost.simulator;

import frost.coordinator.Coordinator;
import frost.coordinator.CoordinatorEffects;
import frost.coordinator.Job;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The coordinator's host: its process, its disk, and the reliable streams to it. */
final class VirtualCoordinator implements CoordinatorEffects {
  static final long LATENCY_NANOS = 100_000;

  private final Clock clock;
  private final Job job;
  private final boolean keepsCheckpoints;
  private final Consumer<Snapshot.Event> onEvent;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Map<Integer, VirtualAgent> streams = new TreeMap<>();
  private @Nullable Coordinator machine;
  private @Nullable CoordinatorCheckpoint disk;
  private @Nullable Result result;
  private int connections;
  private boolean ticked;

  VirtualCoordinator(
      Clock clock, Job job, boolean keepsCheckpoints, Consumer<Snapshot.Event> onEvent) {
    this.clock = clock;
    this.job = job;
    this.keepsCheckpoints = keepsCheckpoints;
    this.onEvent = onEvent;
  }

  void start() {
    if (machine != null) return;
    machine = new Coordinator(job, disk, this, clock.now());
    poll(machine);
  }

  void kill() {
    machine = null;
    List.copyOf(streams.keySet()).forEach(this::close);
  }

  /** A new connection's number, or -1 while the process is down. */
  int accept(VirtualAgent agent) {
    if (machine == null) return -1;
    streams.put(connections, agent);
    return connections++;
  }

  void deliver(int connection, FromAgent message) {
    clock.after(
        LATENCY_NANOS,
        () -> {
          if (machine != null && streams.containsKey(connection))
            machine.onMessage(connection, message, clock.now());
        });
  }

  void hangUp(int connection) {
    clock.after(
        LATENCY_NANOS,
        () -> {
          if (streams.remove(connection) != null && machine != null)
            machine.onClosed(connection, clock.now());
        });
  }

  boolean hasTicked() {
    return ticked;
  }

  @Nullable Result result() {
    return result;
  }

  @Nullable Snapshot snapshot() {
    return machine == null ? null : machine.snapshot(clock.now());
  }

  private void poll(Coordinator polled) {
    if (machine != polled) return;
    polled.onTime(clock.now());
    clock.after(Coordinator.POLL_NANOS, () -> poll(polled));
  }

  @Override
  public void send(int connection, ToAgent order) {
    ticked |= order.hasTick();
    VirtualAgent agent = streams.get(connection);
    if (agent != null) clock.after(LATENCY_NANOS, () -> agent.onOrder(connection, order));
  }

  @Override
  public void close(int connection) {
    VirtualAgent agent = streams.remove(connection);
    if (agent != null) clock.after(LATENCY_NANOS, () -> agent.onHangUp(connection));
  }

  @Override
  public byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  @Override
  public void save(Supplier<CoordinatorCheckpoint> checkpoint) {
    if (keepsCheckpoints) disk = checkpoint.get();
  }

  @Override
  public void announce(Snapshot.Event event) {
    onEvent.accept(event);
  }

  @Override
  public void finished(Result ending) {
    result = ending;
  }
}
