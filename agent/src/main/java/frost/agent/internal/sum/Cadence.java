package frost.agent.internal.sum;

import java.util.SplittableRandom;

/**
 * When an agent on a moving graph speaks: in every round while there is news, and ever more rarely
 * while there is none. It never stops, since it cannot know who has come within range.
 */
public final class Cadence {
  /** The shortest round. Everything sent on a LAN has arrived by then. */
  public static final long ROUND_NANOS = 1_000_000;

  /** With nothing to pass on, an agent only shows that it is there. */
  static final long IDLE_NANOS = 250_000_000;

  /** A radio that passes within range for a quarter of a second still gets five frames. */
  static final long LONGEST_PAUSE_NANOS = 50_000_000;

  /** A pause is this fraction of the time without news, so it adds about 3% to a wait. */
  private static final int QUIET_PER_PAUSE = 32;

  private final SplittableRandom random;
  private long spokeAt;
  private long newsAt;
  private long due;

  Cadence(SplittableRandom random, long now) {
    this.random = random;
    spokeAt = now - ROUND_NANOS;
    newsAt = now;
    due = now + IDLE_NANOS;
  }

  void onNews(long now) {
    newsAt = now;
    answer();
  }

  /** Speaks once in the next round. A neighbour that knows less may not be able to hear it. */
  void answer() {
    due = Math.min(due, spokeAt + ROUND_NANOS);
  }

  /** Long pauses vary, lest they fall into step with links that come and go in a cycle. */
  void spoke(boolean idle, long now) {
    long pause = Math.min(LONGEST_PAUSE_NANOS, (now - newsAt) / QUIET_PER_PAUSE);
    spokeAt = now;
    due =
        now
            + (idle
                ? random.nextLong(IDLE_NANOS / 2, 3 * IDLE_NANOS / 2)
                : ROUND_NANOS + random.nextLong(Math.max(1, 2 * (pause - ROUND_NANOS))));
  }

  long due() {
    return due;
  }
}
