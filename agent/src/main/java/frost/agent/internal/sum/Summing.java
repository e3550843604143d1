package frost.agent.internal.sum;

import org.jspecify.annotations.Nullable;

/** A way of adding up one vector from each agent over the network, in the {@link Field}. */
public interface Summing {
  /** Begins the next sum. It may change the term. */
  void begin(long[] term, long now);

  /** Called after each event. Returns the total, once, when it is complete. */
  long @Nullable [] poll(long now);

  /** How many sums fit in this many rounds. */
  long sumsWithin(long rounds);
}
