package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.objective.Planner.Limit;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How much the plans use of each limit, which is the yardstick of misses, moves and prices. */
final class UsageSizes {
  /** A usage that ends near zero is judged by this share of its peak, or of its limit. */
  private static final double LEAST_SIZE = 0.1;

  final int agents;
  final double[] amounts;
  final Kinks signs;
  final double[] usual;
  private final double[] peaks;

  /** As in {@link Tie}. */
  double[] units;

  UsageSizes(List<Limit> limits, int agents) {
    this.agents = agents;
    amounts = limits.stream().mapToDouble(Limit::amount).toArray();
    signs = Kinks.floors(each(j -> limits.get(j).exactly() ? Double.NEGATIVE_INFINITY : 0));
    usual = each(j -> 0);
    peaks = each(j -> 0);
    units = each(j -> 1);
  }

  void start(double[] needed) {
    Arrays.setAll(peaks, j -> Math.max(needed[j], usual[j]));
    Arrays.setAll(usual, j -> peaks[j] > 0 ? peaks[j] : Math.abs(amounts[j]));
  }

  void follow(double[] gross) {
    // A limit far above any usage stands for none, and tells nothing of sizes.
    double largest = Arrays.stream(gross).max().orElseThrow();
    double[] most = each(j -> Math.max(peaks[j], Math.min(largest, Math.abs(amounts[j]))));
    Arrays.setAll(usual, j -> Math.max(gross[j], LEAST_SIZE * most[j]));
  }

  void keepPeaks() {
    Arrays.setAll(peaks, j -> Math.max(peaks[j], usual[j]));
  }

  /** One agent's usage, as a norm over the limits. While nothing is used, the limits stand in. */
  double typical() {
    double norm = Vectors.norm(usual) > 0 ? length(usual) : Vectors.norm(amounts);
    return norm > 0 ? norm / agents : 1;
  }

  /** A good part of one agent's usage, unequal among the limits so that their sum may be fixed. */
  double[] reach() {
    double[] all = each(j -> usual[j] > 0 ? usual[j] : Math.min(typical(), Math.abs(amounts[j])));
    return each(j -> all[j] / agents / (2 + j % 3));
  }

  /** What a limit's miss is relative to. */
  double[] wholes() {
    return each(j -> Math.max(usual[j], Math.abs(amounts[j])));
  }

  /** By how much each limit is broken, or is left unused although it has a price. */
  double[] misses(Reading at) {
    double[] excess = Vectors.difference(at.usage(), amounts);
    return each(j -> excess[j] < 0 && signs.isKink(j, at.prices()[j]) ? 0 : Math.abs(excess[j]));
  }

  double unmet(Reading at) {
    return largestShare(misses(at), wholes());
  }

  double moved(Reading at) {
    double[] moved = at.moved();
    return largestShare(moved, each(j -> Math.max(usual[j], moved[j])));
  }

  double largestShare(double[] parts, double[] wholes) {
    double[] shares = each(j -> parts[j] == 0 ? 0 : Math.abs(parts[j]) / wholes[j]);
    return Arrays.stream(shares).max().orElseThrow();
  }

  double length(double[] usage) {
    return Vectors.norm(each(j -> usage[j] / units[j]));
  }

  double priceLength(double[] prices) {
    return Vectors.norm(each(j -> prices[j] * units[j]));
  }

  double[] each(IntToDoubleFunction entry) {
    return IntStream.range(0, amounts.length).mapToDouble(entry).toArray();
  }
}
