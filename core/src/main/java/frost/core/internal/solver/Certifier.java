package frost.core.internal.solver;

import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.curvature.Definiteness;
import frost.core.internal.curvature.Newton;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.working.Idleness;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.ModelCurvature;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Judges a built-in model with the whole Hessian, until it shows convergence or why there is none.
 */
final class Certifier implements Judge {
  /** A score that moves by 1 in each iteration leaves the range of exp in 745. */
  static final int MOST_ITERATIONS = 1_000;

  /** The relative accuracy of standard errors, where rounding allows it. */
  private static final double ERRORS_ACCURACY = 1e-8;

  /** Standard errors with fewer right digits than a table prints are withheld. */
  private static final double LEAST_ACCURACY = 1e-5;

  /** Newton's method is not idle for this long unless rounding holds it up. */
  private static final int IDLE_BEFORE_PRECISION = 3;

  /**
   * The allowance for rounding is a worst case, so this many tolerances of it pass as an estimate.
   */
  private static final double ESTIMATED_WITHIN = 10;

  /** One step, and what follows from it without another sum. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Attempt(
      Step step, ModelCurvature curvature, double[] estimate, Certificate bound) {}

  /** What all rows say of the ball around a step, and the loss where the step leads. */
  private record Check(boolean holds, boolean sharp, double loss) {}

  private final Goal goal;
  private final PooledCost cost;
  private final ModelCost model;
  private final Descent descent;
  private final Newton newton;
  private final Restrictions restrictions;
  private final Precision precision;
  private final Separation separation;
  private final Idleness idleness = new Idleness();
  private double[] lastErrors = {};
  private double distance = Double.NaN;

  /** What rounding puts in the gradient, as of the last check. */
  private double noise;

  private boolean refined;
  private long firstIteration = -1;

  Certifier(Goal goal, PooledCost cost, ModelCost model, Descent descent) {
    this.goal = goal;
    this.cost = cost;
    this.model = model;
    this.descent = descent;
    newton = (Newton) descent.scaling();
    restrictions = descent.restrictions();
    precision = new Precision(cost, model);
    separation = new Separation(cost.sum(), model, restrictions.kinks());
  }

  @Override
  public double distance() {
    return distance;
  }

  @Override
  public Advice review(Step step) {
    if (firstIteration < 0) firstIteration = step.iteration();
    ModelCurvature curvature = new ModelCurvature(model, newton, !restrictions.isEmpty());
    double[] estimate = descent.toRaw(step.whole().point());
    Certificate bound = new Certificate(step, curvature, estimate);
    Attempt attempt = new Attempt(step, curvature, estimate, bound);
    distance = bound.isPositive() ? bound.distance(step.decrement()) : Double.NaN;
    if (precision.isNeeded(curvature.columnInflation())) return rebase(attempt, true);
    if (goal.tolerance() == 0) return onwards(step);

    // While a row's curvature dies away, steps are short although the run is getting on.
    idleness.note(step.decrement(), step.from().loss());
    if (bound.isPositive() && hasMoved(curvature.errors())) idleness.restart();
    lastErrors = curvature.errors();
    if (bound.isPositive()) separation.learnScales(curvature);
    return separation
        .watch(step, curvature, !restrictions.isEmpty())
        .<Advice>map(verdict -> stop(step, verdict))
        .orElseGet(() -> decide(attempt));
  }

  private Advice decide(Attempt attempt) {
    Step step = attempt.step;
    Certificate bound = attempt.bound;
    if (!bound.isPositive() && meetsConditions(step)) return uncurved(attempt);
    // Figures at the optimum need a step that is short beside the standard errors too.
    boolean ripe =
        !goal.wants(Goal.Figures.DEVIANCE)
            || step.decrement() <= LEAST_ACCURACY * step.from().spread()
            || idleness.iterations() > 0;
    boolean near = bound.isPositive() && isWithin(bound, step.decrement(), 1);
    boolean promising = bound.isPositive() && ripe && isWithin(bound, bound.radius(0), 1);
    boolean blocked = isStuck(step) || idleness.iterations() > IDLE_BEFORE_PRECISION;
    if (!promising && !blocked) return onwards(step);

    Check check = check(attempt);
    boolean holds = bound.isPositive() && check.holds;
    if (holds && isWithin(bound, bound.radius(noise), 1))
      return converge(attempt, check, Ending.CERTIFIED);
    boolean atFloor =
        holds
            && bound.radius(noise) <= 2 * bound.floor(noise)
            && !isWithin(bound, bound.floor(noise), 1);
    if (!refined && (atFloor || blocked)) return rebase(attempt, false);
    if (holds
        && near
        && (atFloor || blocked)
        && isWithin(bound, bound.radius(noise), ESTIMATED_WITHIN))
      return converge(attempt, check, Ending.ESTIMATED);
    if (!isStuck(step) && !(atFloor && blocked)) return onwards(step);
    if (!holds) return unproven(attempt, check, near);
    double reach = bound.distance(bound.radius(noise));
    return stop(
        step, Verdict.at(atFloor || near ? Ending.ROUNDING : Ending.STALLED, reach, bound.units()));
  }

  /** The ball is wider than need be, which leaves room for a noise that is not known yet. */
  private Check check(Attempt attempt) {
    Point from = attempt.step.from();
    double[] end = attempt.step.whole().point();
    Likelihood rows = model.likelihood();
    double accuracy = accuracy(attempt.curvature);
    double radius =
        Math.max(2 * attempt.bound.radius(noise), noise == 0 ? ERRORS_ACCURACY * from.spread() : 0);
    double[] totals =
        cost.sum()
            .of(
                rows.doubt(ball(from, from.x(), radius, Certificate.ALLOWED)),
                goal.wants(Goal.Figures.COVARIANCE) ? rows.doubt(ball(from, end, 0, accuracy)) : 0,
                rows.sensitivity(from.x(), newton.errors()),
                model.evaluate(end).value());
    noise = Certificate.ROUNDOFF * totals[2] + cost.units().blur(newton.errors());
    if (attempt.bound.radius(noise) > radius) return check(attempt);
    // Within the radius, a held parameter's gradient must stay within its margin.
    boolean holds =
        totals[0] <= Certificate.ALLOWED
            && descent.rule().margin() >= 2 * radius
            && descent.rule().isExact();
    return new Check(holds, totals[1] <= accuracy, totals[3]);
  }

  private Ball ball(Point measured, double[] centre, double radius, double allowed) {
    return new Ball(
        measured.x(),
        measured.caution(),
        centre,
        radius,
        newton.errors(),
        newton.root()::leverage,
        allowed);
  }

  private Advice converge(Attempt attempt, Check check, Ending ending) {
    Certificate bound = attempt.bound;
    boolean infers =
        goal.wants(Goal.Figures.COVARIANCE)
            && Math.ulp(1.0) * attempt.curvature.inflation() <= LEAST_ACCURACY;
    if (infers && !check.sharp && !isStuck(attempt.step)) return onwards(attempt.step);
    double[] none = {};
    double[] covariance = infers && check.sharp ? attempt.curvature.covariance() : none;
    double[] sandwich = none;
    if (covariance.length > 0 && goal.wants(Goal.Figures.SANDWICH)) {
      double[] end = attempt.step.whole().point();
      double[] products =
          cost.matrix(end.length, model.likelihood().gradientProducts(end)).matrix();
      if (products.length > 0) sandwich = attempt.curvature.sandwich(products);
    }
    double reach =
        bound.distance(ending == Ending.CERTIFIED ? bound.radius(noise) : attempt.step.decrement());
    return new End(
        new Verdict(ending, reach, List.of(), bound.units(), covariance, sandwich),
        attempt.estimate,
        check.loss);
  }

  /** The steps have ended, and the curvature does not hold around them. */
  private Advice unproven(Attempt attempt, Check check, boolean near) {
    Step step = attempt.step;
    if (meetsConditions(step)) return uncurved(attempt);
    Verdict otherwise = Verdict.of(near ? Ending.UNPROVEN : Ending.STALLED);
    if (!model.likelihood().isOfResidual())
      return stop(step, separation.nearly().orElse(otherwise));
    if (!near || !restrictions.isEmpty()) return stop(step, otherwise);
    // Rows on a corner put the curvature in doubt. If the others alone fix every column, nothing
    // else is missing.
    Verdict estimated = Verdict.at(Ending.ESTIMATED, distance, attempt.bound.units());
    double[] x = descent.toRaw(step.from().x());
    List<double[]> flats = precision.rank(step.from().x(), true).flats();
    return flats.isEmpty()
        ? new End(estimated, attempt.estimate, check.loss)
        : new End(separation.flat(x, flats).orElse(otherwise), x, step.from().loss());
  }

  private boolean meetsConditions(Step step) {
    if (restrictions.isEmpty() || !descent.rule().isExact()) return false;
    Point at = step.from();
    double[] diagonal = newton.diagonal();
    double violation =
        restrictions
            .kinks()
            .violation(
                at.x(),
                at.gradient(),
                diagonal,
                Kinks.noise(at.x(), diagonal, cost.units().pull()));
    distance = Math.max(violation, step.decrement() == 0 ? 0 : step.decrement() / at.spread());
    return distance <= goal.tolerance();
  }

  /**
   * The optimality conditions hold under constraints, but no curvature shows a distance. An L1 term
   * assures that there is an optimum, and the conditions that this is one.
   */
  private Advice uncurved(Attempt attempt) {
    List<Integer> flattest =
        newton.root().shape() == Definiteness.POSITIVE ? List.of() : newton.root().flattest();
    Point at = attempt.step.from();
    if (restrictions.kinks().hasL1()) {
      double[] none = {};
      return new End(
          new Verdict(Ending.CONDITIONS, distance, flattest, none, none, none),
          attempt.estimate,
          at.loss());
    }
    List<Integer> dependent = precision.dependentColumns(at.x(), attempt.curvature);
    Verdict unproven =
        Verdict.naming(flattest.isEmpty() ? Ending.UNPROVEN : Ending.NEARLY_SINGULAR, flattest);
    Verdict verdict =
        dependent.isEmpty()
            ? separation.nearly().orElse(unproven)
            : Verdict.naming(Ending.COLLINEAR, dependent);
    return new End(verdict, attempt.estimate, at.loss());
  }

  /** The first time that the columns are inflated, this also checks that they are independent. */
  private Advice rebase(Attempt attempt, boolean inflated) {
    Point at = attempt.step.from();
    double[] raw = descent.toRaw(at.x());
    refined |= !inflated;
    idleness.restart();
    noise = 0;
    double[] x = new double[raw.length];
    if (!restrictions.isEmpty()) {
      x = precision.centre(at.x(), attempt.curvature);
    } else if (inflated
        && model.raw().l2() == 0
        && goal.tolerance() > 0
        && !precision.hasSurveyed()) {
      List<Integer> dependent = precision.dependentColumns(at.x(), attempt.curvature);
      if (!dependent.isEmpty())
        return new End(Verdict.naming(Ending.COLLINEAR, dependent), raw, at.loss());
    } else {
      model.rebase(attempt.curvature.whitening().basis(raw));
    }
    Point again = descent.restartAt(x, at.caution());
    return again == null
        ? new End(Verdict.of(Ending.UNDEFINED), raw, at.loss())
        : new Resume(again);
  }

  /** Each idle iteration shows that rounding is in the way, and doubles what is let pass. */
  private double accuracy(ModelCurvature curvature) {
    double wanted = Math.max(ERRORS_ACCURACY, Certificate.ROUNDOFF * curvature.inflation());
    return Math.min(Math.scalb(wanted, idleness.iterations()), LEAST_ACCURACY);
  }

  private boolean hasMoved(double[] errors) {
    return IntStream.range(0, lastErrors.length)
        .anyMatch(
            j -> 2 * Math.abs(errors[j] - lastErrors[j]) > Certificate.ALLOWED * lastErrors[j]);
  }

  private boolean isStuck(Step step) {
    return idleness.hasStalled(true) || step.iteration() - firstIteration >= MOST_ITERATIONS;
  }

  private boolean isWithin(Certificate bound, double radius, double tolerances) {
    return bound.distance(radius) <= tolerances * goal.tolerance();
  }

  private Advice onwards(Step step) {
    return new Search(step.path(), noise * noise);
  }

  private End stop(Step step, Verdict verdict) {
    return new End(verdict, descent.toRaw(step.from().x()), step.from().loss());
  }
}
