package frost.core.internal.stage;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Place;

/**
 * The paper's y, which begins as the agent's own unit vector and rides at the end of each frame.
 */
public final class PerronWeights {
  private final int id;
  private double[] y;
  private double own;

  /** It is empty for a method that needs no y. */
  public PerronWeights(Algorithm algorithm, Place place) {
    id = place.id();
    y = new double[algorithm.is(Algorithm.Trait.LEARNS_PERRON) ? place.agents() : 0];
    if (y.length > 0) y[id] = own = 1;
  }

  /** y[i]. */
  public double own() {
    return own;
  }

  /** The entries that are still mixed. The caller must not change them. */
  public double[] entries() {
    return y;
  }

  /** Takes y[i] as known, until the next round. */
  public void assume(double weight) {
    own = weight;
  }

  /** Takes y out of the frames for good, and keeps y[i]. */
  public void freeze() {
    y = new double[0];
  }

  /** Fills a frame of that length with the method's own entries, and then y. */
  public void writeAfter(double[] head, double[] frame, int length) {
    System.arraycopy(head, 0, frame, 0, length - y.length);
    System.arraycopy(y, 0, frame, length - y.length, y.length);
  }

  /** Takes the next y from the end of a mixed frame. */
  public void absorb(double[] mixed) {
    System.arraycopy(mixed, mixed.length - y.length, y, 0, y.length);
    if (y.length > 0) own = y[id];
  }
}
