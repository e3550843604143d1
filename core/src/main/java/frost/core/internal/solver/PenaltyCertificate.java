package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Softmax;
import frost.core.internal.working.ModelCost;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The argument of {@link Certificate} for a model with an L2 penalty, without the Hessian H. For a
 * move of the coefficients by w and of the intercept by b, H gives at least l2 |w|^2 + D (b +
 * m'w)^2, where D is the rows' total curvature and m their mean, weighted by it. With several
 * scores, or where m is not sure enough, it gives at least l2/2 |w|^2 + D |b|^2 l2 / (l2 + 2 T),
 * where T is the trace of w's part. The inverse of such a form bounds the decrement, the standard
 * errors and each row's leverage from above. At a kink, any subgradient serves as the gradient.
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
  private final Layout layout;

  /** The form's curvature in w. */
  private final double firmness;

  /** Its curvature in b. */
  private final double weight;

  private final double[] means;
  private final double[] slope;

  /**
   * The point has the diagonal and the intercept's row of H, measured without caution. With several
   * scores, this takes a sum.
   */
  PenaltyCertificate(PooledCost cost, ModelCost model, Point at, Kinks kinks) {
    this.cost = cost;
    this.model = model;
    this.at = at;
    layout = model.layout();
    double l2 = model.raw().l2();
    double[] x = at.x();
    double trace =
        IntStream.range(0, x.length)
            .filter(j -> !layout.isIntercept(j))
            .mapToDouble(j -> at.curvature()[j])
            .sum();
    double total =
        model.likelihood() instanceof Softmax softmax
            ? cost.sum().of(softmax.leastInterceptCurvature(x))[0]
            : at.curvature()[x.length - 1];
    boolean centred = !layout.intercept() || (layout.scores() == 1 && trace <= STIFFEST * l2);
    firmness = centred ? l2 : l2 / 2;
    weight = centred ? total : total * l2 / (l2 + 2 * trace);
    means = new double[x.length];
    slope = at.gradient().clone();
    for (int j = 0; j < x.length; j++) {
      if (centred) means[j] = at.curvature()[x.length + j] / total;
      if (kinks.binds(j)) slope[j] = kinks.leastSubgradient(j, x[j], slope[j]);
    }
  }

  /** A bound on an intercept would unbalance the classes. */
  static boolean appliesTo(ModelCost model, Kinks kinks) {
    Layout layout = model.layout();
    return model.raw().l2() > 0
        && IntStream.range(0, layout.dimension())
            .noneMatch(j -> layout.isIntercept(j) && kinks.binds(j));
  }

  /** At least the distance to the optimum in the norm of H, but for rounding. */
  double reach() {
    return weight > 0 ? STRETCH * Math.sqrt(leverage(slope)) : Double.POSITIVE_INFINITY;
  }

  /**
   * Whether the optimum is this near to the point in the norm of H, and so each coefficient within
   * as many standard errors. Takes one sum, unless the answer is plainly no.
   */
  boolean holdsWithin(double radius) {
    if (!(reach() < radius)) return false;
    double[] x = at.x();
    double[] errors = new double[x.length];
    Arrays.setAll(
        errors,
        j ->
            Math.sqrt(
                layout.isIntercept(j)
                    ? 1 / weight + Vectors.dot(means, means) / firmness
                    : 1 / firmness));
    double[] totals =
        cost.sum()
            .of(
                model
                    .likelihood()
                    .doubt(new Ball(x, 0, x, radius, errors, this::leverage, ALLOWED)),
                model.likelihood().sensitivity(x, errors));
    double[] ofPenalties = new double[x.length];
    Arrays.setAll(
        ofPenalties,
        j ->
            layout.isIntercept(j)
                ? 0
                : model.raw().l2() * Math.abs(x[j]) + Math.abs(at.gradient()[j]));
    double noise =
        Certificate.ROUNDOFF * (totals[1] + Vectors.norm(ofPenalties) / Math.sqrt(firmness))
            + cost.scaledSum().blur(errors);
    return totals[0] <= ALLOWED && reach() + STRETCH * noise < radius;
  }

  /** At least v' H^-1 v. */
  private double leverage(double[] v) {
    double sum = 0;
    for (int j = 0; j < v.length; j++) {
      double centred = v[j] - means[j] * v[v.length - 1];
      sum += layout.isIntercept(j) ? v[j] * v[j] / weight : centred * centred / firmness;
    }
    return sum;
  }
}
