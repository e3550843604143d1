package frost.agent.internal.task;

import frost.core.Vectors;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.DataCost;
import frost.core.internal.solver.Verdict;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Tells whether this agent's gradient jumps at a minimum. The estimate is then right, but the
 * pooled gradient can be far from zero on both sides, so what the user reads from it is not.
 */
final class Jumps {
  /** A smooth gradient changes this many times as much over this many times the distance. */
  private static final double FARTHER = 100;

  /** Around a rougher estimate, a smooth gradient can level off within that distance. */
  private static final double ROUGHEST = 1e-5;

  /** A jump of less than this share of the gradient may be its last digit. */
  private static final double SLIGHT = 1e-3;

  private Jumps() {}

  static boolean at(double[] x, Verdict verdict, Objective own, Constraints job) {
    if (own instanceof DataCost
        || !verdict.ending().isConvergence()
        || !(verdict.distance() <= ROUGHEST)) return false;
    Restrictions restrictions = Restrictions.of(x.length, own.constraints(), job);
    if (restrictions.map() != null) return false;
    double reach = 4 * Math.max(verdict.distance(), 1e-10);
    double[] direction = new SplittableRandom(1).doubles(x.length, 1, 2).toArray();
    Arrays.setAll(
        direction, j -> direction[j] * reach * Math.max(Math.abs(x[j]), verdict.units()[j]));
    double[][] points = new double[4][];
    for (int k = 0; k < points.length; k++) {
      double[] point = x.clone();
      Vectors.addScaled(point, (k % 2 == 0 ? 1 : -1) * (k < 2 ? 1 : FARTHER), direction);
      points[k] = restrictions.kinks().clamped(point);
    }
    double[][] gradients = new double[points.length][x.length];
    own.gradients(points, gradients);
    double jump = Vectors.distance(gradients[0], gradients[1]);
    return jump > SLIGHT * Vectors.norm(gradients[0])
        && 2 * jump > Vectors.distance(gradients[2], gradients[3]);
  }
}
