package frost.core.internal.solver;

/**
 * Where the solver stands.
 *
 * @param distance from the optimum, for the parameter that is farthest relative to its size; NaN
 *     while it is unknown
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Standing(
    long iterations, double[] estimate, double loss, double distance, boolean wholeHessian) {
  /** For a run that took up where another left off. */
  public Standing after(long earlierIterations) {
    return new Standing(earlierIterations + iterations, estimate, loss, distance, wholeHessian);
  }
}
