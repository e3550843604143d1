package frost.core.objective;

import java.util.Optional;

/**
 * What one period of a followed cost came to. The receiver may keep the arrays.
 *
 * @param number counted from 1
 * @param x the estimate
 * @param met whether x was shown to be within the job's tolerance of the period's minimum
 * @param late whether x reached this agent after the period's end
 * @param agents how many agents' costs counted in it
 * @param hessian the summed cost's, laid out as by {@link Objective#hessian}, at the last point of
 *     the period at which it was pooled; nothing if it was not
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Period(
    long number, double[] x, boolean met, boolean late, int agents, Optional<double[]> hessian) {
  /** Internal: the same period with an agent's own values, to which the Hessian does not apply. */
  public Period about(double[] own, boolean alsoMet) {
    return new Period(number, own, met && alsoMet, late, agents, Optional.empty());
  }
}
