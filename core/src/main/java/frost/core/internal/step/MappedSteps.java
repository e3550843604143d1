package frost.core.internal.step;

import frost.core.Vectors;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.curvature.Newton;
import frost.core.internal.curvature.Scaling;
import frost.core.objective.Constraints.ProximalMap;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Steps under a term that is known only by its proximal map. With the whole Hessian, each agent
 * minimises the mixed model by accelerated proximal gradients, which takes no round. Without it, a
 * step is one proximal gradient step, sized by the last secant.
 */
record MappedSteps(ProximalMap map, Scaling scaling) implements StepRule {
  /** These resolve a condition number of a million, and later iterations carry on from them. */
  private static final int MOST_INNER_STEPS = 5_000;

  /**
   * An inner step this much shorter than the whole move changes nothing that the next iteration
   * would not.
   */
  private static final double SETTLED = 1e-9;

  @Override
  public Path from(double[] base, double[] z) {
    if (scaling instanceof Newton newton) {
      double[] model = newton.convexModel(triangle -> triangle, base, z);
      // No eigenvalue exceeds the largest sum of a row's magnitudes.
      double[] ones = new double[base.length];
      Arrays.fill(ones, 1);
      double stiffest =
          Arrays.stream(Triangles.times(Arrays.stream(model).map(Math::abs).toArray(), ones))
              .max()
              .orElseThrow();
      return share -> descend(base, z, move -> Triangles.times(model, move), stiffest, share);
    }
    Lbfgs lbfgs = (Lbfgs) scaling;
    lbfgs.remember(base, z);
    double stiffness = 1 / Arrays.stream(lbfgs.strides()).min().orElseThrow();
    return share ->
        descend(
            base,
            z,
            move -> Arrays.stream(move).map(entry -> stiffness * entry).toArray(),
            stiffness,
            share);
  }

  private Path.Stop descend(
      double[] base, double[] z, UnaryOperator<double[]> model, double stiffest, double share) {
    double[] point = base;
    double[] ahead = base;
    for (int k = 0, run = 0; k < MOST_INNER_STEPS; k++) {
      double[] next = ahead.clone();
      Vectors.addScaled(next, -share / stiffest, z);
      Vectors.addScaled(next, -1 / stiffest, model.apply(Vectors.difference(ahead, base)));
      map.apply(next, share / stiffest);
      double[] stride = Vectors.difference(next, ahead);
      double[] progress = Vectors.difference(next, point);
      point = next;
      if (!(Vectors.norm(stride)
          > Math.max(SETTLED * Vectors.distance(point, base), Math.ulp(Vectors.norm(point)))))
        break;
      // Momentum starts afresh once it leads uphill.
      run = Vectors.dot(stride, progress) < 0 ? 0 : run + 1;
      ahead = point.clone();
      Vectors.addScaled(ahead, Math.max(0, run - 1.0) / (run + 2), progress);
    }
    double[] move = Vectors.difference(point, base);
    return new Path.Stop(point, Vectors.dot(move, model.apply(move)) / share);
  }
}
