package frost.core.internal.working;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Newton;
import frost.core.objective.Objective;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A cost of the user's own, of which nothing is known but what it answers. */
public final class OwnCost implements WorkingCost {
  private final Objective objective;
  private final int p;
  private boolean statesValue;

  public OwnCost(Objective objective) {
    this.objective = objective;
    p = objective.dimension();
  }

  @Override
  public Layout layout() {
    return new Layout(p, 1, false);
  }

  @Override
  public Likelihood.Evaluation evaluate(double[] x) {
    return evaluate(new double[][] {x}, new double[1][p], null);
  }

  /** At the first point. It fills in all gradients, and any Hessian, in one call of the cost. */
  Likelihood.Evaluation evaluate(
      double[][] points, double[][] gradients, double @Nullable [] hessian) {
    OptionalDouble value = objective.valueAndDerivatives(points, gradients, hessian);
    statesValue = value.isPresent();
    return new Likelihood.Evaluation(value.orElse(Double.NaN), gradients[0], 0);
  }

  /** A cost that states a value may be undefined by that alone, and is asked point by point. */
  @Override
  public List<double[]> gradients(List<double[]> points) {
    return statesValue ? WorkingCost.super.gradients(points) : gradientsInOneCall(points);
  }

  List<double[]> gradientsInOneCall(List<double[]> points) {
    double[][] gradients = new double[points.size()][p];
    objective.gradients(points.toArray(double[][]::new), gradients);
    return List.of(gradients);
  }

  @Override
  public boolean isDefined(Likelihood.Evaluation evaluation) {
    return Vectors.isFinite(evaluation.gradient())
        && (!statesValue || Double.isFinite(evaluation.value()));
  }

  /**
   * The gradient decides, as it is what the run brings to zero, and a value may hide any amount of
   * cancellation. On a cost that is not convex, the values can still show a rise that it missed.
   */
  @Override
  public double excess(
      double[] from, double[] move, Likelihood.Evaluation start, Likelihood.Evaluation end) {
    double integrated =
        Excess.fromGradients(objective, from, move, start.gradient(), end.gradient());
    boolean parabolic =
        integrated >= 0 && integrated <= Excess.secant(move, start.gradient(), end.gradient());
    return parabolic
        ? integrated
        : Math.max(integrated, Excess.fromValues(move, start, end).orElse(integrated));
  }

  @Override
  public double[] hessian(double[] x, double caution) {
    double[] triangle = new double[Triangles.size(p)];
    objective.hessian(x, triangle);
    return triangle;
  }

  @Override
  public double[] diagonal(double[] x, double caution) {
    double[] diagonal = new double[p];
    objective.hessianDiagonal(x, diagonal);
    return diagonal;
  }

  @Override
  public Newton.Form form(boolean keptWhole) {
    return Newton.Form.ANY;
  }

  @Override
  public double[] toRaw(double[] x) {
    return x;
  }

  /** Where the cost would like to start. */
  public static double[] guess(Objective objective) {
    double[] guess = objective.start().orElseGet(() -> new double[objective.dimension()]);
    if (guess.length != objective.dimension() || !Vectors.isFinite(guess))
      throw new BadInputException(
          "The objective's start() is not "
              + objective.dimension()
              + " finite numbers. Make it match dimension().");
    return guess.clone();
  }
}
