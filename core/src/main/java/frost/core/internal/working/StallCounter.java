package frost.core.internal.working;

/** Counts the iterations since a run last got anywhere. */
public final class StallCounter {
  /** Twice as long as Newton's method takes from afar, and as L-BFGS takes on a plateau. */
  private static final int LONGEST_WITH_HESSIAN = 24;

  private static final int LONGEST_WITHOUT = 1_000;

  private double bestError = Double.POSITIVE_INFINITY;
  private double bestLoss = Double.POSITIVE_INFINITY;
  private int idle;

  /**
   * Progress is a halving of the error, or any new low of the loss, which noise gives ever more
   * rarely.
   */
  public void note(double error, double loss) {
    idle = error < bestError / 2 || loss < bestLoss ? 0 : idle + 1;
    if (error < bestError / 2) bestError = error;
    if (loss < bestLoss) bestLoss = loss;
  }

  /** For progress of another kind, after which earlier errors are no yardstick. */
  public void restart() {
    bestError = Double.POSITIVE_INFINITY;
    idle = 0;
  }

  public boolean hasStalled(boolean wholeHessian) {
    return idle > (wholeHessian ? LONGEST_WITH_HESSIAN : LONGEST_WITHOUT);
  }

  public int iterations() {
    return idle;
  }
}
