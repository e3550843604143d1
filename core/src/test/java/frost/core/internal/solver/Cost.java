package frost.core.internal.solver;

import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A cost of one's own from lambdas. Without a value function, it states only its gradient. */
@SuppressWarnings("ArrayRecordComponent")
record Cost(
    double[] guess,
    ToDoubleFunction<double[]> function,
    UnaryOperator<double[]> slope,
    Constraints constraints)
    implements Objective {
  Cost(double[] guess, ToDoubleFunction<double[]> function, UnaryOperator<double[]> slope) {
    this(guess, function, slope, Constraints.NONE);
  }

  /** At as many agents as there are costs. */
  static Solve solve(boolean wholeHessian, int agents, IntFunction<Cost> costs) {
    return Solve.of(
        IntStream.range(0, agents).mapToObj(costs).toList(),
        Solve.goal(1e-8, wholeHessian, Goal.Figures.NONE, Constraints.NONE));
  }

  static double[] vector(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }

  @Override
  public int dimension() {
    return guess.length;
  }

  @Override
  public void gradient(double[] x, double[] out) {
    System.arraycopy(slope.apply(x), 0, out, 0, out.length);
  }

  @Override
  public OptionalDouble value(double[] x) {
    return function == null ? OptionalDouble.empty() : OptionalDouble.of(function.applyAsDouble(x));
  }

  @Override
  public Optional<double[]> start() {
    return Optional.of(guess);
  }
}
