package frost.core.legacy.stage;

import frost.core.internal.cost.Layout;
import frost.core.internal.curvature.Definiteness;
import frost.core.internal.stage.PilotedPayload;
import java.util.List;

/**
 * An agent's answer to an {@link Order}. H is the pooled Hessian as the agent mixed it. Steps are
 * measured in the norm of H and gradients in that of its inverse, so that no column's unit matters.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public sealed interface Reading extends PilotedPayload {
  /** What can be known of a cost. */
  enum Kind {
    /** The user's own, which may have several minima. */
    OWN,
    OWN_CONVEX,
    /** A model whose rows' spread is given by the family. */
    LIKELIHOOD,
    /** A model whose loss has the label's unit. */
    RESIDUAL
  }

  /** What the summed cost is subject to. */
  enum Restraint {
    NONE,
    /** Bounds or equalities alone. */
    LIMITS,
    /** An L1 term, and perhaps limits. */
    L1,
    /** A proximal map of the user's own. */
    MAP
  }

  /**
   * Before the first round.
   *
   * @param width the parameters of one score, of which the last is the intercept if there is one
   * @param heard the frames that the agent mixes in a round, its own included
   * @param gradientEffort about how many multiplications a gradient takes; 0 if that is not known
   */
  record Opening(
      Kind kind,
      int width,
      boolean intercept,
      int heard,
      boolean ownWeights,
      double gradientEffort,
      double hessianEffort,
      Restraint restraint)
      implements Reading {
    /** Of one score. */
    public Layout layout() {
      return new Layout(intercept ? width - 1 : width, 1, intercept);
    }
  }

  /**
   * A trial step v from the mixed estimate, and the iteration that it belongs to.
   *
   * @param gain the fall in the pooled cost that the slope alone promises
   * @param excess the agent's own cost's rise along v, less what its slope gives; NaN or infinite
   *     where the cost is undefined
   * @param secant v times the change in the agent's own gradient
   */
  record Trial(double gain, double excess, double secant, Closeness closeness, Curving curving)
      implements Reading {}

  /**
   * How near the iteration found the optimum.
   *
   * @param decrement the norm of the tracked gradient; with L-BFGS on a model, a bound on it
   * @param gap how far mixing moved the agent's estimate
   * @param pull the norm of the agent's own gradient
   * @param drift what rounding can have added to the tracked gradient, per unit of rounding error
   * @param freshDrift what that would be if tracking began anew
   * @param stride for a cost of one's own, the largest move of a parameter relative to its size;
   *     for a model, the share of the L1 weight by which an optimality condition fails
   * @param misfit the agent's sum of squared slopes, for a loss of the residual
   * @param rows its number of rows, or their total weight if that is more
   */
  record Closeness(
      double decrement,
      double gap,
      double pull,
      double drift,
      double freshDrift,
      double stride,
      double misfit,
      double rows) {}

  /**
   * The whole Hessian, or for L-BFGS a stand-in without variances.
   *
   * @param inflation the factor by which H's inverse magnifies H's rounding errors
   * @param columnInflation the part of that which other coordinates would remove
   * @param variances the diagonal of H's inverse
   */
  record Curving(Definiteness shape, double inflation, double columnInflation, double[] variances) {
    public static final Curving UNKNOWN = new Curving(Definiteness.POSITIVE, 1, 1, new double[0]);
  }

  /**
   * How far the curvature holds.
   *
   * @param doubt the share of H that this agent's rows put in doubt within the radius
   * @param staleness the same at the estimate itself, against the accuracy asked for
   * @param sensitivity what rounding does to its gradient, per unit of rounding error
   * @param units for each parameter, the size below which its error is not taken relatively, before
   *     the labels' spread is applied
   * @param covariance H's inverse, packed, if standard errors are wanted
   * @param sandwich the robust covariance, packed, if that is wanted
   * @param sandwichVariances its diagonal
   */
  record Verification(
      double doubt,
      double staleness,
      double sensitivity,
      double[] units,
      double[] covariance,
      double[] sandwich,
      double[] sandwichVariances)
      implements Reading {
    /**
     * The share by which a row's curvature may change within the radius, and the share of H that
     * may be in doubt.
     */
    public static final double ALLOWED = 0.25;

    /** What the first agent's matrices make needless for the others to send. */
    public Verification withoutMatrices() {
      return new Verification(
          doubt, staleness, sensitivity, units, new double[0], new double[0], sandwichVariances);
    }
  }

  /**
   * The last step.
   *
   * @param centres each column's mean, with the rows weighted by their curvature
   */
  record Heading(double[] direction, double[] centres) implements Reading {}

  /** For each direction in turn, the three figures of {@code Margins}. */
  record Probes(double[] resistance, double[] relativeResistance, double[] gain)
      implements Reading {}

  /**
   * The columns' cross products.
   *
   * @param dependent the columns that take part in a linear dependence
   * @param flats directions in which no row's score moves
   */
  record Rank(double inflation, List<Integer> dependent, List<double[]> flats) implements Reading {}
}
