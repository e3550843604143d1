package frost.agent.internal.line;

import frost.core.BadInputException;
import frost.proto.EventLoops;
import frost.proto.internal.Sockets;
import io.grpc.HttpConnectProxiedSocketAddress;
import io.grpc.netty.NettyChannelBuilder;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.handler.proxy.HttpProxyHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way to a coordinator or a relay: straight there, or through an HTTP proxy. */
public final class DialPath {
  /** The hosts file answers sooner. Behind a proxy, a name server may never answer. */
  private static final long LOCAL_NAME_MILLIS = 500;

  private final InetSocketAddress server;
  private final @Nullable HttpProxy proxy;

  /** The proxy's address if there is one, and else the server's. */
  private final InetSocketAddress firstHop;

  DialPath(InetSocketAddress server, @Nullable HttpProxy proxy) {
    this.server = server;
    this.proxy = proxy;
    InetSocketAddress name = proxy == null ? server : proxy.address();
    firstHop = new InetSocketAddress(name.getHostString(), name.getPort());
  }

  /** The route that this process's settings choose. It waits for the name server. */
  public static DialPath to(InetSocketAddress server) {
    Optional<HttpProxy> proxy;
    try {
      proxy = HttpProxy.serving(server, System.getenv(), System.getProperties());
    } catch (BadInputException e) {
      if (!isThisHost(server)) throw e;
      proxy = Optional.empty();
    }
    return new DialPath(server, proxy.filter(named -> !isThisHost(server)).orElse(null));
  }

  /** The same way, with the name looked up anew. */
  DialPath again() {
    return new DialPath(server, proxy);
  }

  /** Why it cannot be dialled, as a clause in which "it" is the server. */
  public Optional<String> obstacle() {
    if (!firstHop.isUnresolved()) return Optional.empty();
    return Optional.of(
        proxy == null ? "its name does not resolve" : "the name of " + proxy + " does not resolve");
  }

  /** The address that this host's connection goes to. */
  public InetAddress firstHop() {
    return firstHop.getAddress();
  }

  /** Whether the traffic stays on this host. What enters a proxy does not. */
  public boolean isLoopback() {
    return proxy == null && firstHop().isLoopbackAddress();
  }

  public boolean isProxied() {
    return proxy != null;
  }

  public NettyChannelBuilder grpc() {
    InetSocketAddress hop = Sockets.withoutName(firstHop);
    return NettyChannelBuilder.forAddress(
            proxy == null
                ? hop
                : HttpConnectProxiedSocketAddress.newBuilder()
                    .setProxyAddress(hop)
                    .setTargetAddress(server)
                    .setUsername(proxy.user())
                    .setPassword(proxy.password())
                    .build())
        .channelType(EventLoops.clientChannel());
  }

  /** Connects. {@code serve} adds its handlers behind the proxy's. */
  public ChannelFuture connect(Bootstrap bootstrap, Consumer<Channel> serve) {
    bootstrap
        .channel(EventLoops.clientChannel())
        .handler(
            new ChannelInitializer<>() {
              @Override
              protected void initChannel(Channel channel) {
                if (proxy != null)
                  channel
                      .pipeline()
                      .addLast(
                          proxy.user() == null
                              ? new HttpProxyHandler(firstHop)
                              : new HttpProxyHandler(firstHop, proxy.user(), proxy.password()));
                serve.accept(channel);
              }
            });
    return proxy == null
        ? bootstrap.connect(firstHop)
        : bootstrap.disableResolver().connect(server);
  }

  @Nullable HttpProxy proxy() {
    return proxy;
  }

  private static boolean isThisHost(InetSocketAddress server) {
    return CompletableFuture.supplyAsync(
            () -> {
              try {
                InetAddress address = InetAddress.getByName(server.getHostString());
                return address.isLoopbackAddress() || address.isAnyLocalAddress();
              } catch (UnknownHostException e) {
                return false;
              }
            },
            HostLookup.THREADS)
        .completeOnTimeout(false, LOCAL_NAME_MILLIS, TimeUnit.MILLISECONDS)
        .join();
  }
}
