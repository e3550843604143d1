package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.curvature.Definiteness;
import frost.core.internal.curvature.InverseRoot;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.curvature.Newton;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.step.Path;
import frost.core.internal.working.ParameterSizes;
import frost.core.internal.working.StallCounter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a cost of the user's own. Nothing can be checked against rows, so the distance left is the
 * sum of the steps still to come, if they go on shrinking as they have. That is believed only if
 * the gradient is finer than the tolerance, and leads back from around the estimate.
 */
final class EstimatingJudge implements Judge {
  /** One L-BFGS step understates the distance up to 400-fold; the path over this many does not. */
  private static final int LBFGS_WINDOW = 50;

  /** Without a well-conditioned Hessian, steps show convergence only when they are this short. */
  static final double UNVOUCHED = 1e-8;

  /**
   * A kick is this share of each parameter's size: far above any tolerance, yet within one basin.
   */
  private static final double KICK = 1e-3;

  /** One kick may leave a saddle, and a second a saddle beyond it. */
  private static final int MOST_KICKS = 3;

  /** A cost that still falls this many times farther out than it started has no minimum. */
  private static final double FARTHEST = 1e30;

  /**
   * A message names a tolerance of this many times the noise, which another run may measure as
   * larger.
   */
  private static final double REMEASURED = 4;

  private final double tolerance;
  private final Stepper stepper;
  private final Restrictions restrictions;
  private final PooledCost cost;
  private final Ending convergence;
  private final boolean whole;
  private final ParameterSizes sizes;
  private final GradientProbes probes;
  private final StallCounter stalls = new StallCounter();
  private final Deque<Double> strides = new ArrayDeque<>();
  private double[] start = {};
  private @Nullable Point last;
  private double[] beforeKick = {};
  private double distance = Double.NaN;
  private double shortest = Double.POSITIVE_INFINITY;

  private double steepest;
  private int sinceShortest;
  private int iterations;
  private int kicks;
  private boolean escaping;

  /** {@code local} says that the cost may have other minima. */
  EstimatingJudge(double tolerance, PooledCost cost, Stepper stepper, boolean local) {
    this.tolerance = tolerance;
    this.cost = cost;
    this.stepper = stepper;
    restrictions = stepper.restrictions();
    convergence = local ? Ending.LOCAL_MINIMUM : Ending.ESTIMATED;
    whole = stepper.scaling() instanceof Newton;
    sizes = new ParameterSizes(cost.own().layout().dimension());
    probes = new GradientProbes(cost, stepper, sizes);
  }

  @Override
  public double distance() {
    return distance;
  }

  /** The estimate from which the run was last kicked, if it was. */
  Optional<double[]> beforeKick() {
    return kicks > 0 ? Optional.of(beforeKick) : Optional.empty();
  }

  @Override
  public Advice recordAndProbe(ProposedStep step) {
    double[] x = step.from().x();
    if (iterations++ == 0) start = x;
    Point before = last == null ? step.from() : last;
    last = step.from();
    // A proximal map hides which moves are allowed, so the Hessian then proves nothing.
    InverseRoot root =
        stepper.scaling() instanceof Newton newton && restrictions.map() == null
            ? newton.root()
            : null;
    double inflation = root == null ? Double.POSITIVE_INFINITY : root.inflation();
    probes.resize(x, inflation);
    steepest = Math.max(steepest, cost.scaledSum().pull());
    double stride =
        stepper.rule().isExact()
            ? sizes.share(x, step.move())
            : Math.max(1, sizes.share(x, step.move()));
    double moved = sizes.share(x, Vectors.difference(x, before.x()));
    note(stride, step.from().loss());
    if (tolerance == 0) return new Search(step.path(), 0);

    if (Vectors.norm(x) > FARTHEST * Math.max(1, Vectors.norm(start)))
      return stop(step, Verdict.of(Ending.UNBOUNDED));
    // Negative curvature always leads downhill, unless a constraint bars it or it is an artefact.
    if (escaping && step.lastShare() == 0)
      return restrictions.isEmpty() ? jumpy(step) : stop(step, Verdict.of(Ending.SADDLE));
    boolean sliver = !escaping && step.lastShare() < KICK && moved < UNVOUCHED;
    escaping = false;
    if (stalls.hasStalled(whole) || (whole && iterations > CertifyingJudge.MOST_ITERATIONS))
      return stop(step, Verdict.of(Ending.STALLED));
    Optional<Path> leap = leap(step, before);
    if (leap.isPresent()) return new Search(leap.get(), 0);
    Optional<Advice> advice =
        root == null || root.shape() == Definiteness.POSITIVE
            ? curved(step, stride, moved, inflation < 1 / UNVOUCHED, sliver)
            : uncurved(step, stride, root);
    if (advice.isPresent()) return advice.get();
    if (sliver && stride > UNVOUCHED) return jumpy(step);
    return new Search(step.path(), 0);
  }

  /** Parameters that have moved without meeting any curvature go ten times as far again. */
  private Optional<Path> leap(ProposedStep step, Point before) {
    double[] x = step.from().x();
    double[] gradient = step.from().gradient();
    double[] target = step.whole().point().clone();
    for (int j = 0; j < x.length; j++) {
      double moved = x[j] - before.x()[j];
      if (moved * gradient[j] < 0 && Math.abs(gradient[j] / before.gradient()[j] - 1) < UNVOUCHED)
        target[j] += 10 * moved;
    }
    if (step.lastShare() < 1
        || restrictions.map() != null
        || Arrays.equals(target, step.whole().point())) return Optional.empty();
    double[] end = restrictions.nearest(target).orElse(x);
    double[] back = Vectors.difference(x, end);
    double gain =
        Vectors.dot(gradient, back)
            + (restrictions.isEmpty() ? 0 : restrictions.kinks().fall(x, end));
    return gain > step.whole().gain()
        ? Optional.of(share -> share == 1 ? new Path.Stop(end, gain) : step.path().at(share))
        : Optional.empty();
  }

  private void note(double stride, double loss) {
    stalls.note(stride, loss);
    sinceShortest = stride < shortest ? 0 : sinceShortest + 1;
    shortest = Math.min(shortest, stride);
    if (strides.size() == window()) strides.removeFirst();
    strides.addLast(stride);
    distance =
        stride <= Kinks.ROUNDING ? stride : strides.size() < window() ? Double.NaN : stillToCome();
  }

  /** Two ratios are the fewest that show a trend. */
  private int window() {
    return whole ? 3 : LBFGS_WINDOW;
  }

  private double stillToCome() {
    if (!whole) return strides.stream().mapToDouble(Double::doubleValue).sum();
    double middle = List.copyOf(strides).get(1);
    double ratio = Math.max(strides.getLast() / middle, middle / strides.getFirst());
    // Steps that shrink slowly lead into a flat spot, where they can slow down further.
    return ratio < 1
        ? 2 * Math.max(strides.getLast(), middle * ratio * ratio) / ((1 - ratio) * (1 - ratio))
        : Double.NaN;
  }

  /**
   * Judges a step where the curvature is positive.
   *
   * @param vouched whether the Hessian is so well conditioned that differences of a gradient can
   *     tell it from a singular one
   * @param sliver whether the line search took next to nothing of the last step
   */
  private Optional<Advice> curved(
      ProposedStep step, double stride, double moved, boolean vouched, boolean sliver) {
    double wanted = vouched ? tolerance : Math.min(tolerance, UNVOUCHED);
    boolean settled = distance <= wanted;
    boolean wandering = sinceShortest > window() && Integer.bitCount(sinceShortest) == 1;
    if (!settled && !wandering && !sliver) return Optional.empty();
    GradientProbes.Grain grain = probes.grain(step, Math.min(stride, moved));
    // Where noise spoils the line search, the step is itself a sample of that noise.
    double scatter =
        sliver && !grain.repeats() ? Math.max(stride, grain.scatter()) : grain.scatter();
    if (!settled && !(stride <= scatter)) return Optional.empty();
    if (scatter <= wanted) {
      distance = Math.max(settled ? distance : 0, scatter) + Math.ulp(1.0);
      if (distance > wanted)
        return Optional.of(stop(step, Verdict.at(Ending.ROUNDING, distance, sizes.units())));
      if (!vouched) return Optional.of(kick(step));
      Optional<Point> onwards = probes.wayOut(step, 2 * distance);
      return Optional.of(onwards.<Advice>map(Resume::new).orElseGet(() -> converge(step)));
    }
    if (stride > scatter) return Optional.empty();
    for (double reach = StrictMath.pow(10, Math.ceil(StrictMath.log10(REMEASURED * scatter)));
        vouched && reach < 1;
        reach *= 10) {
      if (probes.wayOut(step, reach).isEmpty())
        return Optional.of(stop(step, Verdict.at(Ending.NOISE, reach, sizes.units())));
    }
    if (!grain.repeats() || scatter < KICK)
      return Optional.of(stop(step, Verdict.of(Ending.NOISE)));
    return sliver ? Optional.empty() : Optional.of(new Resume(step.from()));
  }

  /**
   * Where the curvature is not positive, a vanishing gradient is no minimum, or not the only one.
   */
  private Optional<Advice> uncurved(ProposedStep step, double stride, InverseRoot root) {
    distance = Double.NaN;
    if (root.shape() == Definiteness.INDEFINITE) {
      if (stride > KICK) return Optional.empty();
      escaping = true;
      return Optional.of(nudge(probes.escape(step.from(), root.downhill())));
    }
    if (stride > Math.sqrt(UNVOUCHED * KICK) || stalls.iterations() < 2) return Optional.empty();
    return Optional.of(stop(step, Verdict.naming(Ending.COLLINEAR, root.flattest())));
  }

  /**
   * A run that is kicked off a strict minimum comes back to it. From a saddle or an inflection it
   * goes on to another point, and on a flat it stays.
   */
  private Advice kick(ProposedStep step) {
    double[] x = step.whole().point();
    // L-BFGS takes a jump in the gradient for great curvature, so its steps vanish at a kink too.
    if (!whole
        && restrictions.isEmpty()
        && stepper.scaling().dualLength(step.from().gradient()) > KICK * steepest)
      return jumpy(step);
    if (kicks > 0) {
      List<Integer> moved =
          IntStream.range(0, x.length)
              .filter(
                  j ->
                      Math.abs(x[j] - beforeKick[j])
                          > Math.sqrt(UNVOUCHED * KICK) * sizes.size(j, x[j]))
              .boxed()
              .toList();
      if (moved.isEmpty()) return converge(step);
      if (kicks == MOST_KICKS) return stop(step, Verdict.naming(Ending.COLLINEAR, moved));
    }
    beforeKick = x;
    if (stepper.scaling() instanceof Lbfgs lbfgs) lbfgs.forgetLastPoint();
    return nudge(probes.kick(x, Vectors.difference(x, start), KICK, ++kicks));
  }

  /** Noise makes a gradient jump too, and differs from a kink in that it does not repeat. */
  private End jumpy(ProposedStep step) {
    return stop(step, Verdict.of(probes.grain(step, 0).repeats() ? Ending.KINK : Ending.NOISE));
  }

  private Advice nudge(Path path) {
    strides.clear();
    stalls.restart();
    shortest = Double.POSITIVE_INFINITY;
    return new Search(path, 0);
  }

  private End converge(ProposedStep step) {
    return new End(
        Verdict.at(convergence, distance, sizes.units()), step.whole().point(), step.from().loss());
  }

  private static End stop(ProposedStep step, Verdict verdict) {
    return new End(verdict, step.from().x(), step.from().loss());
  }
}
