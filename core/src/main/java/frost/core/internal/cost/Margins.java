package frost.core.internal.cost;

/**
 * How rows take a move along a direction. If none resists and one gains, the loss has no minimum,
 * or for a loss of the residual no unique one.
 *
 * @param resistance the longest move of a score that its row resists
 * @param relativeResistance the largest ratio of such a move to the sum of its terms' magnitudes; a
 *     ratio near the rounding error is no move at all
 * @param gain the longest move of a score whose row gives
 * @param relativeGain the largest such ratio for those
 */
public record Margins(
    double resistance, double relativeResistance, double gain, double relativeGain) {
  public static final Margins NONE = new Margins(0, 0, 0, 0);

  /** With one more move, which is a sum of terms whose magnitudes add up to {@code magnitude}. */
  public Margins with(double move, double magnitude, boolean gives) {
    if (move == 0) return this;
    double size = Math.abs(move);
    return and(
        gives
            ? new Margins(0, 0, size, size / magnitude)
            : new Margins(size, size / magnitude, 0, 0));
  }

  public Margins and(Margins other) {
    return new Margins(
        Math.max(resistance, other.resistance),
        Math.max(relativeResistance, other.relativeResistance),
        Math.max(gain, other.gain),
        Math.max(relativeGain, other.relativeGain));
  }
}
