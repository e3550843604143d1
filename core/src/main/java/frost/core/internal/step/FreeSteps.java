package frost.core.internal.step;

import frost.core.Vectors;
import frost.core.internal.curvature.Newton;
import frost.core.internal.curvature.Scaling;

/** Steps without constraints. */
record FreeSteps(Scaling scaling) implements StepRule {
  @Override
  public Path from(double[] base, double[] z) {
    double[] step = scaling.direction(base, z);
    // The product would also count what rounding has put in z outside the balanced estimates.
    double gain =
        scaling instanceof Newton newton ? newton.root().leverage(z) : Vectors.dot(step, z);
    return Path.straight(base, step, share -> share * gain);
  }
}
