package frost.cli.page.live;

import com.sun.net.httpserver.HttpServer;
import frost.coordinator.report.Snapshot;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Serves the latest snapshot of a run, as a page and as metrics. It can change nothing. */
public final class Dashboard implements AutoCloseable {
  private static final int THREADS = 8;
  private static final int CONNECTIONS = 128;

  /** The JDK's server takes its limits from system properties alone. Times are in seconds. */
  private static final Map<String, String> LIMITS =
      Map.of(
          "jdk.httpserver.maxConnections", Integer.toString(CONNECTIONS),
          "sun.net.httpserver.maxReqTime", "5",
          "sun.net.httpserver.maxRspTime", "30",
          "sun.net.httpserver.nodelay", "true");

  private final Followers followers = new Followers();
  private final HttpServer server;
  private final ExecutorService threads;
  private final Routes routes;
  private final String url;

  /**
   * Starts serving, and says where.
   *
   * @param where {@code HOST:PORT}, {@code PORT} or {@code HOST}
   */
  public Dashboard(String where) {
    Binding binding = Binding.parse(where);
    LIMITS.forEach(System.getProperties()::putIfAbsent);
    server = binding.bind();
    threads =
        new ThreadPoolExecutor(
            THREADS,
            THREADS,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(CONNECTIONS),
            new DefaultThreadFactory("dashboard", true));
    routes = new Routes(binding, followers);
    server.setExecutor(threads);
    server.createContext("/", routes);
    server.start();
    url = binding.url(server.getAddress().getPort());
    LoggerFactory.getLogger(Dashboard.class)
        .atInfo()
        .addKeyValue("url", url)
        .log(
            "Watch the run at {}{}",
            url,
            binding.isLoopback() ? "" : " (open to all who can reach this port)");
  }

  public String url() {
    return url;
  }

  public void show(Snapshot snapshot) {
    routes.show(snapshot);
  }

  /** Shows the run's last state, with a sentence about what it left behind. */
  public void end(Snapshot last, String aftermath) {
    routes.end(last, aftermath);
  }

  /** Tells the pages that are following, which takes a few seconds at most. */
  public void interrupt(String aftermath) {
    routes.interrupt(aftermath);
    followers.awaitAllTold();
  }

  /** Waits a little for pages that are following to fetch the run's end, and stops. */
  @Override
  public void close() {
    if (routes.isFinished()) followers.awaitAllTold();
    server.stop(0);
    threads.shutdownNow();
  }
}
