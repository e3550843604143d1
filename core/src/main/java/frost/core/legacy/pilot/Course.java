package frost.core.legacy.pilot;

import frost.core.algorithm.Directive;
import frost.core.algorithm.Directive.Action;
import frost.core.convergence.Decision;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.stage.Remarks;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * One run of frost-auto as its parts share it: where it stands, and the stages that it can order.
 */
final class Course {
  /**
   * An optimum at zero has no size to be relative to, so this share of the run's largest stands in.
   */
  static final double ZERO_SCALE = 1e-4;

  final Plan plan;
  final Remarks remarks;
  final MixingPlan mixing;
  long iterations;
  double distance = Double.NaN;
  String activity = "calibrating";

  /** The length of a step that rounding alone can cause, where that is known. */
  double noise;

  /** How the run ends if the next stage does not fit the rounds that are left. */
  Decision outOfRounds = new Decision.OutOfRounds();

  Course(Plan plan, Remarks remarks, MixingPlan mixing) {
    this.plan = plan;
    this.remarks = remarks;
    this.mixing = mixing;
  }

  boolean isConstrained() {
    return mixing.opening().restraint() != Reading.Restraint.NONE;
  }

  boolean hasL1() {
    return mixing.opening().restraint() == Reading.Restraint.L1;
  }

  /** A stage without a round. */
  Move ask(Task task, double amount, Function<Summary, Move> then) {
    return ask(new Order(task, mixing.style(false, false), amount, 0, List.of()), then);
  }

  Move ask(Order order, Function<Summary, Move> then) {
    return stage(order, 0, then);
  }

  /** A stage of one pass that leaves z alone. */
  Move pass(Task task, Function<Summary, Move> then) {
    return stage(Order.of(task, mixing.style(false, false)), mixing.rounds(1), then);
  }

  Move stall(Ending cause) {
    remarks.cause = cause;
    return Move.end(new Decision.Stalled());
  }

  /** The labels' spread for a loss of the residual, and 1 for any other. */
  double dispersion(List<Reading.Trial> trials) {
    if (mixing.opening().kind() != Reading.Kind.RESIDUAL) return 1;
    return Math.sqrt(sum(trials, Reading.Closeness::misfit) / sum(trials, Reading.Closeness::rows));
  }

  static double sum(List<Reading.Trial> trials, ToDoubleFunction<Reading.Closeness> figure) {
    return trials.stream().map(Reading.Trial::closeness).mapToDouble(figure).sum();
  }

  static double largest(List<Reading.Trial> trials, ToDoubleFunction<Reading.Closeness> figure) {
    return trials.stream().map(Reading.Trial::closeness).mapToDouble(figure).max().orElseThrow();
  }

  private static Move stage(Order order, long rounds, Function<Summary, Move> then) {
    Directive directive = new Directive(Action.INFER, false, false, false, false, 0, order);
    return new Move(new Decision.Stage(directive, rounds), then);
  }
}
