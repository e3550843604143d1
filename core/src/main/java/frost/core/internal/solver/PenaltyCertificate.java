package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Layout;
import frost.core.internal.working.ModelCost;
import java.util.Arrays;

/**
 * The argument of {@link Certificate} for a model with one score and an L2 penalty, without the
 * Hessian H. For a move of the coefficients by w and of the intercept by b, H gives at least l2
 * |w|^2 + D (b + m'w)^2, where D is the rows' total curvature and m their mean, weighted by it. The
 * inverse of that form bounds the decrement, the standard errors and each row's leverage from
 * above.
 */
final class PenaltyCertificate {
  /** The share by which a row's curvature may change in the ball, and of H that may be in doubt. */
  private static final double ALLOWED = 0.125;

  /**
   * The pooled diagonal and m are sure to 19 bits. While the diagonal adds up to no more than this
   * many times l2, their errors change a length by less than 1%.
   */
  private static final double STIFFEST = 1e7;

  /** The optimum is within this many decrements, as three quarters of H are left in the ball. */
  private static final double STRETCH = 1.01 * 1.01 / (1 - 2 * ALLOWED);

  private final PooledCost cost;
  private final ModelCost model;
  private final Point at;
  private final double l2;
  private final double[] means;

  /** D, which is infinite without an intercept. */
  private final double weight;

  /** The point has the diagonal and the intercept's row of H, measured without caution. */
  PenaltyCertificate(PooledCost cost, ModelCost model, Point at) {
    this.cost = cost;
    this.model = model;
    this.at = at;
    l2 = model.raw().l2();
    Layout layout = model.layout();
    weight = layout.intercept() ? at.curvature()[layout.features()] : Double.POSITIVE_INFINITY;
    means = new double[layout.features()];
    Arrays.setAll(means, j -> at.curvature()[layout.width() + j] / weight);
  }

  /**
   * Whether the optimum is this near to the point in the norm of H, and so each coefficient within
   * as many standard errors. Takes one sum, unless the answer is plainly no.
   */
  boolean holdsWithin(double radius) {
    double[] x = at.x();
    double diagonal = Arrays.stream(at.curvature(), 0, means.length).sum();
    if (model.layout().scores() > 1 || !(l2 > 0 && weight > 0 && diagonal <= STIFFEST * l2))
      return false;
    double[] errors = new double[x.length];
    Arrays.setAll(
        errors,
        j -> Math.sqrt(j < means.length ? 1 / l2 : 1 / weight + Vectors.dot(means, means) / l2));
    double[] totals =
        cost.sum()
            .of(
                model
                    .likelihood()
                    .doubt(new Ball(x, 0, x, radius, errors, this::leverage, ALLOWED)),
                model.likelihood().sensitivity(x, errors));
    double ofPenalty = Math.sqrt(l2) * Vectors.norm(Arrays.copyOf(x, means.length));
    double noise = Certificate.ROUNDOFF * (totals[1] + ofPenalty) + cost.scaledSum().blur(errors);
    return totals[0] <= ALLOWED && STRETCH * (Math.sqrt(leverage(at.gradient())) + noise) < radius;
  }

  /** At least v' H^-1 v. */
  private double leverage(double[] v) {
    double ofIntercept = v.length > means.length ? v[means.length] : 0;
    double squares = 0;
    for (int j = 0; j < means.length; j++) {
      double centred = v[j] - means[j] * ofIntercept;
      squares += centred * centred;
    }
    return squares / l2 + ofIntercept * ofIntercept / weight;
  }
}
