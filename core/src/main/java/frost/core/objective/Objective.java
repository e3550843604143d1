package frost.core.objective;

import frost.core.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One agent's private cost f(x). The agents together minimise the sum of their costs, which should
 * be smooth.
 *
 * <p>Only {@link #dimension} and {@link #gradient} are required. Calls come from one thread at a
 * time, and must neither change nor keep {@code x}.
 */
public interface Objective {
  /** The length of x, the same at every agent unless there are {@link #sharedNames}. */
  int dimension();

  /** Overwrites {@code out} with the gradient at x. */
  void gradient(double[] x, double[] out);

  /** f(x), or nothing to have differences of f integrated from the gradient. */
  default OptionalDouble value(double[] x) {
    return OptionalDouble.empty();
  }

  /**
   * Overwrites {@code out} with the Hessian's lower triangle, row by row: entry (i, j), j &le; i,
   * is at i (i + 1) / 2 + j. The default takes differences of the gradient.
   */
  default void hessian(double[] x, double[] out) {
    Differences.hessian(this, x, out);
  }

  /**
   * {@link #gradient}, {@link #value} and {@link #hessian} in one call, for a cost that is dear to
   * call or whose parts share work. It must give what those give.
   *
   * @param hessian null if it is not wanted; it may hold anything where the cost is undefined
   */
  default OptionalDouble valueAndDerivatives(
      double[] x, double[] gradient, double @Nullable [] hessian) {
    gradient(x, gradient);
    OptionalDouble value = value(x);
    if (hessian == null) return value;
    if (Vectors.isFinite(gradient) && Double.isFinite(value.orElse(0))) hessian(x, hessian);
    else Arrays.fill(hessian, Double.NaN);
    return value;
  }

  /** The same at the first point, and the {@link #gradients} at the others. */
  default OptionalDouble valueAndDerivatives(
      double[][] points, double[][] gradients, double @Nullable [] hessian) {
    OptionalDouble value = valueAndDerivatives(points[0], gradients[0], hessian);
    if (points.length > 1)
      gradients(
          Arrays.copyOfRange(points, 1, points.length),
          Arrays.copyOfRange(gradients, 1, points.length));
    return value;
  }

  /** Overwrites each row of {@code out} with the {@link #gradient} at that row of the points. */
  default void gradients(double[][] points, double[][] out) {
    for (int k = 0; k < points.length; k++) gradient(points[k], out[k]);
  }

  /**
   * Overwrites {@code out} with the Hessian's diagonal, which scales the steps of problems too wide
   * for the whole Hessian. The default, all ones, suits parameters of similar scale.
   */
  default void hessianDiagonal(double[] x, double[] out) {
    Arrays.fill(out, 1);
  }

  /**
   * Where to start if the job gives no start; nothing means zero. Agents' guesses may differ, and
   * frost-auto then starts from their weighted mean.
   */
  default Optional<double[]> start() {
    return Optional.empty();
  }

  /**
   * What the summed cost is subject to. All agents must state the same. Only frost-auto can take
   * any.
   */
  default Constraints constraints() {
    return Constraints.NONE;
  }

  /** Whether the cost is convex. Unless all agents say so, a verdict speaks of a local minimum. */
  default boolean isConvex() {
    return false;
  }

  /**
   * Those of the {@link #parameterNames} that are common to whichever agents list them. The rest
   * are private: neither their names nor their values leave this agent, and agents may differ in
   * dimension and in bounds, the only constraints allowed. The default, none, shares all of x.
   */
  default List<String> sharedNames() {
    return List.of();
  }

  /** Takes the job's outcome, such as {@code converged}, and its x, with any private values. */
  default void answer(String outcome, double[] x) {}

  /** The parameters' names in result files. */
  default List<String> parameterNames() {
    return IntStream.rangeClosed(1, dimension()).mapToObj(j -> "x" + j).toList();
  }
}
