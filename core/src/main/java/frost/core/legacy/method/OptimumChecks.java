package frost.core.legacy.method;

import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Newton;
import frost.core.internal.curvature.Whitening;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.ModelCurvature;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Reading;
import java.util.Arrays;

/** What a model's rows and its mixed Hessian show about the optimum. */
final class OptimumChecks {
  /**
   * Where and how a Hessian was measured.
   *
   * @param gradientProducts the middle of the sandwich, or nothing
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Measurement(double[] at, double caution, double[] gradientProducts) {}

  private final ModelCost cost;
  private final Newton newton;
  private final double[] measuredAt;
  private final double caution;
  private final double[] gradientProducts;
  private final ModelCurvature curvature;
  private final Reading.Curving curving;

  /** Under constraints, new coordinates can only centre the columns. */
  OptimumChecks(ModelCost cost, Newton newton, Measurement measured, boolean constrained) {
    this.cost = cost;
    this.newton = newton;
    measuredAt = measured.at();
    caution = measured.caution();
    gradientProducts = measured.gradientProducts();
    curvature = new ModelCurvature(cost, newton, constrained);
    curving =
        new Reading.Curving(
            newton.root().shape(),
            curvature.inflation(),
            curvature.columnInflation(),
            curvature.variances());
  }

  Whitening whitening() {
    return curvature.whitening();
  }

  Reading.Curving curving() {
    return curving;
  }

  Basis centring(double[] near) {
    return Basis.centring(cost.layout(), curvature.centres(cost.basis()), near);
  }

  /** The margin is that of {@link Face}. */
  Reading.Verification verify(LineTrial trial, Order order, double margin) {
    Likelihood loss = cost.likelihood();
    double[] errors = newton.errors();
    double doubt = loss.doubt(ball(trial.base(), order.amount(), Reading.Verification.ALLOWED));
    // Within the radius, a held parameter's gradient must stay within its margin.
    if (margin < 2 * order.amount()) doubt = Double.POSITIVE_INFINITY;
    boolean infers = order.accuracy() > 0;
    double[] sandwich =
        infers && gradientProducts.length > 0
            ? curvature.sandwich(gradientProducts)
            : new double[0];
    return new Reading.Verification(
        doubt,
        infers ? loss.doubt(ball(trial.point(), 0, order.accuracy())) : 0,
        loss.sensitivity(trial.base(), errors),
        Arrays.stream(curving.variances()).map(Math::sqrt).toArray(),
        infers ? curvature.covariance() : new double[0],
        sandwich,
        sandwich.length > 0 ? Triangles.diagonal(sandwich, errors.length) : sandwich);
  }

  /**
   * The step before it is balanced over the classes, which leaves at zero those that do not move.
   */
  Reading.Heading heading(double[] z) {
    return headingOf(curvature.heading(z));
  }

  Reading.Heading headingOf(double[] direction) {
    return new Reading.Heading(cost.directionToRaw(direction), curvature.centres(cost.basis()));
  }

  private Ball ball(double[] centre, double radius, double allowed) {
    return new Ball(
        measuredAt, caution, centre, radius, newton.errors(), newton.root()::leverage, allowed);
  }
}
