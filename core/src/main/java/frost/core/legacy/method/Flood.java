package frost.core.legacy.method;

import java.util.Arrays;

/**
 * Gives all agents the very bits of one agent's vector, in as many rounds as the graph's diameter.
 * Each entry becomes the largest heard, and all agents but that one start from minus infinity.
 */
public final class Flood implements Mixer {
  @Override
  public void round(double[][] frames, double[] next) {
    Arrays.fill(next, Double.NEGATIVE_INFINITY);
    for (double[] frame : frames) {
      for (int j = 0; j < next.length; j++) next[j] = Math.max(next[j], frame[j]);
    }
  }
}
