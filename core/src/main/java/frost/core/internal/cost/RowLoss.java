package frost.core.internal.cost;

/**
 * One row's loss as a convex function of its score. Use StrictMath, for the same bits everywhere.
 */
public interface RowLoss {
  double value(double score, double label);

  double slope(double score, double label);

  /**
   * The second derivative. A loss with straight stretches curves them by {@code caution}, from 0 to
   * 1, times as much as a parabola that lies above it; other losses ignore the caution.
   */
  double curvature(double score, double label, double caution);

  /**
   * The score with the greatest curvature, perhaps infinite. The certificate relies on the
   * curvature never rising on the way from there.
   */
  default double peak(double label) {
    return isOfResidual() ? label : 0;
  }

  /** Puts the value and the slope in {@code out}, for a loss that shares work between them. */
  default void valueAndSlope(double score, double label, double[] out) {
    out[0] = value(score, label);
    out[1] = slope(score, label);
  }

  /** Whether the loss depends on score minus label alone, so that it has the label's unit. */
  default boolean isOfResidual() {
    return false;
  }

  /**
   * Whether the row lets its score move that way from here: its loss then falls for ever, or for a
   * loss of the residual goes on straight.
   */
  default boolean gives(double score, double label, boolean upwards) {
    return false;
  }

  /** Above this score, another function stands in for the loss, so nothing is certified there. */
  default double highestScore() {
    return Double.POSITIVE_INFINITY;
  }
}
