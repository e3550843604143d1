package frost.agent.internal.task;

import frost.core.objective.ChangingObjective;
import frost.core.objective.Objective;
import frost.core.objective.Period;
import org.jspecify.annotations.Nullable;

/**
 * Hands a changing cost its estimates, and tells it of each period's time that passes without one.
 * It lasts for a job, since most are missed between two epochs. Times are in nanoseconds. All calls
 * but {@link #due} come from within the agent's work.
 */
public final class EstimateFeed {
  /** A host that wakes from a long sleep is told only of the latest. */
  private static final int MOST_AT_ONCE = 1_000;

  private @Nullable ChangingObjective cost;
  private long origin;
  private long length;

  /** Of the stretches of one period's length from the origin, the first not yet accounted for. */
  private long slot;

  private volatile long due = Long.MAX_VALUE;

  /** A period has begun, which lies {@code begun} of these lengths after the job's origin. */
  public void begin(Objective followed, long jobOrigin, long periodLength, long begun) {
    if (!(followed instanceof ChangingObjective changing)) return;
    origin = jobOrigin;
    length = periodLength;
    // The origin may have moved, but the time that is accounted for has not.
    moveTo(cost == null ? begun : slotAt(due - length / 2));
    cost = changing;
  }

  public void deliver(Period period, long now) {
    tellMissed(now);
    if (cost == null) return;
    moveTo(Math.max(slot, slotAt(now) + 1));
    cost.estimate(period);
  }

  /** No more estimates are to come. */
  public void end() {
    cost = null;
    due = Long.MAX_VALUE;
  }

  /** When {@link #tellMissed} next has something to tell. */
  public long due() {
    return due;
  }

  public void tellMissed(long now) {
    if (cost == null) return;
    moveTo(Math.max(slot, slotAt(now) - MOST_AT_ONCE));
    while (due <= now) {
      moveTo(slot + 1);
      cost.missed((double) (slot * length) / 1e9);
    }
  }

  private long slotAt(long now) {
    return Math.floorDiv(now - origin, length);
  }

  private void moveTo(long next) {
    slot = next;
    due = origin + (slot + 1) * length;
  }
}
