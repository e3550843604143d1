package frost.core.legacy.method;

import java.util.Arrays;

/**
 * FROST's tracker for any vector: the mixed sum so far, plus the change in this agent's own term.
 * The agents' trackers, weighted by y, always add up to the sum of their terms.
 */
final class TrackedSum {
  private double[] term = {};
  private double[] sum = {};

  /** What to mix next. Entries that were not tracked before start afresh. */
  double[] advance(double[] own, double ownY, boolean afresh) {
    double[] next = new double[own.length];
    double[] mixing = new double[own.length];
    for (int j = 0; j < own.length; j++) {
      next[j] = own[j] / ownY;
      mixing[j] = afresh || j >= term.length ? next[j] : sum[j] + (next[j] - term[j]);
    }
    term = next;
    return mixing;
  }

  void mixed(double[] frame, int from, int to) {
    sum = Arrays.copyOfRange(frame, from, to);
  }

  double[] sum() {
    return sum;
  }
}
