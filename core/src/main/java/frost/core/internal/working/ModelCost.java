package frost.core.internal.working;

import frost.core.Vectors;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Cores;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Newton;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A built-in model's loss and penalty, in raw coordinates until a {@link Basis} replaces them. */
public final class ModelCost implements WorkingCost {
  private final DataCost raw;
  private final Cores cores;
  private final Layout layout;
  private final double rows;
  private Likelihood likelihood;
  private @Nullable Basis basis;

  public ModelCost(DataCost raw, Cores cores) {
    this.raw = raw;
    this.cores = cores;
    layout = raw.layout();
    likelihood = raw.likelihood();
    double weight = 0;
    for (double each : raw.data().weights()) weight += each;
    rows = Math.max(raw.data().weights().length, weight);
  }

  /** From now on, the anchor is at zero. */
  public void rebase(Basis next) {
    likelihood = raw.likelihood().in(next);
    basis = next;
  }

  public @Nullable Basis basis() {
    return basis;
  }

  /** In the working coordinates. */
  public Likelihood likelihood() {
    return likelihood;
  }

  public DataCost raw() {
    return raw;
  }

  /** The number of rows, or their total weight if that is more. */
  public double rows() {
    return rows;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Likelihood.Evaluation evaluate(double[] x) {
    Likelihood.Evaluation loss = likelihood.evaluate(x, cores);
    if (raw.l2() == 0) return loss;
    double[] point = toRaw(x);
    double[] pull = new double[x.length];
    Arrays.setAll(pull, j -> raw.penalty(j) * point[j]);
    Vectors.addScaled(loss.gradient(), 1, basis == null ? pull : basis.gradientFromRaw(pull));
    return new Likelihood.Evaluation(
        loss.value() + Vectors.dot(pull, point) / 2, loss.gradient(), loss.misfit());
  }

  @Override
  public boolean isDefined(Likelihood.Evaluation evaluation) {
    return Vectors.isFinite(evaluation.gradient()) && Double.isFinite(evaluation.value());
  }

  /**
   * Convexity puts it between 0 and the secant, and a move too short for the values to show is on a
   * parabola.
   */
  @Override
  public double excess(
      double[] from, double[] move, Likelihood.Evaluation start, Likelihood.Evaluation end) {
    double secant = Excess.secant(move, start.gradient(), end.gradient());
    double excess = Excess.fromValues(move, start, end).orElse(secant / 2);
    return excess >= 0 && excess <= 2 * secant ? excess : secant / 2;
  }

  @Override
  public double[] hessian(double[] x, double caution) {
    return withPenalty(likelihood.hessian(x, caution, cores), layout.scores());
  }

  /**
   * The working columns' cross products with the penalty, then the raw columns' sums of squares.
   */
  public double[] gram(double[] x, boolean firm) {
    double[] products =
        withPenalty(firm ? likelihood.firmGram(x, cores) : likelihood.gram(cores), 1);
    double[] squares = raw.likelihood().columnSquares(cores);
    return Vectors.joined(products, squares);
  }

  @Override
  public double[] diagonal(double[] x, double caution) {
    double[] both = likelihood.diagonalAndCoupling(x, caution);
    for (int j = 0; j < x.length; j++) both[j] += raw.penalty(j);
    return both;
  }

  @Override
  public Newton.Form form(boolean keptWhole) {
    return keptWhole || raw.l2() > 0 ? Newton.Form.CONVEX : Newton.Form.UNPINNED;
  }

  @Override
  public double[] toRaw(double[] x) {
    return basis == null ? x : basis.toRaw(x);
  }

  public double[] directionToRaw(double[] direction) {
    return basis == null ? direction : basis.directionToRaw(direction);
  }

  private double[] withPenalty(double[] triangle, int scores) {
    int width = layout.width();
    if (raw.l2() == 0) return triangle;
    double[] overlaps = basis == null ? null : basis.overlaps();
    for (int i = 0; i < layout.features(); i++) {
      for (int j = overlaps == null ? i : 0; j <= i; j++) {
        double overlap = overlaps == null ? 1 : overlaps[Triangles.at(i, j)];
        for (int first = 0; first < scores * width; first += width)
          triangle[Triangles.at(first + i, first + j)] += raw.penalty(i) * overlap;
      }
    }
    return triangle;
  }
}
