package frost.cli.doctor;

import frost.agent.internal.line.CallFailures;
import frost.agent.internal.line.DialPath;
import frost.agent.internal.medium.NetworkChoices;
import frost.agent.net.Addresses;
import frost.core.BadInputException;
import frost.proto.EventLoops;
import frost.proto.Protocol;
import frost.proto.security.Credentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.NettyChannelBuilder;
import io.netty.channel.EventLoopGroup;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A gRPC connection to the coordinator's address, made as an agent makes it. */
final class Dial implements AutoCloseable {
  private final EventLoopGroup group;
  private final InetSocketAddress address;
  private final DialPath route;
  private final @Nullable Credentials credentials;
  private final ManagedChannel channel;

  Dial(InetSocketAddress address, NetworkChoices choices) {
    this.address = address;
    route = DialPath.to(address);
    credentials = choices.credentials();
    String flag = "--coordinator " + Addresses.format(address);
    if (route.obstacle().isPresent())
      throw new BadInputException(
          "Cannot dial "
              + flag
              + ": "
              + route.obstacle().get()
              + ". Check its spelling, or give its address.");
    choices.checkProtected(route, flag);
    group = EventLoops.single("frost-dial");
    NettyChannelBuilder builder =
        route
            .grpc()
            .eventLoopGroup(group)
            .maxInboundMessageSize(Protocol.LONGEST_MESSAGE_BYTES)
            .overrideAuthority(Credentials.AUTHORITY);
    channel =
        (credentials == null ? builder.usePlaintext() : builder.sslContext(credentials.clientTls()))
            .build();
  }

  InetAddress firstHop() {
    return route.firstHop();
  }

  ManagedChannel channel() {
    return channel;
  }

  /** Whether no TCP connection came about, as opposed to one that was then broken off. */
  static boolean isUnreachable(StatusRuntimeException failure) {
    if (CallFailures.isRefusal(failure)) return false;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof java.net.ConnectException
          || cause instanceof java.net.NoRouteToHostException) return true;
    }
    return false;
  }

  /** Why a call failed, and the remedy. */
  String explain(StatusRuntimeException failure) {
    String there = Addresses.format(address);
    boolean ownKey = credentials != null && credentials.membership().isPresent();
    if (isProxyTrouble(failure) || (ownKey && CallFailures.isRefusal(failure)))
      return "Cannot reach "
          + there
          + ": "
          + CallFailures.explain(failure, route, credentials)
          + ".";
    String silent =
        "Nothing answers at "
            + there
            + ". Check that it runs, that its --listen is not loopback, and that the firewall lets"
            + " TCP port "
            + address.getPort()
            + " in.";
    return switch (failure.getStatus().getCode()) {
      case ABORTED, INVALID_ARGUMENT -> String.valueOf(failure.getStatus().getDescription());
      case UNIMPLEMENTED, NOT_FOUND ->
          "Something else listens at "
              + there
              + ". A doctor needs 'frost doctor --agents N' there, and a health check a"
              + " coordinator.";
      case DEADLINE_EXCEEDED -> silent;
      default ->
          isUnreachable(failure)
              ? silent
              : "The connection to "
                  + there
                  + " was broken off. If it still runs, "
                  + (ownKey
                      ? "its members file lacks this host's line."
                      : "the keys differ: give both ends the same --key file.");
    };
  }

  private boolean isProxyTrouble(StatusRuntimeException failure) {
    return route.isProxied() && failure.getStatus().getCode() == Status.Code.UNAVAILABLE;
  }

  @Override
  public void close() {
    channel.shutdownNow();
    var unused = group.shutdownGracefully(100, 1_000, TimeUnit.MILLISECONDS);
  }
}
