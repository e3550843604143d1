package frost.core.internal.solver;

import frost.core.internal.cost.Likelihood;
import java.util.List;

/**
 * The pooled cost at one point, in the working coordinates.
 *
 * @param curvature the packed Hessian, or what L-BFGS starts from; empty if it was not asked for
 * @param caution with which that was measured
 * @param spread of the labels, for a loss of the residual; otherwise 1
 * @param probes the pooled gradient near x, where the same sum took it
 * @param own this agent's part, on which no decision may rest
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record Point(
    double[] x,
    double loss,
    double[] gradient,
    double[] curvature,
    double caution,
    double spread,
    List<Probe> probes,
    Likelihood.Evaluation own) {
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Probe(double[] x, double[] gradient) {}

  Point withoutProbes() {
    return new Point(x, loss, gradient, curvature, caution, spread, List.of(), own);
  }
}
