package frost.core.legacy.method;

import frost.core.Vectors;
import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Newton;
import frost.core.internal.curvature.Whitening;
import frost.core.internal.working.ModelCost;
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
  private final Reading.Curving curving;

  /** Under constraints, new coordinates can only centre the columns. */
  OptimumChecks(ModelCost cost, Newton newton, Measurement measured, boolean constrained) {
    this.cost = cost;
    this.newton = newton;
    measuredAt = measured.at();
    caution = measured.caution();
    gradientProducts = measured.gradientProducts();
    double[] variances = new double[measuredAt.length];
    for (int k = 0; k < variances.length; k++) {
      double[] root = rawRoot(k);
      for (int j = 0; j < root.length; j++) variances[j] += root[j] * root[j];
    }
    double inflation = newton.root().inflation();
    curving =
        new Reading.Curving(
            newton.root().shape(),
            inflation,
            constrained
                ? Math.min(inflation, inflationByMeans())
                : cost.layout().scores() == 1 ? inflation : whitening().inflation(),
            variances);
  }

  Reading.Curving curving() {
    return curving;
  }

  /**
   * A mean inflates a column once against the intercept, and once more against the other columns.
   */
  private double inflationByMeans() {
    double[] products = newton.columnProducts();
    int intercept = cost.layout().features();
    double sum = 0;
    for (int j = 0; cost.layout().intercept() && j < intercept; j++) {
      double byMean =
          products[Triangles.at(intercept, j)]
              * products[Triangles.at(intercept, j)]
              / products[Triangles.at(intercept, intercept)];
      if (byMean > 0) sum += byMean / Math.abs(products[Triangles.at(j, j)] - byMean);
    }
    return sum * sum;
  }

  Basis centring(double[] near) {
    return Basis.centring(cost.layout(), centres(), near);
  }

  Whitening whitening() {
    return new Whitening(cost.layout(), newton.columnProducts(), cost.basis());
  }

  /** The margin is that of {@link Face}. */
  Reading.Verification verify(LineTrial trial, Order order, double margin) {
    Likelihood loss = cost.likelihood();
    double[] errors = newton.errors();
    double doubt = loss.doubt(ball(trial.base(), order.amount(), Reading.Verification.ALLOWED));
    // Within the radius, a held parameter's gradient must stay within its margin.
    if (margin < 2 * order.amount()) doubt = Double.POSITIVE_INFINITY;
    boolean infers = order.accuracy() > 0;
    double[] sandwich = infers && gradientProducts.length > 0 ? sandwich() : new double[0];
    return new Reading.Verification(
        doubt,
        infers ? loss.doubt(ball(trial.point(), 0, order.accuracy())) : 0,
        loss.sensitivity(trial.base(), errors),
        Arrays.stream(curving.variances()).map(Math::sqrt).toArray(),
        infers ? covariance() : new double[0],
        sandwich,
        sandwich.length > 0 ? Triangles.diagonal(sandwich, errors.length) : sandwich);
  }

  /**
   * The step before it is balanced over the classes, which leaves at zero those that do not move.
   */
  Reading.Heading heading(double[] z) {
    double[] direction = newton.root().solve(z);
    Arrays.setAll(direction, j -> -direction[j]);
    return headingOf(direction);
  }

  Reading.Heading headingOf(double[] direction) {
    return new Reading.Heading(cost.directionToRaw(direction), centres());
  }

  private double[] centres() {
    Layout layout = cost.layout();
    double[] centres = new double[layout.features()];
    if (!layout.intercept()) return centres;
    double[] products = newton.columnProducts();
    int intercept = layout.features();
    Basis basis = cost.basis();
    for (int j = 0; j < centres.length; j++) {
      double mean =
          products[Triangles.at(intercept, j)] / products[Triangles.at(intercept, intercept)];
      // T is triangular, so the raw means follow one from another.
      centres[j] =
          basis == null
              ? mean
              : (mean - basis.column(j)[intercept] - Vectors.dot(centres, basis.column(j)))
                  / basis.column(j)[j];
    }
    return centres;
  }

  private Ball ball(double[] centre, double radius, double allowed) {
    return new Ball(
        measuredAt, caution, centre, radius, newton.errors(), newton.root()::leverage, allowed);
  }

  private double[] covariance() {
    double[] covariance = new double[Triangles.size(measuredAt.length)];
    for (int k = 0; k < measuredAt.length; k++) Triangles.addOuter(covariance, 1, rawRoot(k));
    return covariance;
  }

  private double[] sandwich() {
    int p = measuredAt.length;
    // Row i of the bread takes a gradient in the working coordinates to a move of raw parameter i.
    double[][] bread = new double[p][p];
    for (int k = 0; k < p; k++) {
      double[] raw = rawRoot(k);
      double[] working = newton.balancedRoot(k);
      for (int i = 0; i < p; i++) Vectors.addScaled(bread[i], raw[i], working);
    }
    double[] sandwich = new double[Triangles.size(p)];
    for (int i = 0, at = 0; i < p; i++) {
      double[] filled = Triangles.times(gradientProducts, bread[i]);
      for (int j = 0; j <= i; j++) sandwich[at++] = Vectors.dot(filled, bread[j]);
    }
    return sandwich;
  }

  private double[] rawRoot(int k) {
    return newton.balance(cost.directionToRaw(newton.balancedRoot(k)));
  }
}
