package frost.coordinator.net.internal;

import com.google.protobuf.ByteString;
import frost.proto.internal.Sockets;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * Where a gRPC call comes from.
 *
 * @param tls null without a key
 */
public record CallOrigin(ByteString address, @Nullable SSLSession tls) {
  private static final Context.Key<CallOrigin> KEY =
      Context.keyWithDefault("caller", new CallOrigin(ByteString.EMPTY, null));

  /** That of the call being served, if its service has the {@link Interceptor}. */
  public static CallOrigin current() {
    return KEY.get();
  }

  /** Notes each call's caller. */
  public static final class Interceptor implements ServerInterceptor {
    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
        ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
      CallOrigin caller =
          new CallOrigin(
              Sockets.addressBytes(call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR)),
              call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION));
      return Contexts.interceptCall(Context.current().withValue(KEY, caller), call, headers, next);
    }
  }
}
