package frost.core.internal.cost;

import frost.core.Vectors;

/**
 * The unpenalised loss of a site's rows under one model family: convex, and able to answer the
 * questions that the certificate and the diagnoses ask. Matrices are packed as in {@link
 * Triangles}. {@link DataCost} adds the penalty.
 */
public interface Likelihood {
  /**
   * The loss at a point.
   *
   * @param misfit for a loss of the residual, the weighted sum of the rows' squared slopes, from
   *     which the labels' spread is estimated; otherwise 0
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Evaluation(double value, double[] gradient, double misfit) {}

  Sample sample();

  Evaluation evaluate(double[] x, Cores cores);

  default double value(double[] x) {
    return evaluate(x, Cores.ONE).value();
  }

  /** Adds the gradient alone. Methods with a step call this in every round. */
  default void addGradient(double[] x, double[] out) {
    Vectors.addScaled(out, 1, evaluate(x, Cores.ONE).gradient());
  }

  /** The Hessian, with the caution of {@link RowLoss#curvature}. */
  double[] hessian(double[] x, double caution, Cores cores);

  /**
   * At full caution, the Hessian's diagonal, followed by each parameter's entry against the
   * intercept of its own score, which is 0 for the intercept itself and where there is none.
   */
  double[] diagonalAndCoupling(double[] x);

  /** The same at any caution, for a loss with straight stretches. */
  default double[] diagonalAndCoupling(double[] x, double caution) {
    return diagonalAndCoupling(x);
  }

  /**
   * A matrix, one score wide, that is singular just where the data cannot tell the columns apart,
   * whatever the labels.
   */
  default double[] gram(Cores cores) {
    return sample().crossProducts(cores, sample()::weight);
  }

  /** The size of each column as it was read, on the scale of {@link #gram}'s diagonal. */
  default double[] columnSquares(Cores cores) {
    return Triangles.diagonal(gram(cores), sample().layout().width());
  }

  /**
   * Like {@link #gram}, over the rows that {@link RowLoss#gives give} in neither direction at x.
   */
  default double[] firmGram(double[] x, Cores cores) {
    return gram(cores);
  }

  /** The middle of the sandwich: see {@link Sample#clusterProducts}. */
  double[] gradientProducts(double[] x);

  /**
   * How much of the pooled Hessian is in doubt within the ball. Some rows' curvature stays within
   * the allowed share of what was measured, everywhere in the ball. The others' changes, each times
   * its leverage, are summed and returned. The sum may stop once it passes the allowed share.
   */
  double doubt(Ball ball);

  /**
   * A first-order bound on what rounding does to the gradient, in the norm of the inverse pooled
   * Hessian and in units of the rounding error of one operation.
   *
   * @param errors the roots of the inverse pooled Hessian's diagonal
   */
  double sensitivity(double[] x, double[] errors);

  /** How the rows take a move from x along the direction. */
  Margins margins(double[] x, double[] direction);

  /** The same loss as a function of u, where x is {@link Basis#toRaw} of u. */
  Likelihood in(Basis basis);

  /** Whether the loss has the unit of its labels; see {@link RowLoss#isOfResidual}. */
  default boolean isOfResidual() {
    return false;
  }

  default Multiplications effort() {
    Multiplications one = sample().effort();
    int scores = sample().layout().scores();
    return new Multiplications(
        2.0 * scores * one.gradient(), Triangles.size(scores) * one.hessian());
  }
}
