package frost.core.internal.solver;

import frost.core.objective.Constraints;

/**
 * What the solver is to find.
 *
 * @param tolerance 0 never stops early
 * @param start empty leaves it to the costs
 * @param constraints the job's, beside those of the cost itself
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Goal(
    double tolerance,
    CurvatureChoice curvature,
    Figures figures,
    double[] start,
    Constraints constraints) {
  /** What scales the steps. */
  public enum CurvatureChoice {
    WHOLE_HESSIAN,
    LBFGS,
    /** Whichever takes less work. The whole Hessian takes over if L-BFGS gets nowhere. */
    CHEAPER,
    /** The same, but where the Hessian is dear to sum and to invert, L-BFGS tries first. */
    LBFGS_FIRST
  }

  /** What is wanted of the optimum beside its place. Each includes those before it. */
  public enum Figures {
    NONE,
    /** Figures such as the deviance will be taken there, so a loose tolerance must not show. */
    DEVIANCE,
    COVARIANCE,
    SANDWICH
  }

  /** The optimum alone, with the whole Hessian. */
  public static Goal of(double tolerance) {
    return new Goal(
        tolerance, CurvatureChoice.WHOLE_HESSIAN, Figures.NONE, new double[0], Constraints.NONE);
  }

  public Goal from(double[] point, double wanted) {
    return new Goal(wanted, curvature, figures, point, constraints);
  }

  boolean wants(Figures least) {
    return figures.compareTo(least) >= 0;
  }
}
