package frost.agent.internal.sum;

import java.util.Arrays;

/**
 * Whether an agent on a moving graph lately hears every term first hand, and loses nothing. One
 * datagram from each then makes a sum, so relaying and repeating can wait for a sign of trouble.
 */
final class DirectHearing {
  /** A sum is given this many times the longest that one has lately taken. */
  private static final int MARGIN = 2;

  /** A loss or a slow sum is half forgotten after seven more sums. */
  private static final double MEMORY = 0.9;

  private final long others;

  // A bit for each agent heard at all, since the last total and between the two before.
  private long audible;
  private long audibleBefore;

  /** A bit for each agent that has spoken for the last sum, for this one, and for the next. */
  private long[] spoke = new long[3];

  private boolean wasDirect;
  private long gapsAtTotal;
  private long begunAt = Long.MAX_VALUE;
  private long totalAt;
  private double usualNanos;
  private double recentLosses;

  DirectHearing(long others) {
    this.others = others;
  }

  void onDatagram(int sender) {
    audible |= 1L << sender;
  }

  /**
   * Takes a part of a sum, and tells whether its sender has spoken for that sum before, as it does
   * only if it is kept waiting.
   */
  boolean isRepeat(int sender, int sumsAhead, long now) {
    boolean again = (spoke[1 + sumsAhead] >>> sender & 1) != 0;
    spoke[1 + sumsAhead] |= 1L << sender;
    if (sumsAhead == 0) onBegun(now);
    return again;
  }

  void onBegun(long now) {
    begunAt = Math.min(begunAt, now);
  }

  /** {@code gaps} counts the datagrams known to be lost. */
  void onTotal(long gaps, long now) {
    // A datagram that was only overtaken closes its gap again.
    recentLosses = MEMORY * recentLosses + (double) (gaps - gapsAtTotal);
    wasDirect = (audible | audibleBefore) == others && recentLosses < 0.5;
    if (wasDirect) usualNanos = Math.max(MEMORY * usualNanos, (double) (now - begunAt));
    audibleBefore = audible;
    audible = 0;
    spoke = Arrays.copyOfRange(spoke, 1, 4);
    gapsAtTotal = gaps;
    totalAt = now;
    begunAt = spoke[1] == 0 ? Long.MAX_VALUE : now;
  }

  boolean holds() {
    return wasDirect;
  }

  /** When the sum under way has taken so long that a datagram may have been lost. */
  long quietUntil() {
    if (begunAt == Long.MAX_VALUE) return totalAt + Cadence.LONGEST_PAUSE_NANOS;
    long wait = Cadence.ROUND_NANOS + (long) (MARGIN * usualNanos);
    return begunAt + Math.min(wait, Cadence.LONGEST_PAUSE_NANOS);
  }
}
