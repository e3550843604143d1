package frost.core.internal.stage;

import java.util.Arrays;

/** Mixing by the same row of weights in every round. */
public final class FixedWeights {
  private FixedWeights() {}

  /**
   * Writes the weighted sum of the frames, which are in ID order, into {@code next}. Entries from
   * {@code summedFrom} on are added up unweighted.
   */
  public static void mix(double[] weights, double[][] frames, int summedFrom, double[] next) {
    int weighted = Math.min(summedFrom, next.length);
    Arrays.fill(next, 0);
    for (int k = 0; k < frames.length; k++) {
      double weight = weights[k];
      double[] frame = frames[k];
      for (int j = 0; j < weighted; j++) next[j] += weight * frame[j];
      for (int j = weighted; j < next.length; j++) next[j] += frame[j];
    }
  }
}
