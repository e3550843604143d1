package frost.core.internal.stage;

import frost.core.Vectors;
import frost.core.objective.Objective;
import java.util.OptionalDouble;

/** An objective's value, integrated from its gradient along the path taken where it states none. */
final class Valuation {
  /** Five-point Gauss-Legendre nodes and weights on [-1, 1]. */
  private static final double[] NODES = {
    -0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664
  };

  private static final double[] WEIGHTS = {
    0.23692688505618908, 0.47862867049936647, 128.0 / 225, 0.47862867049936647, 0.23692688505618908
  };
  private static final int MOST_PANELS = 64;

  private final Objective objective;

  /** The point of the lowest value so far: a wild trial point must not spoil later values. */
  private double[] anchor;

  private double atAnchor;

  Valuation(Objective objective, double[] start) {
    this.objective = objective;
    anchor = start.clone();
  }

  /** Finer panels would never settle on a noisy gradient. */
  double at(double[] x, boolean noisy) {
    OptionalDouble stated = objective.value(x);
    if (stated.isPresent()) return stated.getAsDouble();
    double rise = integrate(x, 1);
    for (int panels = 2; panels <= MOST_PANELS && !noisy; panels *= 2) {
      double coarse = rise;
      rise = integrate(x, panels);
      if (!(Math.abs(rise - coarse) > 1e-6 * (Math.abs(rise) + Math.abs(atAnchor)))) break;
    }
    double value = atAnchor + rise;
    if (rise < 0) {
      anchor = x.clone();
      atAnchor = value;
    }
    return value;
  }

  private double integrate(double[] x, int panels) {
    double[] path = Vectors.difference(x, anchor);
    double[][] points = new double[NODES.length][];
    double[][] gradients = new double[NODES.length][x.length];
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      for (int k = 0; k < NODES.length; k++) {
        points[k] = anchor.clone();
        Vectors.addScaled(points[k], (panel + (1 + NODES[k]) / 2) / panels, path);
      }
      objective.gradients(points, gradients);
      for (int k = 0; k < NODES.length; k++)
        sum += WEIGHTS[k] / 2 / panels * Vectors.dot(gradients[k], path);
    }
    return sum;
  }
}
