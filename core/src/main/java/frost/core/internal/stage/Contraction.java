package frost.core.internal.stage;

import frost.core.Vectors;
import frost.core.convergence.Summary;

/** Guesses the distance left from how fast the mean estimate slows down. */
final class Contraction {
  private double[] lastMean = {};
  private long lastRound;
  private double lastSpeed = Double.NaN;
  private double lastMiddle;
  private double left = Double.NaN;

  /** The distance, not relative; NaN unless the estimate is slowing down. */
  double measure(Summary observed, long round) {
    if (lastMean.length > 0) {
      // Spans that grow with the run keep short ticks from drowning the trend in noise.
      if (round - lastRound < Math.max(4, round / 32)) return left;
      double moved = Vectors.distance(observed.mean(), lastMean);
      double speed = moved / (double) (round - lastRound);
      double middle = (round + lastRound) / 2.0;
      double rate = StrictMath.log(lastSpeed / speed) / (middle - lastMiddle);
      // A move in the last two digits is rounding, which never slows down.
      left = moved <= 1e-14 * observed.size() ? 0 : rate > 0 ? speed / rate : Double.NaN;
      lastSpeed = speed;
      lastMiddle = middle;
    }
    lastMean = observed.mean();
    lastRound = round;
    return left;
  }
}
