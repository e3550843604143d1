package frost.cli.doctor;

import com.google.protobuf.ByteString;
import frost.coordinator.net.internal.CallOrigin;
import frost.coordinator.net.internal.Doorkeeper;
import frost.proto.Protocol;
import io.grpc.ServerCallHandler;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** The calls of one step, held until every host has made its own. */
final class Gathering<Q extends Step.FromHost, A> {
  private record Call<Q, A>(Q question, ByteString from, ServerCallStreamObserver<A> reply) {}

  private final SortedMap<String, Call<Q, A>> calls = new TreeMap<>();
  private final int most;
  private final Doorkeeper door;
  private boolean closed;

  Gathering(int most, Doorkeeper door) {
    this.door = door;
    this.most = most;
  }

  ServerCallHandler<Q, A> handler() {
    return ServerCalls.asyncUnaryCall(
        (question, reply) ->
            add(
                new Call<>(
                    question,
                    CallOrigin.current().address(),
                    (ServerCallStreamObserver<A>) reply)));
  }

  /** What the hosts said, by sorted name, once so many have called or the time is up. */
  synchronized List<Q> await(int hosts, Duration patience) throws InterruptedException {
    long end = System.nanoTime() + patience.toNanos();
    for (long left = patience.toNanos();
        calls.size() < hosts && left > 0;
        left = end - System.nanoTime()) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    closed = true;
    return calls.values().stream().map(Call::question).toList();
  }

  /** The addresses that the calls came from, in the same order. */
  synchronized List<ByteString> addresses() {
    return calls.values().stream().map(Call::from).toList();
  }

  /** Takes calls again, for another examination of the same hosts. */
  synchronized void reopen() {
    closed = false;
  }

  synchronized void answer(Function<Q, A> answer) {
    for (Call<Q, A> call : calls.values()) {
      call.reply.onNext(answer.apply(call.question));
      call.reply.onCompleted();
    }
    calls.clear();
  }

  synchronized void abort(String why) {
    calls
        .values()
        .forEach(call -> call.reply.onError(Status.ABORTED.withDescription(why).asException()));
    calls.clear();
  }

  private synchronized void add(Call<Q, A> call) {
    String name = call.question.name();
    Optional<String> refusal = door.refusal(String.valueOf(name));
    if (refusal.isPresent()) {
      refuse(call, refusal.get());
    } else if (name == null || !Protocol.isName(name)) {
      refuse(call, "That is not a name. Give --name up to 100 printable characters.");
    } else if (calls.containsKey(name)) {
      refuse(call, "Another host is called " + name + ". Give each its own --name.");
    } else if (closed || calls.size() == most) {
      refuse(
          call,
          "The examination has begun without this host. Start it again, with more --agents or"
              + " --patience.");
    } else {
      call.reply.setOnCancelHandler(() -> withdraw(call));
      calls.put(name, call);
      notifyAll();
    }
  }

  /** A host that is interrupted while it waits may be started again. */
  private synchronized void withdraw(Call<Q, A> call) {
    calls.remove(call.question.name(), call);
  }

  private void refuse(Call<Q, A> call, String why) {
    call.reply.onError(Status.INVALID_ARGUMENT.withDescription(why).asException());
  }
}
