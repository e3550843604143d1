package frost.core.legacy.pilot;

/** Counts the iterations since a run last got anywhere. */
public final class Idleness {
  private double bestError = Double.POSITIVE_INFINITY;
  private double bestLoss = Double.POSITIVE_INFINITY;
  private int idle;

  /**
   * Halving the error counts, and so does any new low of the loss, which noise gives ever more
   * rarely.
   */
  public void note(double error, double loss) {
    idle++;
    if (error < bestError / 2) {
      bestError = error;
      idle = 0;
    }
    if (loss < bestLoss) {
      bestLoss = loss;
      idle = 0;
    }
  }

  /** For progress of another kind, after which earlier errors are no yardstick. */
  public void restart() {
    bestError = Double.POSITIVE_INFINITY;
    idle = 0;
  }

  /**
   * Whether the run has been idle for as long as Newton's method takes from afar, or L-BFGS on a
   * plateau.
   */
  public boolean hasStalled(boolean wholeHessian) {
    return idle
        > (wholeHessian ? 2 * StageCosts.NEWTON_ITERATIONS : 2 * StageCosts.LBFGS_ITERATIONS);
  }

  public int iterations() {
    return idle;
  }
}
