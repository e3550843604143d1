package frost.coordinator.net;

import com.google.protobuf.ByteString;
import frost.coordinator.Coordinator;
import frost.coordinator.CoordinatorEffects;
import frost.coordinator.Job;
import frost.coordinator.net.internal.Doorkeeper;
import frost.coordinator.net.internal.RollCall;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.BadInputException;
import frost.proto.EventLoops;
import frost.proto.Protocol;
import frost.proto.security.Credentials;
import frost.proto.store.CheckpointFile;
import frost.proto.v1.CoordinationGrpc;
import frost.proto.v1.CoordinatorCheckpoint;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A coordinator on a real port, with the standard health service. Any thread may call it. */
public final class CoordinatorServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CoordinatorServer.class);

  private final long origin = System.nanoTime();
  private final EventLoopGroup group = EventLoops.single("frost-coordinator");
  private final EventLoop loop = group.next();

  private final AttendService service;
  private final CompletableFuture<Result> result = new CompletableFuture<>();
  private final @Nullable CheckpointWriter writer;
  private final Coordinator coordinator;
  private final Server server;
  private final RollCall rollCall = new RollCall();
  private volatile Snapshot lastSnapshot;

  /**
   * Starts to listen. Without credentials, anyone who reaches the address may join.
   *
   * @param checkpoint the file to resume from if it exists, and to keep up to date; null for none
   */
  public CoordinatorServer(
      Job job,
      InetSocketAddress address,
      @Nullable Credentials credentials,
      @Nullable Path checkpoint) {
    writer = checkpoint == null ? null : new CheckpointWriter(checkpoint);
    coordinator =
        new Coordinator(job, checkpoint == null ? null : load(checkpoint), new Shell(), 0);
    lastSnapshot = coordinator.snapshot(0);
    Doorkeeper door = new Doorkeeper(credentials);
    service =
        new AttendService(
            door, this::onMessage, id -> guarded(() -> coordinator.onClosed(id, now())));
    HealthStatusManager health = new HealthStatusManager();
    health.setStatus(CoordinationGrpc.SERVICE_NAME, ServingStatus.SERVING);
    NettyServerBuilder builder =
        door.server(address, group)
            .executor(loop)
            .maxInboundMessageSize(Protocol.LONGEST_MESSAGE_BYTES)
            .keepAliveTime(1, TimeUnit.MINUTES)
            .addService(service)
            .addService(health.getHealthService());
    try {
      server = builder.build().start();
    } catch (IOException e) {
      var unused = group.shutdownGracefully(0, 0, TimeUnit.SECONDS);
      throw new BadInputException(
          "Cannot listen on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + " ("
              + (e.getCause() == null ? e : e.getCause()).getMessage()
              + "). Give --listen a free port on one of this host's addresses.");
    }
    rollCall.begin();
    var unused =
        loop.scheduleWithFixedDelay(
            () -> guarded(() -> coordinator.onTime(now())),
            0,
            Coordinator.POLL_NANOS,
            TimeUnit.NANOSECONDS);
  }

  public int port() {
    return server.getPort();
  }

  /** Completes when the run ends. The agents stay until {@link #close}, so save it before. */
  public CompletableFuture<Result> result() {
    return result;
  }

  /** The run as it stands, or as it last stood if the coordinator is busy or closed. */
  public Snapshot snapshot() {
    try {
      lastSnapshot = loop.submit(() -> coordinator.snapshot(now())).get(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException | RejectedExecutionException e) {
      LOG.debug("No fresh snapshot", e);
    }
    return result.isDone() && !result.isCompletedExceptionally()
        ? result.join().last()
        : lastSnapshot;
  }

  /** Internal: who has asked to join. */
  public RollCall rollCall() {
    return rollCall;
  }

  /** Says that an agent's process has ended, and will not be started again. */
  public void agentGone(String name, String how) {
    if (!result.isDone()) loop.execute(() -> guarded(() -> coordinator.onGone(name, how, now())));
  }

  /** Ends a job that follows a cost. Its result has the last period's estimate. */
  public void stopFollowing() {
    if (!result.isDone()) loop.execute(() -> guarded(() -> coordinator.stopFollowing(now())));
  }

  /** Dismisses the agents if the run has ended; otherwise they wait for another coordinator. */
  @Override
  public void close() {
    if (group.isShuttingDown()) return;
    loop.execute(
        () -> {
          coordinator.dismiss();
          service.closeAll();
        });
    try {
      server.shutdown().awaitTermination(2, TimeUnit.SECONDS);
      server.shutdownNow();
      group.shutdownGracefully(0, 1, TimeUnit.SECONDS).await(2, TimeUnit.SECONDS);
      if (writer != null) writer.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static @Nullable CoordinatorCheckpoint load(Path file) {
    try {
      Optional<ByteString> payload = CheckpointFile.read(file);
      return payload.isEmpty() ? null : CoordinatorCheckpoint.parseFrom(payload.get());
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot resume from "
              + file
              + ": "
              + e.getMessage()
              + ". Give --fresh to start the job again, or another --out.");
    }
  }

  private void onMessage(int connection, FromAgent message) {
    if (message.hasJoin()) rollCall.note(message.getJoin().getName());
    guarded(() -> coordinator.onMessage(connection, message, now()));
  }

  /** A fault in the state machine must end the run, not leave it hanging. */
  private void guarded(Runnable event) {
    try {
      event.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.error("The coordinator failed", e);
      try {
        coordinator.abort("The coordinator failed: " + e, now());
      } catch (RuntimeException | OutOfMemoryError again) {
        result.completeExceptionally(e);
      }
    }
  }

  private long now() {
    return System.nanoTime() - origin;
  }

  private final class Shell implements CoordinatorEffects {
    private final SecureRandom random = new SecureRandom();

    @Override
    public void send(int connection, ToAgent order) {
      service.send(connection, order);
    }

    @Override
    public void close(int connection) {
      service.close(connection);
    }

    @Override
    public byte[] randomBytes(int count) {
      byte[] bytes = new byte[count];
      random.nextBytes(bytes);
      return bytes;
    }

    @Override
    public void save(Supplier<CoordinatorCheckpoint> state) {
      if (writer != null) writer.save(state);
    }

    @Override
    public void announce(Snapshot.Event event) {
      LOG.info("{}", event.text());
    }

    @Override
    public void finished(Result ending) {
      // Whoever awaits the result may delete the checkpoint, which a late write would bring back.
      if (writer == null) result.complete(ending);
      else writer.afterWriting(() -> result.complete(ending));
    }
  }
}
