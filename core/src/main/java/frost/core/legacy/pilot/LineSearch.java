package frost.core.legacy.pilot;

import frost.core.algorithm.Observation;
import frost.core.convergence.Decision;
import frost.core.convergence.Summary;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Shortens a step until the pooled cost falls by a fair share of what its slope promises. Agents
 * step from slightly different points, so their costs cannot simply be added. Each reports how far
 * its own rose above its tangent instead, which does not depend on those differences.
 */
final class LineSearch {
  /** Armijo's share. A Newton step on a parabola delivers 1/2. */
  private static final double SUFFICIENT = 0.1;

  /** A parabola is a poor guide to an exponential, so one cut is no deeper than this. */
  private static final double DEEPEST_CUT = 0.1;

  /**
   * Cuts of at least a half bring any step below the last digit of the estimate well before this.
   */
  static final int MOST_CUTS = 200;

  private final Course course;
  private double share = 1;

  LineSearch(Course course) {
    this.course = course;
  }

  /** Takes the answers to a stage that tried a whole step. */
  Move from(Summary observed, Function<Summary, Move> accepted, Supplier<Move> hopeless) {
    share = 1;
    return judge(observed, 0, accepted, hopeless);
  }

  /** The share of the last step that was accepted. */
  double share() {
    return share;
  }

  private Move judge(
      Summary observed, int cuts, Function<Summary, Move> accepted, Supplier<Move> hopeless) {
    List<Reading.Trial> trials = Readings.of(observed, Reading.Trial.class);
    if (trials.isEmpty())
      return Move.end(new Decision.Diverged(observed.worst(Observation::loss), false));
    double gain = trials.stream().mapToDouble(Reading.Trial::gain).max().orElseThrow();
    double excess = trials.stream().mapToDouble(Reading.Trial::excess).sum();
    if (excess <= (1 - SUFFICIENT) * gain + course.noise * course.noise)
      return accepted.apply(observed);
    if (cuts == MOST_CUTS) return hopeless.get();
    double lowest = gain / (2 * excess);
    // Where the cost is undefined, the edge of its domain is often just short of the step's end.
    double cut =
        cuts == 0 && Double.isNaN(excess)
            ? 0.5
            : lowest > DEEPEST_CUT ? Math.min(lowest, 0.5) : DEEPEST_CUT;
    share *= cut;
    return course.ask(Task.SHORTEN, cut, next -> judge(next, cuts + 1, accepted, hopeless));
  }
}
