package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.internal.sum.Sum;
import frost.core.objective.Planner;
import frost.core.objective.Planner.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Shows that limits cannot be met. They cannot if, for some mix e of them, the least e.usage that
 * the plans allow is above e.limits. Prices that run away point to such a mix.
 */
final class Shortage {
  /** Limits whose prices are below these shares of the largest are left out, to name few. */
  private static final double[] CUTS = {1, 0.5, 0.1, 1e-2, 1e-4};

  /**
   * How far the plans are pushed, in usages. The second is also heavier against their costs. They
   * must give no further way to it.
   */
  private static final double[] REACHES = {1e3, 1e6};

  private static final double NO_FURTHER = 1e-3;

  private final OwnPlan plan;
  private final List<Planner.Limit> limits;
  private final double[] sizes;

  Shortage(OwnPlan plan, List<Planner.Limit> limits, double[] sizes) {
    this.plan = plan;
    this.limits = limits;
    this.sizes = sizes;
  }

  /**
   * Takes a sum, and returns the limits that cannot be met together, or none.
   *
   * @param weight so great that costs no longer count
   */
  List<Integer> find(
      List<double[]> hints, double[] usage, double weight, double tolerance, Sum sum) {
    List<double[]> mixes = new ArrayList<>();
    for (double cut : CUTS) hints.forEach(hint -> mix(hint, cut).ifPresent(mixes::add));
    List<Request> requests = new ArrayList<>();
    for (double[] mix : mixes) {
      for (double reach : REACHES) {
        // A limit in small units moves only if the push is large enough to move all the others.
        double heavy = weight * reach * reach / REACHES[0] / REACHES[0];
        double push = heavy * reach * Vectors.dot(sizes, sizes) / size(mix);
        requests.add(
            new Request(Arrays.stream(mix).map(share -> push * share).toArray(), usage, heavy));
      }
    }
    if (requests.isEmpty()) return List.of();
    List<double[]> pushed = plan.probe(requests);
    double[] totals =
        sum.of(
            IntStream.range(0, pushed.size())
                .mapToDouble(k -> Vectors.dot(mixes.get(k / 2), pushed.get(k)))
                .toArray());
    double[] amounts = limits.stream().mapToDouble(Planner.Limit::amount).toArray();
    for (int k = 0; k < mixes.size(); k++) {
      double[] mix = mixes.get(k);
      double lack = totals[2 * k + 1] - Vectors.dot(mix, amounts);
      if (lack > tolerance * size(mix)
          && Math.abs(totals[2 * k] - totals[2 * k + 1]) <= NO_FURTHER * lack)
        return IntStream.range(0, mix.length).filter(j -> mix[j] != 0).boxed().toList();
    }
    return List.of();
  }

  private Optional<double[]> mix(double[] hint, double cut) {
    double[] mix = new double[hint.length];
    Arrays.setAll(mix, j -> limits.get(j).exactly() ? hint[j] : Math.max(0, hint[j]));
    double largest = Arrays.stream(mix).map(Math::abs).max().orElseThrow();
    Arrays.setAll(mix, j -> Math.abs(mix[j]) >= cut * largest ? mix[j] / largest : 0);
    return Optional.of(mix).filter(each -> size(each) > 0);
  }

  private double size(double[] mix) {
    return IntStream.range(0, mix.length).mapToDouble(j -> Math.abs(mix[j]) * sizes[j]).sum();
  }
}
