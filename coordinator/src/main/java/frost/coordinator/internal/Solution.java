package frost.coordinator.internal;

/**
 * How the solver came to its estimate.
 *
 * @param certified whether convergence was certified, rather than estimated
 * @param mixing {@code exact}, {@code learned} or {@code fixed}
 * @param passRounds the rounds of one pass of frost-auto; 0 if it did not run
 * @param curvature {@code full} or {@code lbfgs}; empty if frost-auto did not run
 * @param covariance the pooled Hessian's inverse as a packed lower triangle, or empty
 * @param sandwich the robust covariance likewise
 * @param optimalLoss the loss at the optimum, which a method with a step only comes near; or NaN
 * @param topology the one that the run used, as {@code --topology} names it; or empty
 * @param usage under shared limits, all agents' summed usage; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Solution(
    boolean certified,
    String mixing,
    long passRounds,
    String curvature,
    double[] covariance,
    double[] sandwich,
    double optimalLoss,
    String topology,
    double[] usage) {
  public static final Solution UNKNOWN =
      new Solution(
          false, "fixed", 0, "", new double[0], new double[0], Double.NaN, "", new double[0]);
}
