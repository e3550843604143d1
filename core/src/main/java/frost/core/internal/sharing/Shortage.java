package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.internal.cost.Magnitudes;
import frost.core.internal.sum.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shows that limits cannot be met. They cannot if, for some mix e of them, the least e.usage that
 * the plans allow is above e.limits. Prices that run away point to such a mix.
 */
final class Shortage {
  /** Limits whose prices are below these shares of the largest are left out, to name few. */
  private static final double[] CUTS = {1, 0.5, 0.1, 1e-2, 1e-4};

  /** How far the plans are pushed, in usages. They must give no further way to the second push. */
  private static final double[] REACHES = {1e3, 1e6};

  private static final double NO_FURTHER = 1e-3;

  private Shortage() {}

  /**
   * Takes a sum, and returns the limits that cannot be met together, or none.
   *
   * @param hints prices, or moves of them, which are not negative for an inequality
   * @param tie so heavy that costs no longer count
   */
  static List<Integer> find(
      OwnPlan plan, List<double[]> hints, Tie tie, double tolerance, Sum sum) {
    UsageSizes limits = plan.sizes;
    double[] sizes = limits.wholes();
    List<double[]> mixes = new ArrayList<>();
    for (double cut : CUTS) {
      for (double[] hint : hints) {
        double[] worth = limits.each(j -> Math.abs(hint[j]) * limits.units[j]);
        double largest = Arrays.stream(worth).max().orElseThrow();
        double[] mix = limits.each(j -> worth[j] >= cut * largest ? hint[j] / largest : 0);
        mixes.add(mix);
        // Where plans shift usage among limits, what is lacking is a plain total of some of them.
        mixes.add(limits.each(j -> Math.signum(mix[j]) / limits.units[j]));
      }
    }
    mixes.removeIf(mix -> !(Magnitudes.dot(mix, sizes, 0) > 0));
    if (mixes.isEmpty()) return List.of();
    double span = limits.length(sizes);
    int count = mixes.size();
    double[] least = new double[2 * count];
    for (int r = 0; r < REACHES.length; r++) {
      // A small limit moves only if the push is large enough to move all the others.
      double heavy = tie.weight() * REACHES[r] * REACHES[r] / REACHES[0] / REACHES[0];
      List<double[]> prices = new ArrayList<>();
      for (double[] mix : mixes) {
        double push = heavy * REACHES[r] * span * span / Magnitudes.dot(mix, sizes, 0);
        prices.add(Arrays.stream(mix).map(share -> push * share).toArray());
      }
      List<double[]> pushed = plan.probe(prices, new Tie(tie.near(), heavy, tie.units()));
      for (int k = 0; k < count; k++)
        least[r * count + k] = Vectors.dot(mixes.get(k), pushed.get(k));
    }
    double[] totals = sum.of(least);
    for (int k = 0; k < count; k++) {
      double[] mix = mixes.get(k);
      double lack = totals[count + k] - Vectors.dot(mix, limits.amounts);
      if (lack > tolerance * Magnitudes.dot(mix, sizes, 0)
          && Math.abs(totals[k] - totals[count + k]) <= NO_FURTHER * lack)
        return IntStream.range(0, mix.length).filter(j -> mix[j] != 0).boxed().toList();
    }
    return List.of();
  }
}
