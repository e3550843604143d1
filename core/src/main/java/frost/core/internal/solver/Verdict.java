package frost.core.internal.solver;

import java.util.List;

/**
 * How the solver ended, and what it showed.
 *
 * @param distance as in {@link Standing}, but NaN unless it was established
 * @param parameters those that a diagnosis names
 * @param units for each parameter, the size below which its error is not taken relatively
 * @param covariance the pooled Hessian's inverse, packed; empty unless it was wanted and found
 * @param sandwich the robust covariance likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Verdict(
    Ending ending,
    double distance,
    List<Integer> parameters,
    double[] units,
    double[] covariance,
    double[] sandwich) {
  /** The first four are convergence. */
  public enum Ending {
    /** A bound that was checked against the rows is within the tolerance. */
    CERTIFIED,
    ESTIMATED,
    /** The same for a cost that may have other minima. */
    LOCAL_MINIMUM,
    /** The optimality conditions hold. Any parameters named can trade off against each other. */
    CONDITIONS,
    /** The named parameters cannot be told apart. */
    COLLINEAR,
    /** The loss is flat at its minimum, although the columns are independent. */
    FLAT,
    /** The loss falls for ever as the named parameters grow. */
    SEPARABLE,
    /** They would, but for an overlap that is too small to resolve. */
    NEARLY_SEPARABLE,
    /** The Hessian is nearly singular in the named parameters. */
    NEARLY_SINGULAR,
    /** Rounding allows the distance and no less. */
    ROUNDING,
    /** The gradient's noise or coarseness allows the distance and no less. */
    NOISE,
    /** The gradient jumps. */
    KINK,
    /** The gradient vanishes, and the curvature does not show that this is the only minimum. */
    UNPROVEN,
    /** The gradient vanishes where the curvature is negative, and no step led downhill. */
    SADDLE,
    STALLED,
    OUT_OF_ROUNDS,
    /** The cost went on falling as far as it was followed. */
    UNBOUNDED,
    /** Some agent's cost is NaN or infinite at the first estimate. */
    UNDEFINED_AT_START,
    /** The same at a later point that had to be used. */
    UNDEFINED;

    /** Whether the last estimate is worth having, if only to look at. */
    public boolean hasAnswer() {
      return compareTo(OUT_OF_ROUNDS) <= 0;
    }

    public boolean isConvergence() {
      return compareTo(CONDITIONS) <= 0;
    }
  }

  private static final double[] NONE = {};

  public static Verdict of(Ending ending) {
    return naming(ending, List.of());
  }

  public static Verdict naming(Ending ending, List<Integer> parameters) {
    return new Verdict(ending, Double.NaN, parameters, NONE, NONE, NONE);
  }

  public static Verdict at(Ending ending, double distance, double[] units) {
    return new Verdict(ending, distance, List.of(), units, NONE, NONE);
  }
}
