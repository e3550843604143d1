package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Layout;
import frost.core.internal.curvature.ClassBalance;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.curvature.Newton;
import frost.core.internal.curvature.Scaling;
import frost.core.internal.step.Path;
import frost.core.internal.step.StepRule;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes steps, and shortens each until the cost falls by a fair share of what it promises. */
final class Stepper {
  /** Armijo's share. A Newton step on a parabola delivers 1/2. */
  private static final double SUFFICIENT = 0.1;

  /**
   * The least share that a step is first cut to. The cut fits a parabola, which asks for far too
   * short a step where the cost is exponential.
   */
  private static final double DEEPEST_CUT = 0.1;

  /** After a rejection, one sum tries this many lengths. */
  private static final int RUNGS = 4;

  /** No scale that a cost can have in doubles calls for a shorter step. */
  private static final double LEAST_SHARE = 1e-120;

  /**
   * A whole step's success cuts the caution by this factor, as in Levenberg and Marquardt's method.
   */
  private static final double BOLDER = 4;

  /** L-BFGS measures its diagonal again once its path has grown by this share. */
  private static final double STALE = 0.02;

  private final PooledCost cost;
  private final Restrictions restrictions;
  private final ClassBalance balance;
  private final Scaling scaling;
  private final StepRule rule;
  private double lastShare = 1;
  private double travelled;
  private double travelledAtDiagonal;

  Stepper(PooledCost cost, Restrictions restrictions, Scaling scaling) {
    this.cost = cost;
    this.restrictions = restrictions;
    this.scaling = scaling;
    balance = new ClassBalance(cost.own().layout(), restrictions.kinks());
    rule = StepRule.of(restrictions, scaling);
  }

  static Scaling newScaling(PooledCost cost, Restrictions restrictions, boolean wholeHessian) {
    Layout layout = cost.own().layout();
    return wholeHessian
        ? new Newton(layout, cost.own().form(!restrictions.isEmpty()), restrictions.kinks())
        : new Lbfgs(layout, restrictions.kinks());
  }

  Scaling scaling() {
    return scaling;
  }

  StepRule rule() {
    return rule;
  }

  Restrictions restrictions() {
    return restrictions;
  }

  double[] toRaw(double[] x) {
    return balance.project(cost.own().toRaw(x).clone());
  }

  /** As near to the guess as the constraints allow. */
  double[] allowed(double[] guess) {
    return agreed(balance.project(restrictions.start(guess).clone()));
  }

  /**
   * The pooled cost at the first point, or after a change of coordinates; null if it is undefined.
   */
  @Nullable Point restartAt(double[] x, double caution) {
    cost.startAfresh(scaling instanceof Newton);
    return cost.at(x, null, 0, caution).point();
  }

  ProposedStep stepFrom(Point point, long iteration) {
    if (point.curvature().length > 0) scaling.adopt(point.curvature(), point.x(), point.gradient());
    Path path = agreed(rule.from(point.x(), point.gradient()));
    Path.Stop whole = path.at(1);
    return new ProposedStep(
        iteration, point, share -> share == 1 ? whole : path.at(share), whole, lastShare);
  }

  /** The point that the search accepts, or the same one if no step lowers the cost. */
  Point search(Point from, Judge.Search search) {
    Path.Stop whole = search.path().at(1);
    PooledCost.Trial trial =
        cost.at(
            whole.point(),
            from,
            mostExcess(whole, search),
            caution(from, whole, 1),
            search.probes());
    lastShare = 1;
    if (trial.point() != null) return trial.point();

    // Where the cost is undefined, the edge of its domain is often just short of the step's end.
    double lowest = whole.gain() / (2 * trial.excess());
    double first = Double.isNaN(lowest) ? 0.5 : Math.max(DEEPEST_CUT, Math.min(lowest, 0.5));
    for (double ratio = Math.sqrt(DEEPEST_CUT); first > LEAST_SHARE; ratio = DEEPEST_CUT) {
      double[] shares = new double[RUNGS];
      for (int k = 0; k < RUNGS; k++, first *= ratio) shares[k] = first;
      List<Path.Stop> stops = Arrays.stream(shares).mapToObj(search.path()::at).toList();
      double[] excesses = cost.excesses(from, stops.stream().map(Path.Stop::point).toList());
      for (int k = 0; k < RUNGS; k++) {
        Path.Stop stop = stops.get(k);
        if (Arrays.equals(stop.point(), from.x())) return failed(from);
        if (!(excesses[k] <= mostExcess(stop, search))) continue;
        lastShare = shares[k];
        Point accepted =
            cost.at(stop.point(), from, Double.POSITIVE_INFINITY, caution(from, stop, lastShare))
                .point();
        if (accepted != null) return accepted;
      }
    }
    return failed(from);
  }

  /** A user's proximal map may round differently on two machines, so all take one's result. */
  double[] agreed(double[] mapped) {
    return restrictions.map() == null ? mapped : cost.sum().first(mapped);
  }

  private Path agreed(Path path) {
    if (restrictions.map() == null) return path;
    return share -> {
      Path.Stop own = path.at(share);
      int p = own.point().length;
      double[] both = agreed(Vectors.joined(own.point(), new double[] {own.gain()}));
      return new Path.Stop(Arrays.copyOf(both, p), both[p]);
    };
  }

  private Point failed(Point from) {
    lastShare = 0;
    return from;
  }

  private static double mostExcess(Path.Stop stop, Judge.Search search) {
    return (1 - SUFFICIENT) * stop.gain() + search.allowance();
  }

  /**
   * The caution with which to measure the curvature at the stop, from 1 for that of reweighted
   * least squares to 0 for the true Hessian. NaN keeps the last curvature.
   */
  private double caution(Point from, Path.Stop stop, double share) {
    if (scaling instanceof Newton)
      return share == 1
          ? Math.max(Math.ulp(1.0), from.caution() / BOLDER)
          : Math.min(1, from.caution() / share);
    if (from.curvature().length > 0) travelledAtDiagonal = travelled;
    if (Double.isFinite(stop.gain())) travelled += Math.sqrt(Math.abs(stop.gain()));
    return travelled - travelledAtDiagonal > STALE * travelled ? 1 : Double.NaN;
  }
}
