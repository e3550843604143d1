package frost.core.legacy.method;

import static java.util.Objects.requireNonNull;

import frost.core.Vectors;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Finding;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Magnitudes;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Definiteness;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.curvature.Newton;
import frost.core.internal.curvature.Scaling;
import frost.core.internal.stage.CostEvidence;
import frost.core.internal.step.Path;
import frost.core.internal.step.StepRule;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.ParameterSizes;
import frost.core.internal.working.WorkingCost;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One agent's steps: it forms x, z and curvature, and once they are mixed it tries the step that
 * they give.
 */
final class Iteration {
  /**
   * A kick is this share of each parameter's size: far above any tolerance, yet within one basin.
   */
  private static final double KICK = 1e-3;

  /** An escape must deliver this share of the fall that its curvature promises. */
  private static final double ESCAPE_SHARE = 0.1;

  private final WorkingCost cost;
  private final int p;
  private final Restrictions restrictions;
  private final Scaling scaling;
  private final StepRule rule;
  private final TrackedSum gradient = new TrackedSum();
  private final TrackedSum curvature = new TrackedSum();
  private final ParameterSizes sizes;

  /** For each entry of z, the magnitudes that this agent has put into it since it was seeded. */
  private final double[] drift;

  private LineTrial trial;
  private @Nullable OptimumChecks checks;
  private Reading.Curving curving = Reading.Curving.UNKNOWN;
  private Reading.Closeness closeness = new Reading.Closeness(0, 0, 0, 0, 0, 0, 0, 0);
  private double[] step = {};
  private OptimumChecks.@Nullable Measurement measured;

  Iteration(
      WorkingCost cost,
      Restrictions restrictions,
      double[] start,
      boolean wholeHessian,
      boolean released) {
    this.cost = cost;
    this.restrictions = restrictions;
    p = start.length;
    Kinks kinks = restrictions.kinks();
    scaling =
        wholeHessian
            ? new Newton(cost.layout(), cost.form(released || !restrictions.isEmpty()), kinks)
            : new Lbfgs(cost.layout(), kinks);
    rule = StepRule.of(restrictions, scaling);
    sizes = new ParameterSizes(p);
    drift = new double[p];
    trial = LineTrial.at(cost, start);
  }

  double[] frame(Directive directive, double ownY) {
    Order.Style style = Order.in(directive).style();
    double[] x = trial.point();
    double[] z = gradient.advance(trial.atPoint().gradient(), ownY, directive.reseed());
    for (int j = 0; j < p; j++)
      drift[j] = (directive.reseed() ? 0 : drift[j]) + ownY * Math.abs(z[j]);
    if (!directive.curvature()) return Vectors.joined(x, z);
    double[] own =
        scaling instanceof Newton ? cost.hessian(x, directive.caution()) : cost.diagonal(x, 1);
    if (style.sandwich() && cost instanceof ModelCost model)
      own = Vectors.joined(own, model.likelihood().gradientProducts(x));
    return Vectors.joined(Vectors.joined(x, z), curvature.advance(own, ownY, !style.tracked()));
  }

  void adoptCurvature(double[] frame, Directive directive) {
    double[] z = Arrays.copyOfRange(frame, p, 2 * p);
    curvature.mixed(frame, 2 * p, frame.length);
    double[] sum = curvature.sum();
    scaling.adopt(sum, trial.point(), z);
    if (!(scaling instanceof Newton)) return;
    measured =
        new OptimumChecks.Measurement(
            trial.point(),
            directive.caution(),
            Arrays.copyOfRange(sum, Triangles.size(p), sum.length));
    if (restrictions.isEmpty()) examine();
  }

  /** Under constraints, this waits for the step, which shows the moves that are left open. */
  private void examine() {
    if (!(scaling instanceof Newton newton)) return;
    if (cost instanceof ModelCost model) {
      checks = new OptimumChecks(model, newton, requireNonNull(measured), !restrictions.isEmpty());
      curving = checks.curving();
    } else if (restrictions.map() != null) {
      // The map hides which moves are open, so the Hessian vouches for nothing.
      curving =
          new Reading.Curving(Definiteness.POSITIVE, Double.POSITIVE_INFINITY, 1, new double[0]);
    } else {
      curving =
          new Reading.Curving(newton.root().shape(), newton.root().inflation(), 1, new double[0]);
    }
  }

  void step(double[] frame) {
    // Rounding can take a mean of estimates on a bound just past it.
    double[] base = restrictions.kinks().clamped(Arrays.copyOf(frame, p));
    gradient.mixed(frame, p, 2 * p);
    double[] z = gradient.sum();
    LineTrial before = trial;
    boolean unmoved = Arrays.equals(base, before.point());
    trial = new LineTrial(cost, base, unmoved ? before.atPoint() : null, rule.from(base, z));
    step = Arrays.stream(trial.move()).map(entry -> -entry).toArray();
    if (!restrictions.isEmpty()) examine();
    closeness = closeness(before, z);
  }

  private Reading.Closeness closeness(LineTrial before, double[] z) {
    double[] base = trial.base();
    double[] gap = base.clone();
    Vectors.addScaled(gap, -1, before.point());
    double[] own = before.atPoint().gradient();
    double pull = scaling.dualLength(own);
    double decrement = Math.sqrt(Math.abs(trial.gain()));
    double stride;
    double rows = 0;
    if (cost instanceof ModelCost model) {
      rows = model.rows();
      double noise = Kinks.noise(base, scaling.diagonal(), pull);
      stride = restrictions.kinks().violation(base, z, scaling.diagonal(), noise);
      if (scaling instanceof Lbfgs lbfgs && (model.raw().l2() > 0 || !restrictions.isEmpty()))
        decrement = lbfgs.decrementBound(base, z, noise, model.raw().l2());
    } else {
      sizes.update(
          before.point(),
          scaling.diagonal(),
          own,
          scaling instanceof Newton ? curving.inflation() : Double.POSITIVE_INFINITY);
      stride =
          sizes.share(
              base,
              IntStream.range(0, p)
                  .mapToDouble(j -> Math.abs(step[j]) + Math.abs(gap[j]))
                  .toArray());
    }
    if (!rule.isExact()) {
      decrement = Math.max(decrement, pull);
      stride = Math.max(stride, 1);
    }
    double[] errors = scaling.errors();
    return new Reading.Closeness(
        decrement,
        scaling.length(gap),
        pull,
        Magnitudes.dot(drift, errors, 0),
        Magnitudes.dot(own, errors, 0),
        stride,
        before.atPoint().misfit(),
        rows);
  }

  /** Tries a step of length 1 along the negative curvature, which promises a fall of 1/2. */
  void escape() {
    double[] direction = ((Newton) scaling).root().downhill();
    double length = scaling.length(direction);
    double[] x = trial.point();
    DoubleFunction<double[]> along =
        share ->
            rule.moved(
                x,
                Arrays.stream(direction)
                    .map(entry -> length > 0 ? share * entry / length : 0)
                    .toArray());
    // A bound may bar one of the two ways. The factor keeps agents from choosing by rounding.
    int way =
        Vectors.distance(along.apply(-1), x) > 2 * Vectors.distance(along.apply(1), x) ? -1 : 1;
    trial =
        new LineTrial(
            cost,
            x,
            trial.atPoint(),
            share -> new Path.Stop(along.apply(way * share), -ESCAPE_SHARE * share * share / 2));
  }

  /** Tries a step that only has to stay where the cost is defined. */
  void kick(long seed) {
    double[] x = trial.point();
    double[] kick = new SplittableRandom(seed).doubles(p, -KICK, KICK).toArray();
    Arrays.setAll(kick, j -> kick[j] * sizes.scale(j));
    // A parameter on a bound can only be kicked one way.
    Arrays.setAll(kick, j -> restrictions.kinks().bars(j, x[j], -kick[j]) ? -kick[j] : kick[j]);
    if (scaling instanceof Lbfgs lbfgs) lbfgs.forgetLastPoint();
    Path straight = Path.straight(x, kick, share -> Double.POSITIVE_INFINITY);
    trial =
        new LineTrial(
            cost,
            x,
            trial.atPoint(),
            share ->
                new Path.Stop(
                    restrictions.nearest(straight.at(share).point()).orElse(x),
                    Double.POSITIVE_INFINITY));
  }

  /** Starts again in a new basis. The next frame must seed z and curvature anew. */
  void restartAt(double[] point) {
    trial = LineTrial.at(cost, point);
  }

  LineTrial trial() {
    return trial;
  }

  Reading.Trial reading() {
    return trial.reading(closeness, curving);
  }

  Reading.Verification verify(Order order) {
    if (checks != null) return checks.verify(trial, order, rule.margin());
    double[] none = {};
    return new Reading.Verification(
        0, 0, 0, cost instanceof ModelCost ? scaling.errors() : sizes.units(), none, none, none);
  }

  Reading.Heading heading() {
    return restrictions.isEmpty()
        ? checks().heading(gradient.sum())
        : checks().headingOf(trial.move());
  }

  OptimumChecks checks() {
    return requireNonNull(checks);
  }

  /** With the figures that a coordinator of 0.1.0 judges by. */
  Finding finding(CostEvidence evidence, boolean withVariances) {
    double[] z = gradient.sum();
    double bound = 0;
    double pivot = 1;
    List<Integer> flattest = List.of();
    if (scaling instanceof Newton newton) {
      pivot = newton.root().pivot();
      if (curving.shape() != Definiteness.POSITIVE) flattest = newton.root().flattest();
    } else if (scaling instanceof Lbfgs lbfgs
        && cost instanceof ModelCost model
        && model.raw().l2() > 0) {
      bound = lbfgs.distanceBound(z, model.raw().l2());
    }
    List<Double> variances =
        withVariances ? Arrays.stream(curving.variances()).boxed().toList() : List.of();
    return new Finding(
        Vectors.norm(step), Vectors.dot(step, z), bound, pivot, flattest, variances, evidence);
  }
}
