package frost.cli.page.live;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The pages that are following the run, and have yet to be told how it ended. */
final class Followers {
  /** A page asks twice a second, or once in a hidden tab; a busy machine delays it further. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

  private static final int MOST = 64;

  /** When each page last asked, longest ago first. */
  private final Map<String, Long> askedAt = new LinkedHashMap<>();

  synchronized void asked(String page) {
    askedAt.remove(page);
    askedAt.put(page, System.nanoTime());
    if (askedAt.size() > MOST) askedAt.remove(askedAt.keySet().iterator().next());
  }

  synchronized void told(String page) {
    askedAt.remove(page);
    notifyAll();
  }

  /** Returns at once if no page has asked lately, and never later than the patience allows. */
  synchronized void awaitAllTold() {
    long start = System.nanoTime();
    try {
      while (true) {
        long now = System.nanoTime();
        askedAt.values().removeIf(at -> now - at >= PATIENCE_NANOS);
        if (askedAt.isEmpty() || now - start >= PATIENCE_NANOS) return;
        long oldest = Math.min(start, askedAt.values().iterator().next());
        TimeUnit.NANOSECONDS.timedWait(this, oldest + PATIENCE_NANOS - now);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
