package frost.simulator;

import frost.coordinator.Coordinator;
import frost.coordinator.CoordinatorEffects;
import frost.coordinator.Job;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The coordinator's host: its process, its disk, and the reliable streams to it. */
final class VirtualCoordinator implements CoordinatorEffects {

  private final Clock clock;
  private final Job job;
  private final boolean hasCrashes;
  private final Consumer<Snapshot.Event> onEvent;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Map<Integer, VirtualConnection> streams = new TreeMap<>();
  private @Nullable Coordinator machine;
  private @Nullable CoordinatorCheckpoint disk;
  private @Nullable Result result;
  private int connections;
  private boolean ticked;

  VirtualCoordinator(Clock clock, Job job, boolean hasCrashes, Consumer<Snapshot.Event> onEvent) {
    this.clock = clock;
    this.job = job;
    this.hasCrashes = hasCrashes;
    this.onEvent = onEvent;
  }

  void start() {
    if (machine != null) return;
    machine = new Coordinator(job, disk, this, clock.now());
    poll(machine);
  }

  void stopFollowing() {
    if (machine != null) machine.stopFollowing(clock.now());
  }

  void crash(Duration down) {
    machine = null;
    List.copyOf(streams.keySet()).forEach(this::close);
    clock.after(down.toNanos(), this::start);
  }

  /** Null while the process is down. */
  @Nullable VirtualConnection accept(VirtualAgent agent) {
    if (machine == null) return null;
    VirtualConnection connection = new VirtualConnection(connections++, agent, clock);
    streams.put(connection.number, connection);
    return connection;
  }

  void deliver(VirtualConnection connection, FromAgent message) {
    connection.up.carry(
        () -> {
          if (machine != null && streams.containsKey(connection.number))
            machine.onMessage(connection.number, message, clock.now());
        });
  }

  void hangUp(VirtualConnection connection) {
    connection.up.carry(
        () -> {
          if (streams.remove(connection.number) != null && machine != null)
            machine.onClosed(connection.number, clock.now());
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
    ticked |= order.hasTick() || order.hasSolve();
    VirtualConnection open = streams.get(connection);
    // Without crashes no agent returns, so a pass over each site's data would be wasted.
    ToAgent sent = order.hasWelcome() && !hasCrashes ? withoutFingerprint(order) : order;
    if (open != null) open.down.carry(() -> open.agent.onOrder(open, sent));
  }

  private static ToAgent withoutFingerprint(ToAgent welcome) {
    return ToAgent.newBuilder()
        .setWelcome(welcome.getWelcome().toBuilder().clearWantsFingerprint())
        .build();
  }

  @Override
  public void close(int connection) {
    VirtualConnection open = streams.remove(connection);
    if (open != null) open.down.carry(() -> open.agent.onHangUp(open));
  }

  @Override
  public byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  @Override
  public void save(Supplier<CoordinatorCheckpoint> checkpoint) {
    if (hasCrashes) disk = checkpoint.get();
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
