package frost.cli.model;

/**
 * What inference needs from an unpenalised fit, at its optimum.
 *
 * @param inverseHessianDiagonal of the pooled objective, laid out as x is
 * @param loss the pooled objective's value
 * @param rows those used, at all sites together
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Uncertainty(double[] inverseHessianDiagonal, double loss, long rows) {}
