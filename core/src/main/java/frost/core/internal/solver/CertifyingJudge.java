package frost.core.internal.solver;

import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.curvature.Definiteness;
import frost.core.internal.curvature.Newton;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.ModelCurvature;
import frost.core.internal.working.StallCounter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Judges a built-in model with the whole Hessian, until it shows convergence or why there is none.
 */
final class CertifyingJudge implements Judge {
  /** Where rows are separable, a score grows by about 1 an iteration, and exp underflows at 745. */
  static final int MOST_ITERATIONS = 1_000;

  /** The relative accuracy of standard errors, where rounding allows it. */
  private static final double ERRORS_ACCURACY = 1e-8;

  /** Standard errors with fewer right digits than a table prints are withheld. */
  private static final double LEAST_ACCURACY = 1e-5;

  /** Newton's method is not idle for this long unless rounding holds it up. */
  private static final int IDLE_BEFORE_PRECISION = 3;

  /**
   * The allowance for rounding is a worst case. Within this many tolerances, the run counts as
   * converged, but not as certified.
   */
  private static final double ESTIMATED_WITHIN = 10;

  /** One step, and what follows from it without another sum. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Attempt(
      ProposedStep step, ModelCurvature curvature, double[] estimate, Certificate bound) {}

  /** What all rows say of the ball around a step, and the loss where the step leads. */
  private record Check(boolean holds, boolean sharp, double loss) {}

  private final Goal goal;
  private final PooledCost cost;
  private final ModelCost model;
  private final Stepper stepper;
  private final Newton newton;
  private final Restrictions restrictions;
  private final Rebasing rebasing;
  private final SeparationWatch separation;
  private final StallCounter stalls = new StallCounter();
  private double[] lastErrors = {};
  private double distance = Double.NaN;

  /** What rounding puts in the gradient, as of the last check. */
  private double noise;

  private boolean refined;
  private long firstIteration = -1;

  CertifyingJudge(Goal goal, PooledCost cost, ModelCost model, Stepper stepper) {
    this.goal = goal;
    this.cost = cost;
    this.model = model;
    this.stepper = stepper;
    newton = (Newton) stepper.scaling();
    restrictions = stepper.restrictions();
    rebasing = new Rebasing(cost, model);
    separation = new SeparationWatch(cost.sum(), model, restrictions.kinks());
  }

  @Override
  public double distance() {
    return distance;
  }

  @Override
  public Advice recordAndProbe(ProposedStep step) {
    if (firstIteration < 0) firstIteration = step.iteration();
    ModelCurvature curvature = new ModelCurvature(model, newton, !restrictions.isEmpty());
    double[] estimate = stepper.toRaw(step.whole().point());
    Certificate bound = new Certificate(step, curvature, estimate);
    Attempt attempt = new Attempt(step, curvature, estimate, bound);
    distance = bound.isPositive() ? bound.distance(step.decrement()) : Double.NaN;
    rebasing.note(curvature.columnInflation());
    if (rebasing.isNeeded()) return new Rebase(() -> rebase(attempt, true));
    if (goal.tolerance() == 0) return onwards(step);

    // While a row's curvature dies away, steps are short although the run is getting on.
    stalls.note(step.decrement(), step.from().loss());
    if (bound.isPositive() && hasMoved(curvature.errors())) stalls.restart();
    lastErrors = curvature.errors();
    if (bound.isPositive()) separation.learnScales(curvature);
    return separation
        .watch(step, curvature, !restrictions.isEmpty())
        .<Advice>map(verdict -> stop(step, verdict))
        .orElseGet(() -> decide(attempt));
  }

  private Advice decide(Attempt attempt) {
    ProposedStep step = attempt.step;
    Certificate bound = attempt.bound;
    if (!bound.isPositive() && meetsConditions(step)) return uncurved(attempt);
    // Figures at the optimum need a step that is short beside the standard errors too.
    boolean ripe =
        !goal.wants(Goal.Figures.DEVIANCE)
            || step.decrement() <= LEAST_ACCURACY * step.from().spread()
            || stalls.iterations() > 0;
    boolean near = bound.isPositive() && isWithin(bound, step.decrement(), 1);
    boolean promising = bound.isPositive() && ripe && isWithin(bound, bound.radius(0), 1);
    boolean blocked = isStuck(step) || stalls.iterations() > IDLE_BEFORE_PRECISION;
    if (!promising && !blocked) return onwards(step);

    Check check = check(attempt);
    boolean holds = bound.isPositive() && check.holds;
    if (holds && isWithin(bound, bound.radius(noise), 1))
      return converge(attempt, check, Ending.CERTIFIED);
    boolean atFloor =
        holds
            && bound.radius(noise) <= 2 * bound.floor(noise)
            && !isWithin(bound, bound.floor(noise), 1);
    if (!refined && (atFloor || blocked)) return new Rebase(() -> rebase(attempt, false));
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

  /**
   * Checks the rows' curvature in a ball around the step. The ball has twice the radius needed,
   * since the gradient's rounding error, which adds to that radius, comes with the same sum.
   */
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
    noise = Certificate.ROUNDOFF * totals[2] + cost.scaledSum().blur(newton.errors());
    if (attempt.bound.radius(noise) > radius) return check(attempt);
    // Within the radius, a held parameter's gradient must stay within its margin.
    boolean holds =
        totals[0] <= Certificate.ALLOWED
            && stepper.rule().margin() >= 2 * radius
            && stepper.rule().isExact();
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
    ProposedStep step = attempt.step;
    if (meetsConditions(step)) return uncurved(attempt);
    Verdict otherwise = Verdict.of(near ? Ending.UNPROVEN : Ending.STALLED);
    if (!model.likelihood().isOfResidual())
      return stop(step, separation.nearly().orElse(otherwise));
    if (!near || !restrictions.isEmpty()) return stop(step, otherwise);
    // Rows on a corner put the curvature in doubt. If the others alone fix every column, nothing
    // else is missing.
    Verdict estimated = Verdict.at(Ending.ESTIMATED, distance, attempt.bound.units());
    double[] x = stepper.toRaw(step.from().x());
    List<double[]> flats = rebasing.rank(step.from().x(), true).flats();
    return flats.isEmpty()
        ? new End(estimated, attempt.estimate, check.loss)
        : new End(separation.flat(x, flats).orElse(otherwise), x, step.from().loss());
  }

  private boolean meetsConditions(ProposedStep step) {
    if (restrictions.isEmpty() || !stepper.rule().isExact()) return false;
    Point at = step.from();
    double[] diagonal = newton.diagonal();
    double violation =
        restrictions
            .kinks()
            .violation(
                at.x(),
                at.gradient(),
                diagonal,
                Kinks.noise(at.x(), diagonal, cost.scaledSum().pull()));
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
    List<Integer> dependent = rebasing.dependentColumns(at.x(), attempt.curvature);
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
    double[] raw = stepper.toRaw(at.x());
    refined |= !inflated;
    stalls.restart();
    noise = 0;
    double[] x = new double[raw.length];
    if (!restrictions.isEmpty()) {
      x = rebasing.centre(at.x(), attempt.curvature);
    } else if (inflated
        && model.raw().l2() == 0
        && goal.tolerance() > 0
        && !rebasing.hasSurveyed()) {
      List<Integer> dependent = rebasing.dependentColumns(at.x(), attempt.curvature);
      if (!dependent.isEmpty())
        return new End(Verdict.naming(Ending.COLLINEAR, dependent), raw, at.loss());
    } else {
      model.rebase(attempt.curvature.whitening().basis(raw));
    }
    Point again = stepper.restartAt(x, at.caution());
    return again == null
        ? new End(Verdict.of(Ending.UNDEFINED), raw, at.loss())
        : new Resume(again);
  }

  /**
   * The relative error that standard errors may have. An iteration without progress shows that
   * rounding is in the way, so each doubles it.
   */
  private double accuracy(ModelCurvature curvature) {
    double wanted = Math.max(ERRORS_ACCURACY, Certificate.ROUNDOFF * curvature.inflation());
    return Math.min(Math.scalb(wanted, stalls.iterations()), LEAST_ACCURACY);
  }

  private boolean hasMoved(double[] errors) {
    return IntStream.range(0, lastErrors.length)
        .anyMatch(
            j -> 2 * Math.abs(errors[j] - lastErrors[j]) > Certificate.ALLOWED * lastErrors[j]);
  }

  private boolean isStuck(ProposedStep step) {
    return stalls.hasStalled(true) || step.iteration() - firstIteration >= MOST_ITERATIONS;
  }

  private boolean isWithin(Certificate bound, double radius, double tolerances) {
    return bound.distance(radius) <= tolerances * goal.tolerance();
  }

  private Advice onwards(ProposedStep step) {
    return new Search(step.path(), noise * noise);
  }

  private End stop(ProposedStep step, Verdict verdict) {
    return new End(verdict, stepper.toRaw(step.from().x()), step.from().loss());
  }
}
