package frost.core.internal.solver;

import frost.core.BadInputException;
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
  /** Each has the name by which all releases send it, and its outcome as in result files. */
  public enum Ending {
    /** A bound that was checked against the rows is within the tolerance. */
    CERTIFIED("CERTIFIED", "converged"),
    ESTIMATED("ESTIMATED", "converged"),
    /** The same for a cost that may have other minima. */
    LOCAL_MINIMUM("LOCAL_MINIMUM", "converged"),
    /** The optimality conditions hold. Any parameters named can trade off against each other. */
    CONDITIONS("CONDITIONS", "converged"),
    /** The named parameters cannot be told apart. */
    COLLINEAR("COLLINEAR", "no-unique-optimum"),
    /** The loss is flat at its minimum, although the columns are independent. */
    FLAT("FLAT", "no-unique-optimum"),
    /** The loss falls for ever as the named parameters grow. */
    SEPARABLE("SEPARABLE", "no-unique-optimum"),
    /** They would, but for an overlap that is too small to resolve. */
    NEARLY_SEPARABLE("NEARLY_SEPARABLE", "limit-reached"),
    /** The Hessian is nearly singular in the named parameters. */
    NEARLY_SINGULAR("NEARLY_SINGULAR", "limit-reached"),
    /** Rounding allows the distance and no less. */
    ROUNDING("ROUNDING", "limit-reached"),
    /** The gradient's noise or coarseness allows the distance and no less. */
    NOISE("NOISE", "limit-reached"),
    /** The gradient jumps. */
    KINK("KINK", "limit-reached"),
    /** The gradient vanishes, and the curvature does not show that this is the only minimum. */
    UNPROVEN("UNPROVEN", "limit-reached"),
    /** The gradient vanishes where the curvature is negative, and no step led downhill. */
    SADDLE("SADDLE", "limit-reached"),
    /** The named shared limits cannot be met together. */
    UNMEETABLE("UNMEETABLE", "no-unique-optimum"),
    /** Some agent's private variables have no single minimum. */
    PRIVATE_UNFIXED("PRIVATE_UNFIXED", "no-unique-optimum"),
    /** Some agent's private variables could not be shown to be within the tolerance. */
    PRIVATE_UNSETTLED("PRIVATE_UNSETTLED", "limit-reached"),
    STALLED("STALLED", "limit-reached"),
    OUT_OF_ROUNDS("OUT_OF_ROUNDS", "limit-reached"),
    /** The cost went on falling as far as it was followed. */
    UNBOUNDED("UNBOUNDED", "diverged"),
    /** Some agent's cost is NaN or infinite at the first estimate. */
    UNDEFINED_AT_START("UNDEFINED_AT_START", "diverged"),
    /** The same at a later point that had to be used. */
    UNDEFINED("UNDEFINED", "diverged");

    public final String wireName;
    public final String outcome;

    Ending(String wireName, String outcome) {
      this.wireName = wireName;
      this.outcome = outcome;
    }

    public static Ending fromWire(String name) {
      for (Ending ending : values()) {
        if (ending.wireName.equals(name)) return ending;
      }
      throw new BadInputException(
          "The agents ended in a way that this release does not know. Install their Frost here.");
    }

    /** Whether the last estimate is worth having, if only to look at. */
    public boolean hasAnswer() {
      return !outcome.equals("diverged");
    }

    public boolean isConvergence() {
      return outcome.equals("converged");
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
