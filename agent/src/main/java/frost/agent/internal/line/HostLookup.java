package frost.agent.internal.line;

import frost.core.BadInputException;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.security.Security;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Finds the route to one server off the event loop, anew for each call, since a server may move. An
 * outage takes the name server away too, so a call never waits for it if a route is known.
 */
public final class HostLookup {
  /** Called on the event loop. */
  public interface Listener {
    void onRoute(DialPath route);

    /** The reason is a clause in which "it" is the server. */
    void onNoRoute(String reason);
  }

  /**
   * Each lookup has one task at a time. The threads end when idle, so there is nothing to close.
   */
  static final Executor THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          2,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          new DefaultThreadFactory("frost-lookup", true));

  private final InetSocketAddress name;
  private final EventLoop loop;
  private final Listener listener;
  private @Nullable DialPath known;
  private boolean awaited;
  private boolean looking;

  public HostLookup(InetSocketAddress name, EventLoop loop, Listener listener) {
    this.name = name;
    this.loop = loop;
    this.listener = listener;
  }

  /**
   * Has the JVM keep an answer for a second, in place of 30 s, or 10 s for a failure. It holds for
   * the whole process, and works only before the first lookup.
   */
  public static void shortenJvmCache() {
    Security.setProperty("networkaddress.cache.ttl", "1");
    Security.setProperty("networkaddress.cache.negative.ttl", "1");
  }

  /** Passes on the latest route. Calls that wait for the first one get a single answer. */
  public void find() {
    DialPath last = known;
    if (!looking) THREADS.execute(() -> resolve(last));
    looking = true;
    awaited = last == null;
    if (last != null) listener.onRoute(last);
  }

  private void resolve(@Nullable DialPath last) {
    try {
      DialPath found = last == null ? DialPath.to(name) : last.again();
      String obstacle = found.obstacle().orElse("");
      report(obstacle.isEmpty() ? found : null, obstacle);
    } catch (BadInputException e) {
      report(null, CallFailures.clause(e));
    }
  }

  private void report(@Nullable DialPath found, String obstacle) {
    try {
      loop.execute(
          () -> {
            looking = false;
            if (found != null) known = found;
            if (!awaited) return;
            awaited = false;
            if (found == null) listener.onNoRoute(obstacle);
            else listener.onRoute(found);
          });
    } catch (RejectedExecutionException e) {
      // The agent has ended meanwhile, and needs no answer.
    }
  }
}
