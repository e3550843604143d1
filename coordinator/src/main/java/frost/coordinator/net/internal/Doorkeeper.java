package frost.coordinator.net.internal;

import frost.proto.EventLoops;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Membership;
import frost.proto.security.internal.NotTrusted;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
import io.grpc.netty.NettyServerBuilder;
import io.netty.channel.EventLoopGroup;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** With a party's key, admits only sites, each under its own name, and logs whom it turns away. */
public final class Doorkeeper {
  /** Strangers cannot fill the log. */
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final @Nullable Credentials credentials;
  private long loggedAt = System.nanoTime() - QUIET_NANOS;

  public Doorkeeper(@Nullable Credentials credentials) {
    this.credentials = credentials;
  }

  /**
   * A server with the TLS of these credentials, whose services can ask for the {@link CallOrigin}.
   */
  public NettyServerBuilder server(InetSocketAddress address, EventLoopGroup group) {
    NettyServerBuilder server =
        NettyServerBuilder.forAddress(address)
            .bossEventLoopGroup(group)
            .workerEventLoopGroup(group)
            .channelType(EventLoops.serverChannel());
    if (credentials != null)
      server.sslContext(credentials.serverTls(stranger -> log(sentence(stranger))));
    return server.intercept(new CallOrigin.Interceptor());
  }

  /** Why the current caller may not go by this name. */
  public Optional<String> refusal(String name) {
    Optional<String> refusal =
        Optional.ofNullable(credentials)
            .flatMap(Credentials::membership)
            .flatMap(members -> refusal(members, name));
    refusal.ifPresent(this::log);
    return refusal;
  }

  private static Optional<String> refusal(Membership members, String name) {
    try {
      Party site = members.peer(CallOrigin.current().tls(), Role.SITE);
      return site.name().equals(name)
          ? Optional.empty()
          : Optional.of(
              "A caller is turned away: it has the key of "
                  + site
                  + ", and can join only under that --name.");
    } catch (NotTrusted e) {
      return Optional.of(sentence(e));
    }
  }

  private static String sentence(NotTrusted why) {
    return "A caller is turned away: " + why.getMessage() + ".";
  }

  private synchronized void log(String refusal) {
    if (System.nanoTime() - loggedAt < QUIET_NANOS) return;
    loggedAt = System.nanoTime();
    LoggerFactory.getLogger(Doorkeeper.class).warn("{}", refusal);
  }
}
