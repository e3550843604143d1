package frost.agent.net;

import io.netty.channel.EventLoop;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One timer that only ever moves forward in the queue: ringing early is cheaper than resetting. */
final class Alarm {
  private final EventLoop loop;
  private final Runnable ring;
  private @Nullable Future<?> pending;
  private long setFor = Long.MAX_VALUE;

  Alarm(EventLoop loop, Runnable action) {
    this.loop = loop;
    ring =
        () -> {
          setFor = Long.MAX_VALUE;
          pending = null;
          action.run();
        };
  }

  void ringBy(long due, long now) {
    if (due >= setFor) return;
    if (pending != null) pending.cancel(false);
    setFor = due;
    pending = loop.schedule(ring, Math.max(0, due - now), TimeUnit.NANOSECONDS);
  }
}
