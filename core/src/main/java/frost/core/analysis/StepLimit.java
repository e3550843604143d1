package frost.core.analysis;

import frost.core.algorithm.Algorithms;
import java.util.OptionalDouble;

/** The largest common step with which FROST converges in practice, by bisection. */
public final class StepLimit {
  private static final double TOP = 64;
  private static final int MOST_RUNGS = 60;
  private static final double PRECISION = 1.01;

  private StepLimit() {}

  /**
   * A run converges if it reaches the tolerance, or if at the end of its rounds it is closer than
   * ever in their first half. Empty if no step does.
   */
  public static OptionalDouble of(Problem problem, Rules rules) {
    double low = TOP * problem.stepScale();
    double high = 4 * low;
    for (int rung = 0; !converges(problem, rules, low); rung++) {
      if (rung == MOST_RUNGS) return OptionalDouble.empty();
      high = low;
      low /= 4;
    }
    while (high > PRECISION * low) {
      double middle = Math.sqrt(low * high);
      if (converges(problem, rules, middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return OptionalDouble.of(low);
  }

  private static boolean converges(Problem problem, Rules rules, double step) {
    return Trial.run(problem, Algorithms.FROST, rules, step).converging();
  }
}
