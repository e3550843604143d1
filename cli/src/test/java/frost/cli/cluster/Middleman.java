package frost.cli.cluster;

import frost.proto.security.Credentials;
import frost.proto.v1.CoordinationGrpc;
import frost.proto.v1.FromAgent;
import frost.proto.v1.ToAgent;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Plays the analyst to the sites, in front of a real coordinator without a key. It records what
 * passes, and may change each site's orders.
 */
final class Middleman extends CoordinationGrpc.CoordinationImplBase implements AutoCloseable {
  final List<FromAgent> fromSites = new CopyOnWriteArrayList<>();
  final List<ToAgent> toSites = new CopyOnWriteArrayList<>();
  private final BiFunction<String, ToAgent, ToAgent> change;
  private final ManagedChannel coordinator;
  private final Server server;
  private volatile UnaryOperator<FromAgent> changeFromSites = message -> message;

  Middleman(
      int port,
      @Nullable Credentials key,
      int coordinatorsPort,
      BiFunction<String, ToAgent, ToAgent> change)
      throws IOException {
    this.change = change;
    coordinator = NettyChannelBuilder.forAddress(loopback(coordinatorsPort)).usePlaintext().build();
    NettyServerBuilder builder = NettyServerBuilder.forAddress(loopback(port)).addService(this);
    server = (key == null ? builder : builder.sslContext(key.serverTls())).build().start();
  }

  /** Before any site dials. */
  void changeFromSites(UnaryOperator<FromAgent> change) {
    changeFromSites = change;
  }

  static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  @Override
  public StreamObserver<FromAgent> attend(StreamObserver<ToAgent> site) {
    AtomicReference<String> name = new AtomicReference<>("");
    StreamObserver<FromAgent> onward =
        CoordinationGrpc.newStub(coordinator)
            .attend(
                passing(
                    site,
                    order -> {
                      toSites.add(order);
                      site.onNext(change.apply(name.get(), order));
                    }));
    return passing(
        onward,
        message -> {
          if (message.hasJoin()) name.set(message.getJoin().getName());
          fromSites.add(message);
          onward.onNext(changeFromSites.apply(message));
        });
  }

  private static <T> StreamObserver<T> passing(StreamObserver<T> onward, Consumer<T> pass) {
    return new StreamObserver<>() {
      @Override
      public void onNext(T message) {
        pass.accept(message);
      }

      @Override
      public void onError(Throwable error) {
        onward.onError(error);
      }

      @Override
      public void onCompleted() {
        onward.onCompleted();
      }
    };
  }

  @Override
  public void close() {
    coordinator.shutdownNow();
    try {
      server.shutdownNow().awaitTermination();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
