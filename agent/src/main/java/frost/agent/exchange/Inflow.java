package frost.agent.exchange;

/**
 * The fragments that come down this agent's line, from all senders. While they keep coming, what is
 * missing may be queued behind them.
 */
final class Inflow {
  /** A longer pause within a frame is a sender that stalled: this is 16 KB at 64 kbit/s. */
  private static final long WIDEST_SPACING_NANOS = 2_000_000_000;

  private double spacingNanos;
  private long dryAt = Long.MIN_VALUE;

  /** Takes the time between the arrivals of two fragments that were sent back to back. */
  void spaced(long nanos) {
    spacingNanos += (Math.min(nanos, WIDEST_SPACING_NANOS) - spacingNanos) / 4;
  }

  void arrived(long now) {
    dryAt = now + (long) (2 * spacingNanos);
  }

  /** When a further fragment would have come, had one been on its way. */
  long dryAt() {
    return dryAt;
  }
}
