package frost.core.internal.solver;

import frost.core.internal.cost.Layout;
import frost.core.internal.sum.Sum;
import frost.core.internal.working.OwnCost;
import frost.core.objective.Objective;
import java.util.Arrays;

/**
 * Where users' costs start: at the goal's start, or else at the mean of their guesses.
 *
 * @param convex whether all of them say that they are
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record CommonStart(double[] x, boolean convex, int agents) {
  static CommonStart pool(Objective own, Goal goal, Sum sum) {
    double[] guess = goal.start().length > 0 ? goal.start() : OwnCost.guess(own);
    double[] counts = {1, own.isConvex() ? 0 : 1};
    ScaledSum.Totals totals =
        new ScaledSum(new Layout(guess.length, 1, false), false)
            .sum(sum, counts, guess, new double[0], 0, figures -> true);
    double[] mean =
        Arrays.stream(totals.vector()).map(entry -> entry / totals.figures()[0]).toArray();
    return new CommonStart(
        goal.start().length > 0 ? guess : mean,
        totals.figures()[1] == 0,
        (int) totals.figures()[0]);
  }
}
