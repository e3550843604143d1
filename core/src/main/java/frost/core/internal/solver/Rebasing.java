package frost.core.internal.solver;

import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Whitening;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.ModelCurvature;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves a model to coordinates in which doubles suffice, and on the way finds dependent columns.
 */
final class Rebasing {
  /** Beyond this inflation, the Hessian's rounding errors reach the eighth digit of its inverse. */
  private static final double INFLATED = 1e7;

  /** Each whitening gains six digits, and no column in doubles has more than three times that. */
  private static final int MOST_IN_A_ROW = 4;

  private final PooledCost cost;
  private final ModelCost model;
  private boolean surveyed;
  private int inARow;

  Rebasing(PooledCost cost, ModelCost model) {
    this.cost = cost;
    this.model = model;
  }

  /** Takes each iteration's variance inflation. */
  void note(double inflation) {
    inARow = inflation <= INFLATED ? 0 : inARow + 1;
  }

  boolean isNeeded() {
    return inARow > 0 && inARow <= MOST_IN_A_ROW;
  }

  boolean hasSurveyed() {
    return surveyed;
  }

  /**
   * Only centres the columns, which keeps zeros and bounds. Returns the point's new coordinates.
   */
  double[] centre(double[] x, ModelCurvature curvature) {
    double[] raw = model.toRaw(x);
    Layout layout = model.layout();
    model.rebase(Basis.centring(layout, curvature.centres(model.basis()), raw));
    return IntStream.range(0, raw.length)
        .mapToDouble(j -> layout.isIntercept(j) ? 0 : raw[j])
        .toArray();
  }

  /**
   * Finds dependent columns by whitening them. Afterwards x is the origin of the new coordinates,
   * in which constraints cannot be stated.
   */
  List<Integer> dependentColumns(double[] x, ModelCurvature curvature) {
    surveyed = true;
    model.rebase(curvature.whitening().basis(model.toRaw(x)));
    return rank(new double[x.length], false).dependent();
  }

  /**
   * Whitens the columns until their dependences show.
   *
   * @param firm whether only those rows count that hold the estimate in place
   */
  Whitening.Rank rank(double[] x, boolean firm) {
    int width = model.layout().width();
    int products = Triangles.size(width);
    double[] raw = model.toRaw(x);
    for (int turn = 1; ; turn++) {
      double[] gram = model.gram(turn == 1 ? x : new double[x.length], firm);
      ScaledSum.Totals totals =
          cost.matrix(
              width,
              Arrays.copyOf(gram, products),
              Arrays.copyOfRange(gram, products, gram.length));
      if (totals.matrix().length == 0)
        return new Whitening.Rank(Double.POSITIVE_INFINITY, List.of(), List.of());
      Whitening whitening = new Whitening(model.layout(), totals.matrix(), model.basis());
      Whitening.Rank rank = whitening.rank(totals.figures());
      if (!rank.dependent().isEmpty() || rank.inflation() <= INFLATED || turn == MOST_IN_A_ROW)
        return rank;
      model.rebase(whitening.basis(raw));
    }
  }
}
