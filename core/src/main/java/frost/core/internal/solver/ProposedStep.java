package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.step.Path;

/**
 * The step that a point's gradient and curvature call for.
 *
 * @param whole where all of it leads
 * @param lastShare the share of the step before that was taken; 0 if none lowered the cost
 */
record ProposedStep(long iteration, Point from, Path path, Path.Stop whole, double lastShare) {
  double[] move() {
    return Vectors.difference(whole.point(), from.x());
  }

  /** Its length in the norm of the Hessian. */
  double decrement() {
    return Math.sqrt(Math.abs(whole.gain()));
  }
}
