package frost.core.internal.working;

import frost.core.Vectors;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Newton;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.List;

/**
 * A user's cost that changes from period to period, and is called as seldom as can be. If it is
 * undefined where a period starts, it counts as zero for all of that period.
 */
public final class PeriodCost implements WorkingCost {
  private final OwnCost own;
  private final boolean whole;
  private final int p;
  private boolean starting;
  private boolean counted;
  private double[] curvedAt = {};

  /** The Hessian there, or its diagonal. */
  private double[] curvature = {};

  /** The points nearby, and the gradients at them. */
  private List<double[]> probed = List.of();

  private List<double[]> probes = List.of();

  public PeriodCost(Objective objective, boolean wholeHessian) {
    own = new OwnCost(objective);
    whole = wholeHessian;
    p = objective.dimension();
  }

  /** The next call must be {@link #evaluateBeforeCurvature}, at the period's start. */
  public void beginPeriod() {
    starting = true;
    counted = true;
  }

  /** False while this agent sits a period out. */
  public boolean isCounted() {
    return counted;
  }

  @Override
  public Layout layout() {
    return own.layout();
  }

  @Override
  public Likelihood.Evaluation evaluate(double[] x) {
    return counted ? own.evaluate(x) : new Likelihood.Evaluation(0, new double[p], 0);
  }

  @Override
  public Likelihood.Evaluation evaluateBeforeCurvature(double[] x, List<double[]> nearby) {
    curvedAt = x;
    curvature = new double[whole ? Triangles.size(p) : p];
    if (!counted) return evaluate(x);
    double[][] points = new double[1 + nearby.size()][];
    Arrays.setAll(points, k -> k == 0 ? x : nearby.get(k - 1));
    double[][] gradients = new double[points.length][p];
    Likelihood.Evaluation found = own.evaluate(points, gradients, whole ? curvature : null);
    probed = nearby;
    probes = Arrays.asList(gradients).subList(1, points.length);
    if (!whole && own.isDefined(found)) curvature = own.diagonal(x, 0);
    if (starting) counted = own.isDefined(found) && Vectors.isFinite(curvature);
    starting = false;
    return counted ? found : evaluateBeforeCurvature(x, nearby);
  }

  @Override
  public List<double[]> gradients(List<double[]> points) {
    if (!counted) return WorkingCost.super.gradients(points);
    return points.equals(probed) ? probes : own.gradientsInOneCall(points);
  }

  @Override
  public boolean isDefined(Likelihood.Evaluation evaluation) {
    return own.isDefined(evaluation);
  }

  /**
   * Where the Hessian at the move's end accounts for the change in the gradient, the cost is taken
   * for a parabola along the move, and is not called again.
   */
  @Override
  public double excess(
      double[] from, double[] move, Likelihood.Evaluation start, Likelihood.Evaluation end) {
    if (!counted) return 0;
    if (whole && Arrays.equals(Vectors.difference(curvedAt, from), move)) {
      double parabola = Vectors.dot(move, Triangles.times(curvature, move)) / 2;
      double byGradients = Excess.secant(move, start.gradient(), end.gradient()) / 2;
      // On a cubic, the trapezoid rule is off by a third of this gap.
      if (Math.abs(byGradients - parabola) / 3 <= Excess.ACCURACY * Math.abs(parabola))
        return byGradients;
      if (Excess.isSlight(from, move)) return parabola;
    }
    return own.excess(from, move, start, end);
  }

  @Override
  public double[] hessian(double[] x, double caution) {
    return curvature;
  }

  @Override
  public double[] diagonal(double[] x, double caution) {
    return curvature;
  }

  @Override
  public Newton.Form form(boolean keptWhole) {
    return own.form(keptWhole);
  }

  @Override
  public double[] toRaw(double[] x) {
    return x;
  }
}
