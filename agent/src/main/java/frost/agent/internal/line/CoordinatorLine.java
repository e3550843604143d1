package frost.agent.internal.line;

import frost.proto.Protocol;
import frost.proto.internal.Sockets;
import frost.proto.security.Credentials;
import frost.proto.security.internal.NotTrusted;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
import frost.proto.v1.CoordinationGrpc;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ClientResponseObserver;
import io.netty.channel.EventLoop;
import io.netty.handler.ssl.SslContext;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One gRPC connection and its one stream. Its listener is called on the event loop. */
final class CoordinatorLine {
  interface Listener {
    /** The coordinator has taken the call. */
    void onOpen(CoordinatorLine line);

    void onOrder(CoordinatorLine line, ToAgent order);

    /** The line is dead; {@code refused} if the keys differ, which no redial can mend. */
    void onHangUp(CoordinatorLine line, String reason, boolean refused);
  }

  final DialPath route;
  private final @Nullable Credentials credentials;
  private final ManagedChannel channel;
  private final ClientCall<FromAgent, ToAgent> call;
  private final ClientCallStreamObserver<FromAgent> stream;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private @Nullable Party analyst;
  private boolean open = true;
  private boolean answered;

  CoordinatorLine(
      DialPath route,
      @Nullable Credentials credentials,
      @Nullable SslContext tls,
      EventLoop loop,
      Listener listener) {
    this.route = route;
    this.credentials = credentials;
    NettyChannelBuilder builder =
        route
            .grpc()
            .eventLoopGroup(loop)
            .executor(loop)
            .maxInboundMessageSize(Protocol.LONGEST_MESSAGE_BYTES)
            .disableRetry()
            .overrideAuthority(Credentials.AUTHORITY);
    channel = (tls == null ? builder.usePlaintext() : builder.sslContext(tls)).build();
    call = channel.newCall(CoordinationGrpc.getAttendMethod(), CallOptions.DEFAULT);
    stream =
        (ClientCallStreamObserver<FromAgent>)
            ClientCalls.asyncBidiStreamingCall(
                call,
                new ClientResponseObserver<FromAgent, ToAgent>() {
                  @Override
                  public void beforeStart(ClientCallStreamObserver<FromAgent> call) {
                    call.setOnReadyHandler(() -> onReady(listener));
                  }

                  @Override
                  public void onNext(ToAgent order) {
                    if (open) listener.onOrder(CoordinatorLine.this, order);
                  }

                  @Override
                  public void onError(Throwable error) {
                    fail(listener, error);
                  }

                  @Override
                  public void onCompleted() {
                    end(listener, "it closed the stream", false);
                  }
                });
  }

  /** Who has answered; null unless each party has its own key. */
  @Nullable Party analyst() {
    return analyst;
  }

  /** Heartbeats are skipped while the line is backed up; all else is an answer, one at a time. */
  void send(FromAgent message) {
    if (!open || (message.hasHeartbeat() && !stream.isReady())) return;
    stream.onNext(message.hasJoin() ? withOwnAddress(message) : message);
  }

  /** By comparing it with what it sees, the coordinator can tell whether NAT lies between. */
  private FromAgent withOwnAddress(FromAgent join) {
    FromAgent.Builder stamped = join.toBuilder();
    stamped
        .getJoinBuilder()
        .setOwnAddress(
            Sockets.addressBytes(call.getAttributes().get(Grpc.TRANSPORT_ATTR_LOCAL_ADDR)));
    return stamped.build();
  }

  /** Ends the stream after what has been sent. The future completes when the other side agrees. */
  CompletableFuture<Boolean> finish() {
    if (open) stream.onCompleted();
    open = false;
    return ended;
  }

  void close() {
    open = false;
    channel.shutdownNow();
  }

  private void onReady(Listener listener) {
    if (answered || !open) return;
    answered = true;
    try {
      if (credentials != null && credentials.membership().isPresent())
        analyst =
            credentials
                .membership()
                .get()
                .peer(call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION), Role.ANALYST);
    } catch (NotTrusted e) {
      fail(listener, e);
      return;
    }
    listener.onOpen(this);
  }

  private void fail(Listener listener, Throwable error) {
    end(listener, CallFailures.explain(error, route, credentials), CallFailures.isRefusal(error));
  }

  private void end(Listener listener, String reason, boolean refused) {
    boolean expected = !open;
    close();
    ended.complete(true);
    if (!expected) listener.onHangUp(this, reason, refused);
  }
}
