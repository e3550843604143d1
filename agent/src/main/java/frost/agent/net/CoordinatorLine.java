package frost.agent.net;

import frost.proto.EventLoops;
import frost.proto.Protocol;
import frost.proto.security.Credentials;
import frost.proto.v1.CoordinationGrpc;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.netty.channel.EventLoop;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** One gRPC connection and its one stream. Its listener is called on the event loop. */
final class CoordinatorLine {
  interface Listener {
    void onOrder(ToAgent order);

    /** The line is dead; {@code refused} if the keys differ, which no redial can mend. */
    void onHangUp(String reason, boolean refused);
  }

  private final ManagedChannel channel;
  private final ClientCallStreamObserver<FromAgent> stream;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private boolean open = true;

  CoordinatorLine(
      InetSocketAddress address, @Nullable SslContext tls, EventLoop loop, Listener listener) {
    NettyChannelBuilder builder =
        NettyChannelBuilder.forAddress(address)
            .eventLoopGroup(loop)
            .channelType(EventLoops.clientChannel())
            .executor(loop)
            .maxInboundMessageSize(Protocol.LONGEST_MESSAGE_BYTES)
            .disableRetry()
            .overrideAuthority(Credentials.AUTHORITY);
    channel = (tls == null ? builder.usePlaintext() : builder.sslContext(tls)).build();
    stream =
        (ClientCallStreamObserver<FromAgent>)
            CoordinationGrpc.newStub(channel)
                .attend(
                    new StreamObserver<>() {
                      @Override
                      public void onNext(ToAgent order) {
                        if (open) listener.onOrder(order);
                      }

                      @Override
                      public void onError(Throwable error) {
                        end(listener, explain(error, tls != null), isRefusal(error));
                      }

                      @Override
                      public void onCompleted() {
                        end(listener, "it closed the stream", false);
                      }
                    });
  }

  /** Heartbeats are skipped while the line is backed up; all else is an answer, one at a time. */
  void send(FromAgent message) {
    if (open && (stream.isReady() || !message.hasHeartbeat())) stream.onNext(message);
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

  private void end(Listener listener, String reason, boolean refused) {
    boolean expected = !open;
    close();
    ended.complete(true);
    if (!expected) listener.onHangUp(reason, refused);
  }

  private static boolean isRefusal(Throwable error) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof NotSslRecordException
          || cause instanceof java.security.cert.CertificateException) return true;
      if (cause instanceof SSLHandshakeException
          && String.valueOf(cause.getMessage()).contains("certificate")) return true;
    }
    return false;
  }

  private static String explain(Throwable error, boolean keyed) {
    Throwable root = error;
    while (root.getCause() != null) root = root.getCause();
    if (root instanceof NotSslRecordException)
      return "it has no key, and this agent has one. Give both the same --key";
    if (isRefusal(error)) return "its key is not this agent's key. Give both the same --key file";
    if (root instanceof java.net.ConnectException) return "nothing accepts connections there";
    String detail =
        root == error
            ? String.valueOf(Status.fromThrowable(error).getDescription())
            : String.valueOf(root.getMessage());
    return "the connection ended ("
        + detail
        + ")"
        + (keyed ? "" : "; if it has a --key, this agent needs the same");
  }
}
