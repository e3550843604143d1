package frost.agent.internal.sum;

import frost.proto.v1.MovingSums;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A way of adding up one vector from each agent over the network, in the {@code Field}. */
public interface Summing {
  /** The longs of a frame, 16 MB. A longer term takes several passes. */
  int LONGEST_FRAME = 1 << 21;

  /** Begins the next sum. It may change the term. */
  void begin(long[] term, long now);

  /** Called after each event. Returns the total, once, when it is complete. */
  long @Nullable [] poll(long now);

  /** Whether another sum fits in these rounds, after so many. All agents get the same answers. */
  LongPredicate within(long rounds);

  /** The rounds so far, as a figure that all agents share between two sums. */
  long commonRound();

  /** When {@link #onTime} next has something to do. */
  default long due() {
    return Long.MAX_VALUE;
  }

  default void onTime(long now) {}

  /**
   * Whether this agent tells the coordinator what all know. Where any may be out of reach, all do.
   */
  default boolean speaks(int id) {
    return id == 0;
  }

  /** What the coordinator is told on a moving graph. */
  default Optional<MovingSums> state() {
    return Optional.empty();
  }
}
