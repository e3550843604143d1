package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.internal.cost.Triangles;
import frost.core.internal.sum.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The plans at some prices: this agent's usage, and the totals of one sum over all agents. */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record Reading(double[] prices, Tie tie, double[] ownUsage, double[] totals) {
  /** Sums carry figures to this many bits below their usual size. */
  private static final int BITS = 80;

  /** The curvature is from differences, which move a usage by about 1e-7 of itself. */
  static Reading take(OwnPlan plan, double[] at, Tie tie, double[] more, Sum sum) {
    UsageSizes sizes = plan.sizes;
    int m = at.length;
    double nudge = 1e-7 * tie.weight() * sizes.typical();
    List<double[]> asked = new ArrayList<>(List.of(at));
    for (int j = 0; j < m; j++) {
      asked.add(at.clone());
      asked.get(j + 1)[j] += Math.max(nudge / tie.units()[j], 1e-12 * Math.abs(at[j]));
    }
    List<double[]> usages = plan.ask(asked, tie);
    double[] usage = usages.get(0);
    double[] bend = new double[Triangles.size(m)];
    for (int j = 0; j < m; j++) {
      double spacing = asked.get(j + 1)[j] - at[j];
      for (int i = 0; i < m; i++)
        bend[Triangles.at(i, j)] += (usage[i] - usages.get(j + 1)[i]) / spacing / (i == j ? 1 : 2);
    }
    double[] moved = sizes.each(j -> Math.abs(usage[j] - tie.near()[j]));
    double[] own = Vectors.joined(usage, sizes.each(j -> Math.abs(usage[j])), moved, bend, more);
    double[] usual = sizes.each(j -> sizes.usual[j] > 0 ? sizes.usual[j] : sizes.typical());
    double[] usualBend = new double[bend.length];
    Triangles.addOuter(usualBend, 1 / tie.weight(), tie.units());
    double[] all = Vectors.joined(usual, usual, usual, usualBend);
    int[] steps = new int[own.length];
    Arrays.setAll(steps, k -> Math.getExponent(k < all.length ? all[k] : 1) - BITS);
    double[] totals = sum.of(new Sum.Term(new double[0], own, steps, Arrays.hashCode(at)));
    return new Reading(at, tie, usage, totals.length == 0 ? sum.of(own) : totals);
  }

  double[] usage() {
    return Arrays.copyOf(totals, prices.length);
  }

  /** The total of the usages' absolute values. */
  double[] gross() {
    return Arrays.copyOfRange(totals, prices.length, 2 * prices.length);
  }

  /** How far the usages are from near, in all. */
  double[] moved() {
    return Arrays.copyOfRange(totals, 2 * prices.length, 3 * prices.length);
  }

  /** How fast the usage falls as the prices rise, packed. */
  double[] curvature() {
    int from = 3 * prices.length;
    return Arrays.copyOfRange(totals, from, from + Triangles.size(prices.length));
  }

  /** The totals of the further figures that the sum took. */
  double[] last(int count) {
    return Arrays.copyOfRange(totals, totals.length - count, totals.length);
  }
}
