package frost.core.internal.method;

import frost.core.Vectors;
import frost.core.objective.Objective;

/**
 * Minimises alpha f(v) + |v - c|^2 / 2 for one c after another, each from the last answer. It takes
 * Barzilai and Borwein's steps on the residual r = v - c + alpha grad f(v), so it needs only
 * gradients.
 */
final class ProximalPoint {
  /** Of the sizes of v and c: a few hundred times their rounding. */
  private static final double TOLERANCE = 1e-13;

  /** A solve that is cut short goes on in the next round, so the method's limit is still exact. */
  private static final int MOST_GRADIENTS = 100;

  private final Objective cost;
  private final double alpha;
  private double[] v;
  private double[] gradient;

  /** For a convex cost, r grows at least as fast as v, so no step need be above 1. */
  private double step = 1;

  ProximalPoint(Objective cost, double alpha, double[] start) {
    this.cost = cost;
    this.alpha = alpha;
    v = start.clone();
    gradient = new double[v.length];
    cost.gradient(v, gradient);
  }

  double[] near(double[] c) {
    double[] r = residual(v, gradient, c);
    double first = Vectors.norm(r);
    double goal = TOLERANCE * (Vectors.norm(v) + Vectors.norm(c));
    for (int k = 0; k < MOST_GRADIENTS && Vectors.norm(r) > goal; k++) {
      double[] next = v.clone();
      Vectors.addScaled(next, -step, r);
      double[] nextGradient = new double[v.length];
      cost.gradient(next, nextGradient);
      double[] nextR = residual(next, nextGradient, c);
      double[] change = Vectors.difference(nextR, r);
      double secant = -step * Vectors.dot(r, change) / Vectors.dot(change, change);
      // These steps do not shrink r every time, but none may undo the whole solve.
      boolean taken = Vectors.norm(nextR) <= first;
      step = Math.min(secant > 0 ? secant : 1, taken ? 1 : step / 2);
      if (!taken) continue;
      v = next;
      gradient = nextGradient;
      r = nextR;
    }
    return v;
  }

  private double[] residual(double[] point, double[] slope, double[] c) {
    double[] r = Vectors.difference(point, c);
    Vectors.addScaled(r, alpha, slope);
    return r;
  }
}
