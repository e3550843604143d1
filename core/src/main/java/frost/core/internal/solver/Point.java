package frost.core.internal.solver;

import frost.core.internal.cost.Likelihood;

/**
 * The pooled cost at one point, in the working coordinates.
 *
 * @param curvature the packed Hessian, or what L-BFGS starts from; empty if it was not asked for
 * @param caution with which that was measured
 * @param spread of the labels, for a loss of the residual; otherwise 1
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
    Likelihood.Evaluation own) {}
