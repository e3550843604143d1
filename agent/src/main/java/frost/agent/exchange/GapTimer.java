package frost.agent.exchange;

/** When to ask one in-neighbour for the awaited frame. */
final class GapTimer {
  /** On a link that has lost nothing lately, silence most likely means a slow sender. */
  private static final long CLEAN_WAIT_NANOS = 30_000_000;

  private static final long SHORTEST_WAIT_NANOS = 300_000;
  private static final long LONGEST_WAIT_NANOS = 250_000_000;

  private final boolean reliable;
  private final long beaconNanos;
  private long due = Long.MAX_VALUE;
  private long askedAt;
  private long awaitedAt;
  private double usualWaitNanos;
  private double roundTripNanos = 1e6;
  private int attempts;
  private boolean running;
  private boolean certain;

  /** {@code beaconNanos} is the time between two of the sender's beacons. */
  GapTimer(boolean reliable, long beaconNanos) {
    this.reliable = reliable;
    this.beaconNanos = beaconNanos;
  }

  /** A round begins, and the frame is not here. */
  void await(boolean lossy, long now) {
    attempts = 0;
    running = true;
    certain = false;
    awaitedAt = now;
    due = nextAsk(lossy, now);
  }

  /** The sender has moved past the frame, so what is missing is lost. */
  void lost(long now) {
    if (certain || !running) return;
    certain = true;
    attempts = 0;
    due = now;
  }

  /** A new fragment came, and more may be on their way. */
  void progressed(boolean repeat, boolean lossy, long now) {
    if (!running) return;
    // After a mere probe, it may be a copy of a frame that had not been sent when the probe came.
    if (repeat && attempts > 0 && certain)
      roundTripNanos += (Math.min(now - askedAt, LONGEST_WAIT_NANOS) - roundTripNanos) / 8;
    if (!repeat) usualWaitNanos = Math.max(0.9 * usualWaitNanos, (double) (now - awaitedAt));
    awaitedAt = now;
    attempts = 0;
    due = nextAsk(lossy, now);
  }

  void asked(boolean lossy, long now) {
    attempts++;
    askedAt = now;
    due = nextAsk(lossy, now);
  }

  void stop() {
    running = false;
    due = Long.MAX_VALUE;
  }

  long due() {
    return due;
  }

  boolean isRunning() {
    return running;
  }

  boolean isCertain() {
    return certain;
  }

  int attempts() {
    return attempts;
  }

  private long nextAsk(boolean lossy, long now) {
    if (reliable) return certain ? now + LONGEST_WAIT_NANOS : Long.MAX_VALUE;
    if (lossy || certain) return now + Math.min(backedOff(SHORTEST_WAIT_NANOS), LONGEST_WAIT_NANOS);
    // The frame has probably not been sent. Asking is of use only if it tells sooner than a beacon.
    long pause = backedOff(Math.max(CLEAN_WAIT_NANOS, 2 * usualWaitNanos));
    return pause < beaconNanos ? now + pause : Long.MAX_VALUE;
  }

  private long backedOff(double firstNanos) {
    double pause = Math.max(1.5 * roundTripNanos, firstNanos);
    for (int k = 0; k < attempts && pause < Math.max(beaconNanos, LONGEST_WAIT_NANOS); k++)
      pause *= 1.5;
    return (long) pause;
  }
}
