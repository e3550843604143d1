package frost.core.internal.constraint;

import frost.core.Vectors;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Definiteness;
import frost.core.internal.curvature.InverseRoot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimises a convex quadratic with {@link Kinks}. Coordinate descent finds which parameters leave
 * their kinks, and Newton's method on the others then makes the result exact, however
 * ill-conditioned the quadratic is.
 */
final class ActiveSet {
  /** Each turn ends on a better set of kinks, and a handful do as a rule. */
  private static final int MOST_TURNS = 200;

  /** Sweeps are far cheaper than a factorisation, so some go first to settle the kinks. */
  private static final int MOST_SWEEPS = 20;

  /** Added to a singular matrix. It keeps rounding errors from moving far along what is flat. */
  private static final double DAMPING = 1e-10;

  private final double[] triangle;
  private final Kinks kinks;
  private final double[] diagonal;

  ActiveSet(double[] triangle, int p, Kinks kinks) {
    this.triangle = triangle;
    this.kinks = kinks;
    diagonal = Triangles.diagonal(triangle, p);
    Arrays.setAll(diagonal, j -> diagonal[j] > 0 ? diagonal[j] : 1);
  }

  /**
   * With d = u - base, minimises slope d + d'Hd / (2 share) and the kinks' cost.
   *
   * @param guess within the bounds
   */
  Minimum minimise(double[] base, double[] slope, double share, double[] guess) {
    double[] u = guess.clone();
    boolean exact = false;
    for (int turn = 0; ; turn++) {
      double[] move = u.clone();
      Vectors.addScaled(move, -1, base);
      double[] gradient = slope.clone();
      Vectors.addScaled(gradient, 1 / share, Triangles.times(triangle, move));
      // No move can be finer than the last digit of u.
      double noise =
          (Kinks.ROUNDING * Kinks.size(move, diagonal) + Math.ulp(4.0) * Kinks.size(u, diagonal))
              / share;
      boolean solved =
          exact
              && IntStream.range(0, u.length)
                  .noneMatch(j -> leaves(j, u[j], gradient[j], slope[j], noise));
      if (solved || turn == MOST_TURNS) return new Minimum(u, gradient, solved);
      boolean unsettled = true;
      for (int k = 0; k < MOST_SWEEPS && unsettled; k++)
        unsettled = sweep(u, gradient, slope, share, noise);
      exact = descend(u, gradient, share);
    }
  }

  private boolean leaves(int j, double value, double gradient, double slope, double noise) {
    return kinks.isKink(j, value)
        && -kinks.margin(j, value, gradient)
            > Kinks.ROUNDING * Math.abs(slope) + noise * Math.sqrt(diagonal[j]);
  }

  /**
   * Moves each parameter in turn to its best value, and tells whether any came to or left a kink.
   */
  private boolean sweep(double[] u, double[] gradient, double[] slope, double share, double noise) {
    boolean changed = false;
    for (int j = 0; j < u.length; j++) {
      boolean held = kinks.isKink(j, u[j]);
      if (held && !leaves(j, u[j], gradient[j], slope[j], noise)) continue;
      double best = kinks.prox(j, u[j] - share * gradient[j] / diagonal[j], share / diagonal[j]);
      changed |= held != kinks.isKink(j, best);
      double move = (best - u[j]) / share;
      for (int i = 0; i < u.length; i++) gradient[i] += move * triangle[Triangles.at(i, j)];
      u[j] = best;
    }
    return changed;
  }

  /**
   * Heads for the minimum over the parameters that are off their kinks. One that meets a kink stays
   * there, and the others go on. Tells whether none did.
   */
  private boolean descend(double[] u, double[] gradient, double share) {
    int[] free = IntStream.range(0, u.length).filter(j -> !kinks.isKink(j, u[j])).toArray();
    if (free.length == 0) return true;
    InverseRoot root = factor(free);
    double[] left =
        root.solve(
            Arrays.stream(free)
                .mapToDouble(j -> -share * (gradient[j] + kinks.slope(j, u[j])))
                .toArray());
    List<double[]> removed = new ArrayList<>();
    while (true) {
      int blocker = advance(u, free, left);
      if (blocker < 0) return removed.isEmpty();
      // The inverse without the blocker differs by a matrix of rank one.
      double[] unit = new double[free.length];
      unit[blocker] = 1;
      double[] column = root.solve(unit);
      for (double[] earlier : removed) Vectors.addScaled(column, -earlier[blocker], earlier);
      double pivot = column[blocker];
      if (!(pivot > 0)) return false;
      Vectors.addScaled(left, -left[blocker] / pivot, column);
      Arrays.setAll(column, k -> column[k] / Math.sqrt(pivot));
      removed.add(column);
    }
  }

  /**
   * Moves until a parameter meets a kink, and returns its place among the free, or -1 if none does.
   */
  private int advance(double[] u, int[] free, double[] left) {
    int blocker = -1;
    double reach = 1;
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      if (kinks.isKink(j, u[j])) continue;
      double end = kinks.onPiece(j, u[j], u[j] + left[k]);
      if (kinks.isKink(j, end) && (blocker < 0 || (end - u[j]) / left[k] < reach)) {
        blocker = k;
        reach = Math.min(1, (end - u[j]) / left[k]);
      }
    }
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      if (!kinks.isKink(j, u[j]))
        u[j] = kinks.onPiece(j, u[j], u[j] + (k == blocker ? 1 : reach) * left[k]);
      left[k] *= 1 - reach;
    }
    return blocker;
  }

  private InverseRoot factor(int[] free) {
    double[] part = Triangles.part(triangle, free);
    InverseRoot root = InverseRoot.cholesky(part, free.length, 0);
    return root.shape() == Definiteness.POSITIVE
        ? root
        : InverseRoot.cholesky(part, free.length, DAMPING);
  }
}
