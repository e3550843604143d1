package frost.agent.internal.task;

import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.DataCost;
import frost.core.internal.sharing.PricedPlan;
import frost.core.internal.sum.Sum;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds the parameters on which no agent's cost depends, as when their owner has left. The sum
 * shows how many costs depend on each parameter, and nothing else.
 */
final class IdleParameters {
  /**
   * How far to look, relative to the parameter. A gradient also vanishes at a cost's own minimum,
   * and a coarse one vanishes around it. Only a parameter that seems idle nearby is moved further.
   */
  private static final double[] REACHES = {1e-5, -1e-5, 1e-2, -1e-2, 1, -1};

  private IdleParameters() {}

  /**
   * A built-in model has none: the solver diagnoses a column that decides nothing. Nor has a plan.
   */
  static List<Integer> at(double[] x, Objective own, Constraints job, Sum sum) {
    if (own instanceof DataCost || own instanceof PricedPlan) return List.of();
    Kinks kinks = Restrictions.of(x.length, own.constraints(), job).kinks();
    try {
      double[] users = sum.counts(uses(x, own, kinks));
      return IntStream.range(0, x.length)
          .filter(j -> users[j] == 0 && !isDecided(j, x[j], kinks))
          .boxed()
          .toList();
    } catch (Sum.OutOfRounds e) {
      return List.of();
    }
  }

  /** Whether it has an L1 term, or bounds that fix it. */
  private static boolean isDecided(int j, double value, Kinks kinks) {
    return kinks.binds(j)
        && (kinks.slope(j, 1) > 0 || (kinks.bars(j, value, 1) && kinks.bars(j, value, -1)));
  }

  /** 1 for each parameter whose entry of the gradient is anything but zero at some probe. */
  private static double[] uses(double[] x, Objective own, Kinks kinks) {
    double[] uses = new double[x.length];
    probe(x, own, uses);
    // Unequal moves show a cost that depends on a difference.
    SplittableRandom random = new SplittableRandom(1);
    for (double reach : REACHES) {
      if (Arrays.stream(uses).allMatch(use -> use > 0)) break;
      double[] moved = x.clone();
      for (int j = 0; j < x.length; j++) {
        if (uses[j] == 0)
          moved[j] += reach * random.nextDouble(0.5, 1) * Math.max(1, Math.abs(x[j]));
      }
      probe(kinks.clamped(moved), own, uses);
    }
    return uses;
  }

  private static void probe(double[] point, Objective own, double[] uses) {
    double[] gradient = new double[point.length];
    own.gradient(point, gradient);
    for (int j = 0; j < point.length; j++) {
      if (gradient[j] != 0) uses[j] = 1;
    }
  }
}
