package frost.core.internal.step;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.curvature.Newton;
import frost.core.internal.curvature.Scaling;

/** How the mixed estimate, gradient and curvature give a step that the constraints allow. */
public interface StepRule {
  static StepRule of(Restrictions restrictions, Scaling scaling) {
    if (restrictions.isEmpty()) return (base, z) -> free(scaling, base, z);
    if (restrictions.map() != null) return new MappedSteps(restrictions.map(), scaling);
    if (scaling instanceof Newton newton) return new ProximalNewtonSteps(restrictions, newton);
    if (!restrictions.equalities().isEmpty())
      throw new BadInputException("Equalities need the whole Hessian. Leave --curvature out.");
    return new OrthantSteps(restrictions.kinks(), (Lbfgs) scaling);
  }

  private static Path free(Scaling scaling, double[] base, double[] z) {
    double[] step = scaling.direction(base, z);
    // The product would also count what rounding has put in z outside the balanced estimates.
    double gain =
        scaling instanceof Newton newton ? newton.root().leverage(z) : Vectors.dot(step, z);
    return Path.straight(base, step, share -> share * gain);
  }

  /** Call once in each iteration. */
  Path from(double[] base, double[] z);

  /** Whether the last whole step was found exactly, so that a short one means something. */
  default boolean isExact() {
    return true;
  }

  /** Where a move from x comes to lie. */
  default double[] moved(double[] x, double[] move) {
    double[] point = x.clone();
    Vectors.addScaled(point, 1, move);
    return point;
  }

  /** As {@code Face#margin}. */
  default double margin() {
    return Double.POSITIVE_INFINITY;
  }
}
