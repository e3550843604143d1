package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Triangles;
import frost.core.internal.sum.Sum;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.PeriodCost;
import frost.core.internal.working.WorkingCost;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sum of all agents' costs. Each question is one sum, unless its units must first be found. */
final class PooledCost {
  /**
   * A point that was tried, and how far the cost there lies above its tangent at the last point. No
   * constant in the cost changes that excess, and it can be integrated from a gradient alone.
   *
   * @param point null if the excess was too large, or the cost is undefined there
   */
  record Trial(double excess, @Nullable Point point) {}

  private final WorkingCost own;
  private final Sum sum;
  private boolean whole;
  private ScaledSum scaledSum;
  private boolean undefinedHere;

  PooledCost(WorkingCost own, Sum sum) {
    this.own = own;
    this.sum = sum;
    scaledSum = new ScaledSum(own.layout(), false);
  }

  WorkingCost own() {
    return own;
  }

  Sum sum() {
    return sum;
  }

  ScaledSum scaledSum() {
    return scaledSum;
  }

  boolean isUndefinedHere() {
    return undefinedHere;
  }

  /** For new coordinates, or the other kind of curvature. */
  void startAfresh(boolean wholeHessian) {
    whole = wholeHessian;
    scaledSum = new ScaledSum(own.layout(), whole);
  }

  /**
   * Tries a point.
   *
   * @param from null if there is no last point
   * @param caution of the curvature; NaN leaves that out
   */
  Trial at(double[] x, @Nullable Point from, double mostExcess, double caution) {
    return at(x, from, mostExcess, caution, List.of());
  }

  /** The same, and in the same sum the gradient at some points nearby. */
  Trial at(
      double[] x, @Nullable Point from, double mostExcess, double caution, List<double[]> nearby) {
    Likelihood.Evaluation mine =
        Double.isNaN(caution) ? own.evaluate(x) : own.evaluateBeforeCurvature(x, nearby);
    double excess = excess(from, x, mine);
    double[] curvature = new double[0];
    if (!Double.isNaN(caution)) curvature = curvature(x, caution, !Double.isNaN(excess));
    undefinedHere = Double.isNaN(excess) || !Vectors.isFinite(curvature);
    double[] figures =
        own instanceof ModelCost model && model.likelihood().isOfResidual()
            ? new double[] {excess, mine.value(), mine.misfit(), model.rows()}
            : new double[] {excess, mine.value()};
    if (whole && own instanceof PeriodCost)
      scaledSum.resolveNoFinerThanFor(x, from == null ? x : from.x());
    ScaledSum.Totals totals =
        scaledSum.sum(
            sum,
            figures,
            withNearby(mine.gradient(), nearby, !undefinedHere),
            curvature,
            Arrays.hashCode(x),
            found -> found[0] <= mostExcess);
    double[] found = totals.figures();
    if (totals.vector().length == 0)
      return new Trial(found[0] <= mostExcess ? Double.NaN : found[0], null);
    double loss = found[1];
    // Where some cost states no value, the loss counts from zero at the first estimate.
    if (Double.isNaN(loss))
      loss =
          from == null
              ? 0
              : from.loss()
                  + Vectors.dot(from.gradient(), Vectors.difference(x, from.x()))
                  + found[0];
    double spread = found.length > 2 ? Math.sqrt(found[2] / found[3]) : 1;
    List<Point.Probe> probes =
        IntStream.range(0, nearby.size())
            .mapToObj(k -> new Point.Probe(nearby.get(k), part(totals.vector(), k + 1)))
            .toList();
    return new Trial(
        found[0],
        new Point(
            x, loss, part(totals.vector(), 0), totals.matrix(), caution, spread, probes, mine));
  }

  /**
   * The gradients end to end. Where the cost is undefined nearby, the point's own gradient stands
   * in, which shows no curvature.
   */
  private double[] withNearby(double[] gradient, List<double[]> nearby, boolean defined) {
    if (nearby.isEmpty()) return gradient;
    int p = gradient.length;
    double[] all = Arrays.copyOf(gradient, (1 + nearby.size()) * p);
    List<double[]> found = defined ? own.gradients(nearby) : List.of();
    for (int k = 0; k < found.size(); k++)
      System.arraycopy(
          Vectors.isFinite(found.get(k)) ? found.get(k) : gradient, 0, all, (k + 1) * p, p);
    return all;
  }

  private double[] part(double[] gradients, int k) {
    int p = own.layout().dimension();
    return Arrays.copyOfRange(gradients, k * p, (k + 1) * p);
  }

  /** The excess alone, at each of several points. */
  double[] excesses(Point from, List<double[]> points) {
    return sum.of(points.stream().mapToDouble(x -> excess(from, x, own.evaluate(x))).toArray());
  }

  /** The gradient alone, at each of several points. One is NaN where the cost is undefined. */
  List<double[]> gradients(List<double[]> points) {
    int p = own.layout().dimension();
    double[] undefined = new double[points.size()];
    double[] all = new double[points.size() * p];
    List<double[]> mine = own.gradients(points);
    for (int k = 0; k < undefined.length; k++) {
      if (Vectors.isFinite(mine.get(k))) System.arraycopy(mine.get(k), 0, all, k * p, p);
      else undefined[k] = Double.NaN;
    }
    ScaledSum.Totals totals = scaledSum.sum(sum, undefined, all, new double[0], 0, found -> true);
    return IntStream.range(0, undefined.length)
        .mapToObj(
            k ->
                totals.vector().length > 0 && totals.figures()[k] == 0
                    ? part(totals.vector(), k)
                    : DoubleStream.generate(() -> Double.NaN).limit(p).toArray())
        .toList();
  }

  /** Sums a packed matrix of this order, and figures of any size with it. */
  ScaledSum.Totals matrix(int order, double[] matrix, double... figures) {
    return new ScaledSum(new Layout(order, 1, false), true)
        .sum(sum, figures, new double[0], matrix, 0, found -> true);
  }

  /** Where this agent's cost is undefined the total is not used, and its term is zeros. */
  private double[] curvature(double[] x, double caution, boolean defined) {
    if (!whole)
      return defined
          ? own.diagonal(x, caution)
          : new double[(own instanceof ModelCost ? 2 : 1) * x.length];
    return defined ? own.hessian(x, caution) : new double[Triangles.size(x.length)];
  }

  private double excess(@Nullable Point from, double[] x, Likelihood.Evaluation mine) {
    if (!own.isDefined(mine)) return Double.NaN;
    return from == null || Arrays.equals(x, from.x())
        ? 0
        : own.excess(from.x(), Vectors.difference(x, from.x()), from.own(), mine);
  }
}
