package frost.core.analysis;

/**
 * The terms that all runs of a comparison share.
 *
 * @param tolerance a run ends when its residual is this share of |x*|
 * @param warmUp whether methods with a step first let y settle; those rounds count
 * @param constantStep whether diminishing steps stay constant instead
 */
public record Rules(double tolerance, long rounds, boolean warmUp, boolean constantStep) {
  /** The methods as the paper states them. */
  public static Rules of(double tolerance, long rounds) {
    return new Rules(tolerance, rounds, false, false);
  }

  Rules within(long fewer) {
    return new Rules(tolerance, Math.min(rounds, fewer), warmUp, constantStep);
  }
}
