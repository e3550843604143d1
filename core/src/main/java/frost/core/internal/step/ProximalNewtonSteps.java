package frost.core.internal.step;

import frost.core.Vectors;
import frost.core.internal.constraint.Equalities;
import frost.core.internal.constraint.Face;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Minimum;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Newton;

/**
 * Steps to the minimum of the mixed quadratic model under the constraints. A share of a step is
 * that of a stiffer model, so its zeros and bounds are exact too.
 */
final class ProximalNewtonSteps implements StepRule {
  private final Restrictions restrictions;
  private final Newton newton;
  private Face face;
  private double[] model = {};
  private double[] slope = {};
  private boolean exact = true;

  ProximalNewtonSteps(Restrictions restrictions, Newton newton) {
    this.restrictions = restrictions;
    this.newton = newton;
    face = Face.whole(restrictions);
  }

  @Override
  public Path from(double[] base, double[] z) {
    int p = base.length;
    model = newton.convexModel(triangle -> face.restrict(triangle, p), base, z);
    slope = z;
    Minimum whole = minimise(base, 1);
    exact = whole.solved();
    face = Face.at(restrictions, base, z, whole, newton.diagonal());
    newton.confine(triangle -> face.restrict(triangle, p), base, z);
    return share -> {
      double[] point = newton.balance((share == 1 ? whole : minimise(base, share)).point().clone());
      double[] move = Vectors.difference(point, base);
      return new Path.Stop(
          point, Math.abs(Vectors.dot(move, Triangles.times(model, move))) / share);
    };
  }

  @Override
  public boolean isExact() {
    return exact;
  }

  @Override
  public double[] moved(double[] x, double[] move) {
    return minimise(StepRule.super.moved(x, move), 1).point();
  }

  @Override
  public double margin() {
    return face.margin();
  }

  private Minimum minimise(double[] base, double share) {
    Kinks kinks = restrictions.kinks();
    return new Equalities(restrictions.equalities(), model, kinks)
        .minimise(base, slope, share, kinks.clamped(base));
  }
}
