package frost.core.internal.working;

import frost.core.Vectors;
import frost.core.internal.cost.Likelihood;
import frost.core.objective.Objective;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** How far a cost rises above its tangent along a move. No constant in the cost can change that. */
public final class Excess {
  /** A difference of values counts only if it is this many times their last digit. */
  private static final double RESOLVED = 1e4;

  /**
   * The line search compares the excess with nearly twice its usual size, so this is close enough.
   */
  static final double ACCURACY = 0.02;

  /** At most 64 gradients. */
  private static final int MOST_PANELS = 64;

  /**
   * Over a move of less than this share of each parameter, the gradient's change is half rounding.
   */
  private static final double SLIGHT = 1e-8;

  private Excess() {}

  static boolean isSlight(double[] from, double[] move) {
    return IntStream.range(0, move.length)
        .allMatch(j -> Math.abs(move[j]) <= SLIGHT * Math.abs(from[j]));
  }

  /** From the two values; empty if there are none, or rounding hides their difference. */
  public static OptionalDouble fromValues(
      double[] move, Likelihood.Evaluation start, Likelihood.Evaluation end) {
    double excess = end.value() - start.value() - Vectors.dot(start.gradient(), move);
    return Math.abs(excess) > RESOLVED * Math.ulp(start.value())
        ? OptionalDouble.of(excess)
        : OptionalDouble.empty();
  }

  /** The move times the change in the gradient, which for a parabola is twice the excess. */
  public static double secant(double[] move, double[] start, double[] end) {
    double sum = 0;
    for (int j = 0; j < move.length; j++) sum += move[j] * (end[j] - start[j]);
    return sum;
  }

  /** By the trapezoid rule on the gradient, with the panels halved until it settles. */
  public static double fromGradients(
      Objective cost, double[] from, double[] move, double[] start, double[] end) {
    double excess = secant(move, start, end) / 2;
    // Near the optimum the excess is rounding, which never settles, and an inner minimum is dear.
    int most = cost instanceof InnerMinimum && isSlight(from, move) ? 1 : MOST_PANELS;
    for (int panels = 2; panels <= most; panels *= 2) {
      double coarse = excess;
      excess /= 2;
      double[][] midpoints = new double[panels / 2][];
      for (int k = 0; k < midpoints.length; k++) {
        midpoints[k] = from.clone();
        Vectors.addScaled(midpoints[k], (2.0 * k + 1) / panels, move);
      }
      double[][] gradients = new double[midpoints.length][from.length];
      cost.gradients(midpoints, gradients);
      for (double[] gradient : gradients) excess += secant(move, start, gradient) / panels;
      if (!(Math.abs(excess - coarse) > ACCURACY * Math.abs(excess))) break;
    }
    return excess;
  }
}
