package frost.core.internal.sharing;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Cores;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Cholesky;
import frost.core.internal.solver.Goal;
import frost.core.internal.solver.Solver;
import frost.core.internal.solver.Verdict;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.working.OwnCost;
import frost.core.internal.working.ParameterSizes;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises one agent's cost over its private variables, for given values of its shared ones. A
 * point has the cost's own layout. Steps with the last Hessian do as a rule; where they do not
 * shrink, the solver takes over, and it also gives the last word.
 */
public final class PrivateBlock {
  /** A point, and the cost there. {@code error} is the relative size of the step that is left. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Rest(double[] point, double[] gradient, OptionalDouble value, double error) {}

  /** The Hessian at a point, and its factor in the private variables that no bound holds. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Curvature(double[] point, double[] triangle, int[] free, Cholesky root) {}

  /** The Hessian is dear, so it is kept while each step is at most this share of the last. */
  private static final double BRISK = 0.2;

  /** A Hessian from within this share of the point is as good as a new one. */
  private static final double NEARBY = 1e-5;

  /**
   * A step that is more than this share of the last has not shrunk. If it is short, it is rounding.
   */
  private static final double STUCK = 0.8;

  private static final double SHORT = 1e-6;

  /** After a step this short, the Hessian gives the gradient, and spares a call of the cost. */
  private static final double LINEAR = 1e-9;

  /** A tenth of the usual one, for a block that these steps cannot refine further. */
  private static final double FALLBACK_TOLERANCE = 1e-9;

  /** Steps that shrink reach rounding within so many. */
  private static final int MOST_STEPS = 160;

  /** A search goes back and forth among about so many points. */
  private static final int REMEMBERED = 8;

  final Objective cost;
  final int[] shared;
  final int[] hidden;
  private final Kinks bounds;
  private final Constraints hiddenBounds;
  private final Deque<Rest> known = new ArrayDeque<>();
  private double[] latest;
  private @Nullable Curvature curvature;
  private Verdict verdict = Verdict.of(Ending.ESTIMATED);

  public PrivateBlock(Objective cost) {
    this.cost = cost;
    List<String> names = cost.parameterNames();
    Set<String> listed = new HashSet<>(cost.sharedNames().isEmpty() ? names : cost.sharedNames());
    Set<String> distinct = new HashSet<>(names);
    if (distinct.size() < names.size() || !distinct.containsAll(listed))
      throw new BadInputException(
          "A cost with shared variables needs a different name for each variable, and the shared"
              + " ones must be among those. Correct the names.");
    shared = IntStream.range(0, names.size()).filter(j -> listed.contains(names.get(j))).toArray();
    hidden = IntStream.range(0, names.size()).filter(j -> !listed.contains(names.get(j))).toArray();
    if (names.size() > Limits.WIDEST_HESSIAN)
      throw new BadInputException(
          "With shared variables, one agent may have "
              + Limits.WIDEST_HESSIAN
              + " variables, the private ones included, and this one has more. Divide them among"
              + " more agents.");
    Constraints stated = cost.constraints();
    Restrictions own = Restrictions.of(names.size(), stated, Constraints.NONE);
    if (own.kinks().hasL1() || own.map() != null || !own.equalities().isEmpty())
      throw new BadInputException(
          "With shared variables, a cost may have bounds but no L1 term, equality or proximal map."
              + " Leave those out, or use shared limits.");
    bounds = own.kinks();
    hiddenBounds =
        stated.lower().length == 0
            ? Constraints.NONE
            : Constraints.NONE.bounds(pick(stated.lower(), hidden), pick(stated.upper(), hidden));
    latest = bounds.clamped(OwnCost.guess(cost));
  }

  public List<String> sharedNames() {
    return Arrays.stream(shared).mapToObj(cost.parameterNames()::get).toList();
  }

  /** The cost has changed, so only the last point is still of use, as a start. */
  void forget() {
    known.clear();
    if (curvature != null)
      curvature = new Curvature(new double[0], curvature.triangle, curvature.free, curvature.root);
  }

  /** Of the solver's last run, which tells why there was no minimum. */
  Verdict verdict() {
    return verdict;
  }

  /** The last private values that were found, beside these shared ones. */
  double[] latestWith(double[] values) {
    return placed(latest, shared, values);
  }

  /** Empty if no minimum was found. It starts nearby, lest a wild trial lead into another basin. */
  Optional<Rest> minimum(double[] values) {
    Optional<Rest> nearest =
        known.stream()
            .min(
                Comparator.comparingDouble(
                    each -> Vectors.distance(pick(each.point, shared), values)));
    double[] start = placed(nearest.map(Rest::point).orElse(latest), shared, values);
    if (nearest.isPresent() && Arrays.equals(start, nearest.get().point)) return nearest;
    return descend(start)
        .or(() -> solve(start, FALLBACK_TOLERANCE).map(rough -> descend(rough.point).orElse(rough)))
        .map(this::keep);
  }

  /** The solver's judgement of a minimum, with how far it moved from there added to the error. */
  Optional<Rest> confirm(Rest rest, double tolerance) {
    known.clear();
    return solve(rest.point, tolerance)
        .map(this::keep)
        .map(
            found -> {
              double moved =
                  sizes(found).share(found.point, Vectors.difference(found.point, rest.point));
              return new Rest(found.point, found.gradient, found.value, found.error + moved);
            });
  }

  /** The same minimum, with the step that is left there as its error. */
  Rest recheck(Rest rest) {
    return descend(rest.point).orElse(rest);
  }

  private Rest keep(Rest rest) {
    if (known.size() == REMEMBERED) known.removeLast();
    known.addFirst(rest);
    latest = rest.point;
    return rest;
  }

  private Optional<Rest> descend(double[] start) {
    double[] point = start;
    double first = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      Rest here = evaluate(point, 0);
      if (!Vectors.isFinite(here.gradient)) break;
      int[] free = free(here);
      if (free.length == 0) return Optional.of(here);
      Curvature used =
          curvature != null && Arrays.equals(free, curvature.free) ? curvature : curvatureAt(here);
      double[] slope = pick(here.gradient, free);
      double length = Math.sqrt(Vectors.dot(slope, used.root.solve(slope)));
      double stride = sizes(here).share(point, step(used, slope));
      boolean recent =
          used.point.length > 0
              && Vectors.distance(used.point, point) <= NEARBY * Vectors.norm(point);
      boolean stuck = !(length < STUCK * last);
      boolean positive = used.root.isPositive();
      if (positive && recent && stride <= LINEAR) {
        double[] back = step(used, slope);
        double[] gradient = Vectors.difference(here.gradient, Triangles.times(used.triangle, back));
        return Optional.of(
            new Rest(
                bounds.clamped(Vectors.difference(point, back)), gradient, here.value, stride));
      }
      // Short steps that have never shrunk may only show that the Hessian is stale.
      if (positive
          && (stride <= Kinks.ROUNDING
              || (stuck && stride <= SHORT && (recent || length < BRISK * first))))
        return Optional.of(new Rest(point, here.gradient, here.value, stride));
      if (stuck && (recent || stride > SHORT)) break;
      if (!positive || (!recent && !(length <= BRISK * last))) {
        used = curvatureAt(here);
        if (!used.root.isPositive()) break;
        length = Math.sqrt(Vectors.dot(slope, used.root.solve(slope)));
      }
      first = Math.max(first, length);
      last = length;
      point = bounds.clamped(Vectors.difference(point, step(used, slope)));
    }
    return Optional.empty();
  }

  /** Newton's step, reversed. */
  private double[] step(Curvature used, double[] slope) {
    return placed(new double[latest.length], used.free, used.root.solve(slope));
  }

  private Optional<Rest> solve(double[] start, double tolerance) {
    if (hidden.length == 0)
      return Optional.of(evaluate(start, 0)).filter(rest -> Vectors.isFinite(rest.gradient));
    Goal goal =
        new Goal(
            tolerance,
            Goal.CurvatureChoice.WHOLE_HESSIAN,
            Goal.Figures.NONE,
            pick(start, hidden),
            hiddenBounds);
    Solver solver = new Solver(new Slice(start), goal, ExactSum.alone(), Cores.ONE, at -> {});
    verdict = solver.solve();
    // On a flat, the cost's least value and its gradient are still right.
    boolean stationary =
        verdict.ending().isConvergence()
            || Set.of(Ending.ROUNDING, Ending.NOISE, Ending.COLLINEAR).contains(verdict.ending());
    return stationary
        ? Optional.of(
            evaluate(placed(start, hidden, solver.standing().estimate()), verdict.distance()))
        : Optional.empty();
  }

  private Rest evaluate(double[] point, double error) {
    double[] gradient = new double[point.length];
    OptionalDouble value = cost.valueAndDerivatives(point, gradient, null);
    if (!Double.isFinite(value.orElse(0))) Arrays.fill(gradient, Double.NaN);
    return new Rest(point, gradient, value, error);
  }

  private int[] free(Rest at) {
    return Arrays.stream(hidden)
        .filter(k -> !bounds.binds(k) || !bounds.bars(k, at.point[k], at.gradient[k] > 0 ? -1 : 1))
        .toArray();
  }

  Curvature curvatureAt(Rest at) {
    int[] free = free(at);
    if (curvature == null
        || !Arrays.equals(curvature.point, at.point)
        || !Arrays.equals(curvature.free, free)) {
      double[] triangle = hessian(at.point);
      curvature =
          new Curvature(
              at.point,
              triangle,
              free,
              new Cholesky(Triangles.part(triangle, free), free.length, 0));
    }
    return curvature;
  }

  /** What each variable's error is relative to. */
  ParameterSizes sizes(Rest at) {
    ParameterSizes sizes = new ParameterSizes(at.point.length);
    double[] triangle = (curvature == null ? curvatureAt(at) : curvature).triangle;
    sizes.update(
        at.point,
        Triangles.diagonal(triangle, at.point.length),
        at.gradient,
        Double.POSITIVE_INFINITY);
    return sizes;
  }

  private double[] hessian(double[] point) {
    if (curvature != null && Arrays.equals(curvature.point, point)) return curvature.triangle;
    double[] triangle = new double[Triangles.size(point.length)];
    cost.hessian(point, triangle);
    return triangle;
  }

  static double[] pick(double[] all, int[] places) {
    return Arrays.stream(places).mapToDouble(j -> all[j]).toArray();
  }

  /** A copy with these values in these places. */
  static double[] placed(double[] all, int[] places, double[] values) {
    double[] copy = all.clone();
    for (int k = 0; k < places.length; k++) copy[places[k]] = values[k];
    return copy;
  }

  /** The cost as a function of the private variables alone. */
  private final class Slice implements Objective {
    private final double[] around;

    Slice(double[] around) {
      this.around = around;
    }

    @Override
    public int dimension() {
      return hidden.length;
    }

    @Override
    public void gradient(double[] u, double[] out) {
      valueAndDerivatives(u, out, null);
    }

    /**
     * The value comes this way alone, which spares the solver's check of it against the gradient.
     */
    @Override
    public OptionalDouble valueAndDerivatives(
        double[] u, double[] gradient, double @Nullable [] hessian) {
      Rest at = evaluate(placed(around, hidden, u), 0);
      Arrays.setAll(gradient, k -> at.gradient[hidden[k]]);
      if (hessian != null) hessian(u, hessian);
      return at.value;
    }

    @Override
    public void hessian(double[] u, double[] out) {
      double[] whole = PrivateBlock.this.hessian(placed(around, hidden, u));
      System.arraycopy(Triangles.part(whole, hidden), 0, out, 0, out.length);
    }
  }
}
