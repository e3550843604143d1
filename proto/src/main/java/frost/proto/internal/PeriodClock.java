package frost.proto.internal;

import frost.proto.v1.Follow;
import frost.proto.v1.Period;
import frost.proto.v1.PeriodCounts;

/**
 * The clock and the counts of a job that follows a cost. Agents on exact sums each keep one, and
 * for a method in ticks the coordinator does. {@code now} is the keeper's own time in nanoseconds,
 * and {@code elapsed} is in microseconds since the job's first period began.
 */
public final class PeriodClock {
  private static final long NOT_BEGUN = Long.MAX_VALUE;

  /** When the first period began, in the keeper's microseconds. */
  private long origin = NOT_BEGUN;

  /** The elapsed time at which the latest period ends. */
  private long deadline;

  /** How many periods' time lies before that of the latest. */
  private long slot;

  private PeriodCounts counts = PeriodCounts.getDefaultInstance();

  public PeriodCounts counts() {
    return counts;
  }

  public boolean hasBegun() {
    return origin != NOT_BEGUN;
  }

  /** The {@code now} at which the first period began. */
  public long originNanos() {
    return 1_000 * origin;
  }

  public long slot() {
    return slot;
  }

  public long elapsed(long now) {
    return origin == NOT_BEGUN ? 0 : Math.floorDiv(now, 1_000) - origin;
  }

  /** The elapsed time at which a period could begin: now, or when the latest one ends. */
  public long nextStart(long now) {
    return notBeforeDeadline(elapsed(now));
  }

  /** This elapsed time, or the end of the latest period if that is later. */
  public long notBeforeDeadline(long elapsed) {
    return Math.max(elapsed, deadline);
  }

  /** The {@code now} before which no period may begin. */
  public long restsUntil() {
    return origin == NOT_BEGUN ? Long.MIN_VALUE : 1_000 * (origin + deadline);
  }

  /** Takes another keeper's reading. It took time to come, so the clock is never put back. */
  public void adopt(long elapsed, long now) {
    origin = Math.min(origin, Math.floorDiv(now, 1_000) - elapsed);
  }

  /** Takes another keeper's counts, where they are ahead. */
  public void adopt(PeriodCounts other) {
    counts =
        PeriodCounts.newBuilder()
            .setCompleted(Math.max(counts.getCompleted(), other.getCompleted()))
            .setLate(Math.max(counts.getLate(), other.getLate()))
            .setUnmet(Math.max(counts.getUnmet(), other.getUnmet()))
            .setSkipped(Math.max(counts.getSkipped(), other.getSkipped()))
            .build();
  }

  /** Begins the period in which this time lies. */
  public Period begin(Follow plan, long elapsed) {
    slot = elapsed / plan.getPeriodMicros();
    long start = slot * plan.getPeriodMicros();
    deadline = start + plan.getPeriodMicros();
    return Period.newBuilder()
        .setNumber(counts.getCompleted() + 1)
        .setSeconds((double) start / 1e6)
        .build();
  }

  /** Counts the latest period, and tells whether it was late. */
  public boolean end(boolean met, long now) {
    boolean late = elapsed(now) > deadline;
    counts =
        counts.toBuilder()
            .setCompleted(counts.getCompleted() + 1)
            .setLate(counts.getLate() + (late ? 1 : 0))
            .setSkipped(Math.max(counts.getSkipped(), slot - counts.getCompleted()))
            .setUnmet(counts.getUnmet() + (met ? 0 : 1))
            .build();
    return late;
  }

  public boolean isOver(Follow plan) {
    return plan.getPeriods() > 0 && counts.getCompleted() >= plan.getPeriods();
  }
}
