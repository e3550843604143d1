package frost.core.legacy.pilot;

import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.stage.Calibration;
import frost.core.internal.stage.Remarks;
import frost.core.internal.working.StallCounter;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Steers a built-in model with the whole Hessian, until it proves convergence or why there is none.
 */
final class Certifier {
  /** A score that moves by 1 in each iteration leaves the range of exp in 745. */
  private static final int MOST_ITERATIONS = 1_000;

  /** The relative accuracy of standard errors, where rounding allows it. */
  private static final double INFERENCE_ACCURACY = 1e-8;

  /** Standard errors with fewer right digits than a table prints are withheld. */
  private static final double LEAST_ACCURACY = 1e-5;

  /** Newton's method is not idle for this long unless rounding holds it up. */
  private static final int IDLE_BEFORE_PRECISION = 3;

  private final Course course;
  private final Descent descent;
  private final Precision precision;
  private final Separation separation;
  private final StallCounter idleness = new StallCounter();
  private double[] lastVariances = {};
  private double sensitivity;
  private boolean refined;

  Certifier(Course course, Descent descent) {
    this.course = course;
    this.descent = descent;
    precision = new Precision(course);
    separation = new Separation(course);
  }

  /** Takes each accepted iteration. */
  Move judge(Summary observed) {
    Bound bound = new Bound(course, observed);
    course.distance = bound.isPositive() ? bound.distance(bound.computed()) : Double.NaN;
    course.remarks.distanceHolds = false;
    if (precision.isNeeded(bound.curving().columnInflation())) return rebase(observed, true);
    List<Reading.Trial> trials = Readings.of(observed, Reading.Trial.class);
    double drift = Course.sum(trials, Reading.Closeness::drift);
    boolean drifted =
        course.mixing.roundoff() * drift > Calibration.SLACK * descent.decrement()
            && Calibration.SLACK * drift > Course.sum(trials, Reading.Closeness::freshDrift);
    if (drifted) descent.restart(observed);
    if (course.plan.tolerance() == 0) return onwards(observed);
    noteProgress(observed, bound);
    Supplier<Move> decide = () -> decide(observed, bound, drifted);
    return separation.suspects(descent, bound) ? separation.probe(observed, decide) : decide.get();
  }

  /** While a row's curvature dies away, steps are short although the run is getting on. */
  private void noteProgress(Summary observed, Bound bound) {
    double[] variances = bound.curving().variances();
    idleness.note(descent.decrement(), observed.loss());
    if (bound.isPositive()
        && lastVariances.length > 0
        && Summary.largestError(variances, lastVariances, lastVariances)
            > Reading.Verification.ALLOWED) idleness.restart();
    lastVariances = variances;
  }

  private Move decide(Summary observed, Bound bound, boolean drifted) {
    if (bound.isPositive() && isWithin(bound, bound.radius(sensitivity)))
      return verify(bound, checked -> afterVerifying(observed, bound, checked));
    if (course.isConstrained() && !bound.isPositive() && meetsConditions(observed, bound))
      return uncurved(observed);
    boolean atFloor =
        !drifted
            && bound.isPositive()
            && bound.radius(sensitivity) <= 2 * bound.floor(sensitivity)
            && !isWithin(bound, bound.floor(sensitivity));
    if (!refined && (atFloor || idleness.iterations() > IDLE_BEFORE_PRECISION))
      return rebase(observed, false);
    if (atFloor || isStuck())
      return verify(bound, checked -> conclude(observed, bound, checked, !isStuck()));
    return onwards(observed);
  }

  private boolean meetsConditions(Summary observed, Bound bound) {
    double violation =
        Course.largest(Readings.of(observed, Reading.Trial.class), Reading.Closeness::stride);
    course.distance = Math.max(violation, Summary.relative(bound.computed(), bound.dispersion()));
    return course.distance <= course.plan.tolerance();
  }

  /**
   * The optimality conditions hold under constraints, but no curvature proves a distance. An L1
   * term assures that there is an optimum, and the conditions that this is one.
   */
  private Move uncurved(Summary observed) {
    course.remarks.parameters = Readings.flattest(observed);
    if (course.hasL1()) {
      course.remarks.cause = Ending.CONDITIONS;
      return Move.end(new Decision.Converged(List.of()));
    }
    course.distance = Double.NaN;
    Supplier<Move> unproven =
        () ->
            course.stall(
                Readings.flattest(observed).isEmpty() ? Ending.UNPROVEN : Ending.NEARLY_SINGULAR);
    return precision.checkIndependence(independent -> separation.nearly().orElseGet(unproven));
  }

  private Move verify(Bound bound, Function<List<Reading.Verification>, Move> then) {
    // Twice the radius leaves room for a sensitivity that is not known yet.
    double radius = 2 * bound.radius(sensitivity);
    Order order =
        new Order(
            Task.VERIFY, course.mixing.style(false, false), radius, accuracy(bound), List.of());
    return course.ask(
        order,
        answers -> {
          List<Reading.Verification> checked = Readings.of(answers, Reading.Verification.class);
          sensitivity = checked.stream().mapToDouble(Reading.Verification::sensitivity).sum();
          course.noise = bound.isPositive() ? bound.floor(sensitivity) : 0;
          return bound.radius(sensitivity) > radius ? verify(bound, then) : then.apply(checked);
        });
  }

  private Move afterVerifying(Summary observed, Bound bound, List<Reading.Verification> checked) {
    if (!holds(checked)) return conclude(observed, bound, checked, !isStuck());
    if (!isWithin(bound, bound.radius(sensitivity))) return decide(observed, bound, false);
    return converge(observed, bound, checked, true);
  }

  /** The certificate has failed, and iterating helps only if the curvature was stale. */
  private Move conclude(
      Summary observed, Bound bound, List<Reading.Verification> checked, boolean mayGoOn) {
    boolean holds = bound.isPositive() && holds(checked);
    boolean near = isWithin(bound, bound.computed());
    if (holds && near) return converge(observed, bound, checked, false);
    if (mayGoOn) {
      descent.refresh();
      return onwards(observed);
    }
    if (holds) {
      course.remarks.distanceHolds = true;
      course.distance = bound.distance(bound.radius(sensitivity));
      return course.stall(
          Calibration.SLACK * bound.computed() <= bound.floor(sensitivity)
              ? Ending.ROUNDING
              : Ending.STALLED);
    }
    if (course.isConstrained() && meetsConditions(observed, bound)) return uncurved(observed);
    course.distance = Double.NaN;
    Supplier<Move> unproven = () -> course.stall(near ? Ending.UNPROVEN : Ending.STALLED);
    if (course.mixing.opening().kind() != Reading.Kind.RESIDUAL)
      return separation.nearly().orElseGet(unproven);
    if (!near || course.isConstrained()) return unproven.get();
    // Rows on a corner put the curvature in doubt. If the others alone fix every column, no proof
    // is missed but that.
    return precision.findFlats(
        rank ->
            rank.flats().isEmpty()
                ? converge(observed, bound, checked, false)
                : separation.probeFlats(rank, unproven));
  }

  private Move converge(
      Summary observed, Bound bound, List<Reading.Verification> checked, boolean certified) {
    Remarks remarks = course.remarks;
    Reading.Verification first = checked.get(0);
    remarks.certified = certified;
    remarks.units = Arrays.stream(first.units()).map(unit -> unit * bound.dispersion()).toArray();
    course.distance = bound.distance(certified ? bound.radius(sensitivity) : bound.computed());
    // All agents round the inverse alike, so their agreement would not show that error.
    if (!course.plan.inference() || Math.ulp(1.0) * bound.curving().inflation() > LEAST_ACCURACY)
      return Move.end(new Decision.Converged(List.of()));
    if (isAccurate(checked, accuracy(bound))) {
      remarks.covariance = first.covariance();
      remarks.sandwich = first.sandwich();
      return Move.end(
          new Decision.Converged(Arrays.stream(bound.curving().variances()).boxed().toList()));
    }
    course.outOfRounds = new Decision.Converged(List.of());
    if (isStuck()) return Move.end(course.outOfRounds);
    descent.sharpen();
    course.activity = "computing standard errors";
    return descent.step(
        observed,
        next -> {
          course.outOfRounds = new Decision.OutOfRounds();
          return judge(next);
        });
  }

  /** The true Hessian is a weighted mean of the agents', so their agreement shows its accuracy. */
  private boolean isAccurate(List<Reading.Verification> checked, double accuracy) {
    Reading.Verification first = checked.get(0);
    double[] robust = first.sandwichVariances();
    return checked.stream().mapToDouble(Reading.Verification::staleness).sum() <= accuracy
        && (robust.length > 0 || !course.plan.approach().sandwich())
        && checked.stream()
            .allMatch(
                each ->
                    Summary.largestError(each.units(), first.units(), first.units()) <= accuracy
                        && Summary.largestError(each.sandwichVariances(), robust, robust)
                            <= accuracy);
  }

  /**
   * Each idle iteration shows that rounding is in the way, and doubles what is let pass, up to five
   * digits.
   */
  private double accuracy(Bound bound) {
    if (!course.plan.inference()) return 0;
    double wanted =
        Math.max(INFERENCE_ACCURACY, course.mixing.roundoff() * bound.curving().inflation());
    return Math.min(Math.scalb(wanted, idleness.iterations()), LEAST_ACCURACY);
  }

  private Move rebase(Summary observed, boolean inflated) {
    refined |= !inflated;
    descent.restart(observed);
    idleness.restart();
    sensitivity = 0;
    course.noise = 0;
    return precision.raise(inflated, this::onwards);
  }

  private Move onwards(Summary latest) {
    return descent.step(latest, this::judge);
  }

  private boolean isStuck() {
    return idleness.hasStalled(true) || course.iterations >= MOST_ITERATIONS;
  }

  private boolean isWithin(Bound bound, double radius) {
    return bound.distance(radius) <= course.plan.tolerance();
  }

  private static boolean holds(List<Reading.Verification> checked) {
    return checked.stream().mapToDouble(Reading.Verification::doubt).sum()
        <= Reading.Verification.ALLOWED;
  }
}
