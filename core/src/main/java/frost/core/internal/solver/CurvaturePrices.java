package frost.core.internal.solver;

import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.Multiplications;
import frost.core.internal.cost.Triangles;
import frost.core.internal.sum.Sum;

/**
 * What each kind of curvature costs an agent, on average. Prices are in multiplications and never
 * in time, so that all agents and all runs choose alike.
 *
 * @param ofRows those of the gradient and the Hessian of one agent's rows
 */
record CurvaturePrices(int parameters, int scores, double agents, Multiplications ofRows) {
  /** The iterations of L-BFGS that one of Newton's method saves on raw data sets, as a rule. */
  private static final double HESSIAN_WORTH = 40;

  /** The multiplications that take as long as a sum over a network, about 20 ms. */
  private static final double SUM_PRICE = 2e7;

  /** The same for a short frame on a network that is quick enough to carry a wide Hessian. */
  private static final double QUICK_SUM_PRICE = 5e6;

  /** Each entry adds about 0.4 microseconds to that: it is rounded, masked, sent and kept. */
  private static final double ENTRY_PRICE = 400;

  /** The iterations of a typical fit by Newton's method. */
  private static final double NEWTON_ITERATIONS = 10;

  /** L-BFGS often takes this many iterations for each score, so fewer are not worth a try. */
  private static final long FEWEST_LBFGS_ITERATIONS = 200;

  /** Takes one sum. */
  static CurvaturePrices pool(DataCost model, Sum sum) {
    Multiplications own = model.likelihood().effort();
    double[] totals = sum.counts(1, Math.rint(own.gradient()), Math.rint(own.hessian()));
    return new CurvaturePrices(
        model.dimension(),
        model.layout().scores(),
        totals[0],
        new Multiplications(totals[1] / totals[0], totals[2] / totals[0]));
  }

  /** Whether Newton's method is the quicker on badly scaled data. */
  boolean affordHessian() {
    return ofRows.hessian() + inversion() <= HESSIAN_WORTH * (ofRows.gradient() + SUM_PRICE);
  }

  /**
   * How many iterations to try L-BFGS for, if at all: until it has cost as much as summing and
   * inverting a fit's Hessians would. A try that fails then doubles the work at most.
   */
  long lbfgsTrial() {
    double hessian = inversion() + ENTRY_PRICE * Triangles.size(parameters);
    long iterations = (long) (NEWTON_ITERATIONS * hessian / (ofRows.gradient() + QUICK_SUM_PRICE));
    return iterations < FEWEST_LBFGS_ITERATIONS * (hasFewRows() ? 1 : scores) ? 0 : iterations;
  }

  /** Whether the rows hold fewer numbers than the Hessian, most of which is then the penalty's. */
  boolean hasFewRows() {
    return agents * ofRows.gradient() < 2.0 * parameters * parameters;
  }

  private double inversion() {
    return (double) parameters * parameters * parameters / 3;
  }
}
