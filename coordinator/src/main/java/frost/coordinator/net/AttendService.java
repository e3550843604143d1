package frost.coordinator.net;

import frost.coordinator.net.internal.CallOrigin;
import frost.coordinator.net.internal.Doorkeeper;
import frost.coordinator.report.Outcome;
import frost.core.Limits;
import frost.proto.v1.CoordinationGrpc;
import frost.proto.v1.Finish;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/** Numbers the agents' streams, and passes their messages on. It runs on the event loop. */
final class AttendService extends CoordinationGrpc.CoordinationImplBase {
  private static final int MOST_STREAMS = 2 * Limits.AGENTS + 16;

  private final Map<Integer, ServerCallStreamObserver<ToAgent>> streams = new HashMap<>();
  private final Doorkeeper door;
  private final BiConsumer<Integer, FromAgent> onMessage;
  private final IntConsumer onClosed;
  private int connections;

  AttendService(Doorkeeper door, BiConsumer<Integer, FromAgent> onMessage, IntConsumer onClosed) {
    this.door = door;
    this.onMessage = onMessage;
    this.onClosed = onClosed;
  }

  @Override
  public StreamObserver<FromAgent> attend(StreamObserver<ToAgent> orders) {
    int connection = connections++;
    ServerCallStreamObserver<ToAgent> stream = (ServerCallStreamObserver<ToAgent>) orders;
    // With a handler set, sending on a cancelled stream is ignored instead of throwing.
    stream.setOnCancelHandler(() -> ended(connection));
    if (streams.size() < MOST_STREAMS) {
      streams.put(connection, stream);
    } else {
      stream.onError(Status.RESOURCE_EXHAUSTED.withDescription("too many streams").asException());
    }
    return new StreamObserver<>() {
      @Override
      public void onNext(FromAgent message) {
        if (!streams.containsKey(connection)) return;
        if (message.hasJoin()) onJoin(connection, message);
        else onMessage.accept(connection, message);
      }

      @Override
      public void onError(Throwable error) {
        ended(connection);
      }

      @Override
      public void onCompleted() {
        ended(connection);
      }
    };
  }

  private void onJoin(int connection, FromAgent join) {
    Optional<String> refusal = door.refusal(join.getJoin().getName());
    if (refusal.isEmpty()) {
      FromAgent.Builder stamped = join.toBuilder();
      stamped.getJoinBuilder().setSeenAddress(CallOrigin.current().address());
      onMessage.accept(connection, stamped.build());
      return;
    }
    Finish.Builder finish =
        Finish.newBuilder().setExitCode(Outcome.BAD_INPUT.exitCode()).setMessage(refusal.get());
    send(connection, ToAgent.newBuilder().setFinish(finish).build());
    ended(connection);
  }

  /** Pings are skipped while a stream is backed up; all else awaits an answer. */
  void send(int connection, ToAgent order) {
    ServerCallStreamObserver<ToAgent> stream = streams.get(connection);
    if (stream != null && (stream.isReady() || !order.hasPing())) stream.onNext(order);
  }

  /** Whether it was open. */
  boolean close(int connection) {
    ServerCallStreamObserver<ToAgent> stream = streams.remove(connection);
    if (stream != null && !stream.isCancelled()) stream.onCompleted();
    return stream != null;
  }

  void closeAll() {
    List.copyOf(streams.keySet()).forEach(this::close);
  }

  private void ended(int connection) {
    if (close(connection)) onClosed.accept(connection);
  }
}
