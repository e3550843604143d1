package frost.core.internal.stage;

import frost.core.Vectors;
import frost.core.algorithm.Observation;
import frost.core.convergence.Summary;

/**
 * Notices a step that is too large for a loss with bounded gradients, where nothing overflows: the
 * estimates keep moving as fast as ever and get nowhere. It compares windows of doubling length.
 */
final class Oscillation {
  private long windowStart;
  private long windowEnd;
  private double[] meanAtStart = {};
  private double fastest;
  private double slowest = Double.POSITIVE_INFINITY;
  private double fastestBefore = Double.POSITIVE_INFINITY;

  /** Transients last about as long as the graph takes to mix. */
  Oscillation(int diameter) {
    windowEnd = 200 + (long) diameter * diameter;
  }

  boolean detect(Summary observed, long round) {
    double move = observed.largest(Observation::move);
    fastest = Math.max(fastest, move);
    slowest = Math.min(slowest, move);
    if (round < windowEnd) return false;
    // Sampled peaks of one swing differ by a few percent.
    boolean asFastAsEver = fastest >= 0.95 * fastestBefore;
    // A converged run jitters in its last digits, and this is far above that.
    boolean moving = slowest > 1e-9 * observed.size();
    // A slow run that gets on goes nearly straight, so its path is not many times its progress.
    boolean swinging =
        meanAtStart.length > 0
            && asFastAsEver
            && moving
            && slowest * (double) (round - windowStart)
                > 20 * Vectors.distance(observed.mean(), meanAtStart);
    if (meanAtStart.length > 0) fastestBefore = fastest;
    meanAtStart = observed.mean();
    windowStart = round;
    windowEnd = 2 * round;
    fastest = 0;
    slowest = Double.POSITIVE_INFINITY;
    return swinging;
  }
}
