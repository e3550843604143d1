package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.internal.constraint.Equalities;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Cholesky;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** Damped Newton steps on the prices, under a tie that stands still. */
final class PriceSteps {
  static final double LONGEST = 64;

  /** The shares of a step at which one sum takes the slope. Kinks can lie at any scale below it. */
  private static final double[] LENGTHS = {
    0x1p-16, 0x1p-14, 0x1p-12, 0x1p-10, 0x1p-8, 0x1p-7, 0x1p-6, 0x1p-5, 0x1p-4, 0x1p-3, 0.25, 0.375,
    0.5, 0.75, 1, 1.5, 2, 4, 16, LONGEST
  };

  /** A step is long enough once this share of its first slope is left. */
  private static final double LEVEL = 0.05;

  private final OwnPlan plan;
  private final UsageSizes sizes;

  /** How far a step moves prices on which the usage does not depend here. */
  double radius;

  PriceSteps(OwnPlan plan) {
    this.plan = plan;
    sizes = plan.sizes;
  }

  /** The damping vanishes with the misses, so the last steps are Newton's own. */
  double[] newton(Reading at) {
    int m = at.prices().length;
    double damping = sizes.length(sizes.misses(at)) / radius;
    double[] positive = at.curvature();
    double[] diagonal = Triangles.diagonal(positive, m);
    // Differences across kinks need not give a positive matrix, and the step's solver needs one.
    for (double more = 0; ; more = Math.max(1e-9, 10 * more)) {
      double ridge = damping + more / at.tie().weight();
      for (int j = 0; j < m; j++)
        positive[Triangles.at(j, j)] =
            Math.max(0, diagonal[j]) + ridge * sizes.units[j] * sizes.units[j];
      if (new Cholesky(positive, m, 0).isPositive() || more >= m) break;
    }
    double[] slack = Vectors.difference(sizes.amounts, at.usage());
    Equalities model = new Equalities(List.of(), positive, sizes.signs);
    double[] target = model.minimise(at.prices(), slack, 1, at.prices()).point();
    return Vectors.difference(target, at.prices());
  }

  /**
   * Goes to where the slope along the step changes sign. The sum that takes the slopes also reads
   * the plans after the whole step, which spares a second one if that is far enough.
   */
  Reading search(Reading from, double[] step, BiFunction<double[], double[], Reading> read) {
    double[] prices = from.prices();
    double[] rooms =
        sizes.each(j -> step[j] < 0 && sizes.signs.binds(j) ? prices[j] / -step[j] : LONGEST);
    double room = Math.max(1, Arrays.stream(rooms).min().orElseThrow());
    double[] lengths = Arrays.stream(LENGTHS).map(t -> Math.min(t, room)).distinct().toArray();
    List<double[]> trials = Arrays.stream(lengths).mapToObj(t -> along(prices, step, t)).toList();
    double fall = Vectors.dot(step, Vectors.difference(from.usage(), sizes.amounts));
    // Each is this agent's part of how much of the first slope is gone.
    double[] parts =
        plan.ask(trials, from.tie()).stream()
            .mapToDouble(usage -> Vectors.dot(step, Vectors.difference(from.ownUsage(), usage)))
            .map(part -> fall > 0 ? part / fall : 1)
            .toArray();
    Reading whole = read.apply(along(prices, step, 1), parts);
    double length = levelling(lengths, whole.last(parts.length));
    double stride = sizes.priceLength(step);
    if (length >= 1) radius *= Math.max(2, length);
    else if (stride > 0) radius = Math.min(radius, 4 * length * stride);
    return length == 1 ? whole : read.apply(along(prices, step, length), new double[0]);
  }

  /** The length at which all of the first slope is gone. */
  private static double levelling(double[] lengths, double[] gone) {
    if (Math.abs(gone[Arrays.binarySearch(lengths, 1)] - 1) <= LEVEL) return 1;
    int k = 0;
    while (k < lengths.length - 1 && gone[k] < 1 - LEVEL) k++;
    if (!(gone[k] > 1)) return lengths[k];
    double shorter = k == 0 ? 0 : lengths[k - 1];
    double goneThere = k == 0 ? 0 : gone[k - 1];
    return shorter + (lengths[k] - shorter) * (1 - goneThere) / (gone[k] - goneThere);
  }

  private double[] along(double[] prices, double[] step, double length) {
    double[] to = sizes.each(j -> prices[j] + length * step[j]);
    return sizes.signs.clamped(sizes.each(j -> Math.abs(to[j]) <= Math.ulp(prices[j]) ? 0 : to[j]));
  }

  /** Only rounding cuts a step far below what the steepest response, 1 / weight, calls for. */
  boolean isBlurred(Reading at) {
    return 1e3 * radius * sizes.agents < at.tie().weight() * sizes.length(sizes.misses(at))
        || Math.ulp(sizes.priceLength(at.prices())) > at.tie().weight() * sizes.typical();
  }
}
