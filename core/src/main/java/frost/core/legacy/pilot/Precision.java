package frost.core.legacy.pilot;

import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.List;
import java.util.function.Function;

/**
 * Moves the agents to coordinates in which doubles suffice, and on the way finds dependent columns.
 */
final class Precision {
  /**
   * Beyond this inflation, the rounding errors of a mixed Hessian reach the seventh digit of its
   * inverse.
   */
  private static final double INFLATED = 1e7;

  /**
   * Each whitening gains six digits, and no column in doubles has more than three times that to
   * give.
   */
  private static final int MOST_IN_A_ROW = 4;

  private final Course course;
  private boolean surveyed;
  private int inARow;

  Precision(Course course) {
    this.course = course;
  }

  /** Ask once in each iteration. */
  boolean isNeeded(double inflation) {
    inARow = inflation <= INFLATED ? 0 : inARow + 1;
    return inARow > 0 && inARow <= MOST_IN_A_ROW;
  }

  /**
   * Whitens the columns by their curvature. The first time that they were inflated, it also checks
   * that they are independent.
   */
  Move raise(boolean inflated, Function<Summary, Move> then) {
    course.activity = "raising the precision";
    if (course.isConstrained()) return course.pass(Task.CENTRE, then);
    boolean surveys =
        inflated && !surveyed && !course.plan.penalised() && course.plan.tolerance() > 0;
    surveyed |= surveys;
    return surveys ? checkIndependence(then) : course.pass(Task.REBASE, then);
  }

  /**
   * Ends the run if columns are dependent. This leaves coordinates in which constraints cannot be
   * kept.
   */
  Move checkIndependence(Function<Summary, Move> then) {
    return course.pass(
        Task.REBASE,
        rebased ->
            survey(
                Task.GRAM,
                1,
                answers -> {
                  List<Integer> dependent =
                      Readings.of(answers, Reading.Rank.class).get(0).dependent();
                  if (dependent.isEmpty()) return then.apply(answers);
                  course.distance = Double.NaN;
                  return Move.end(new Decision.Collinear(dependent));
                }));
  }

  /** Finds the directions in which none of the rows that hold the estimate in place would move. */
  Move findFlats(Function<Reading.Rank, Move> then) {
    return survey(
        Task.FIRM_GRAM, 1, answers -> then.apply(Readings.of(answers, Reading.Rank.class).get(0)));
  }

  private Move survey(Task gram, int turn, Function<Summary, Move> then) {
    return course.pass(
        gram,
        answers -> {
          List<Reading.Rank> ranks = Readings.of(answers, Reading.Rank.class);
          if (ranks.isEmpty()) return course.stall(Ending.STALLED);
          Reading.Rank rank = ranks.get(0);
          if (!rank.dependent().isEmpty() || rank.inflation() <= INFLATED || turn == MOST_IN_A_ROW)
            return then.apply(answers);
          return course.pass(Task.REBASE, rebased -> survey(gram, turn + 1, then));
        });
  }
}
