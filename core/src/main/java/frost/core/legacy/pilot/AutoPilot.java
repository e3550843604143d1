package frost.core.legacy.pilot;

import static java.util.Objects.requireNonNull;

import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.stage.Remarks;
import frost.core.legacy.stage.Order;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Steers frost-auto. It settles the mixing, and leaves the iterations to the judge that suits the
 * cost.
 */
public final class AutoPilot implements Pilot {
  private final Plan plan;
  private final Remarks remarks;
  private @Nullable Course course;
  private boolean adopted;
  private Function<Summary, Move> awaiting = this::open;

  public AutoPilot(Plan plan, Remarks remarks) {
    this.plan = plan;
    this.remarks = remarks;
  }

  @Override
  public Decision next(Summary observed, long roundsLeft) {
    observed.noteMismatches(remarks);
    if (observed.undefined() >= 0) {
      remarks.cause = course == null ? Ending.UNDEFINED_AT_START : Ending.UNDEFINED;
      return new Decision.Diverged(observed.undefined(), false);
    }
    Move move = awaiting.apply(observed);
    if (move.decision() instanceof Decision.Converged && needsOneAnswer())
      move = adopt(observed, move.decision());
    awaiting = move.then();
    boolean tooLong =
        move.decision() instanceof Decision.Stage stage && stage.rounds() > roundsLeft;
    return tooLong ? requireNonNull(course).outOfRounds : move.decision();
  }

  private boolean needsOneAnswer() {
    return !adopted && !requireNonNull(course).mixing.hasReleasedAgent() && course.isConstrained();
  }

  /**
   * The verdict holds for each agent's estimate. Their mean might miss a zero or a bound, so all
   * take the first.
   */
  private Move adopt(Summary observed, Decision verdict) {
    Course run = requireNonNull(course);
    adopted = true;
    Order order =
        new Order(
            Order.Task.ADOPT,
            run.mixing.style(false, false),
            0,
            0,
            List.of(observed.agents().get(0).estimate()));
    return run.ask(order, answers -> Move.end(verdict));
  }

  private Move open(Summary start) {
    MixingPlan mixing = new MixingPlan(plan, remarks, start);
    Course run = new Course(plan, remarks, mixing);
    course = run;
    if (mixing.hasReleasedAgent())
      return mixing.mixFixed(start, new ReleasedAgentsJudge(run)::start);
    Descent descent = new Descent(run);
    return descent.start(start, first -> judge(run, descent).apply(first));
  }

  private Function<Summary, Move> judge(Course run, Descent descent) {
    return switch (run.mixing.opening().kind()) {
      case OWN, OWN_CONVEX -> new OwnCostJudge(run, descent)::judge;
      case LIKELIHOOD, RESIDUAL ->
          remarks.wholeHessian
              ? new Certifier(run, descent)::judge
              : new WideModelJudge(run, descent)::judge;
    };
  }

  @Override
  public Remarks remarks() {
    return remarks;
  }

  @Override
  public double distance() {
    return course == null ? Double.NaN : course.distance;
  }

  @Override
  public long iterations() {
    return course == null ? 0 : course.iterations;
  }

  @Override
  public String activity() {
    return course == null ? "calibrating" : course.activity;
  }
}
