package frost.core.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.internal.solver.Verdict;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.objective.Planner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Seeded plans, judged by duality: the priced plans' least costs give a floor under the pooled
 * optimum. With -Dplans=N, the sweep takes N cases and prints its figures.
 */
class MarketTest {
  private static final double TOLERANCE = 1e-8;

  /** Its slopes are so steep that a weight of 1 gives only rounding errors. */
  private static final int STEEP = 159;

  private record Trial(String kind, boolean feasible, Ending ending, int sums) {}

  @Test
  @Tag("slow")
  void whatConvergesIsOptimalAndWhatIsCalledUnmeetableIsSo() {
    List<Trial> trials =
        IntStream.concat(IntStream.range(0, Integer.getInteger("plans", 32)), IntStream.of(STEEP))
            .mapToObj(seed -> trial(seed, false))
            .toList();
    report(trials);
    assertThat(
            trials.stream()
                .filter(
                    each -> each.ending == (each.feasible ? Ending.CONDITIONS : Ending.UNMEETABLE))
                .count())
        .isGreaterThanOrEqualTo(trials.size() * 95L / 100);
  }

  @Test
  @Tag("slow")
  void limitsInVeryUnequalUnitsGetNoFalseVerdict() {
    // At seed 26, steep costs hide a gentle one in a limit of far larger units.
    List<Trial> trials =
        IntStream.range(20, 20 + Integer.getInteger("plans", 32) / 4)
            .mapToObj(seed -> trial(seed, true))
            .toList();
    report(trials);
    assertThat(trials).anyMatch(each -> each.ending == Ending.CONDITIONS);
  }

  private static void report(List<Trial> trials) {
    if (Integer.getInteger("plans") == null) return;
    trials.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.kind + " " + each.ending, TreeMap::new, Collectors.toList()))
        .forEach(
            (kind, group) -> {
              int[] sums = group.stream().mapToInt(Trial::sums).sorted().toArray();
              System.out.printf(
                  "%s: %d, sums median %d, most %d%n",
                  kind, sums.length, sums[sums.length / 2], sums[sums.length - 1]);
            });
  }

  private static Trial trial(int seed, boolean unequal) {
    SplittableRandom random = new SplittableRandom(seed);
    int agents = (int) (2 * Math.pow(25.5, random.nextDouble()));
    int m = (int) Math.pow(unequal ? 6 : 49, random.nextDouble());
    boolean degenerate = seed % 4 == 2;
    boolean feasible = seed % 4 != 3;
    int curved = seed % 3;
    double money = Math.pow(10, random.nextDouble(-6, 6));
    double[] units = new double[m];
    double unit = Math.pow(10, random.nextDouble(-6, 6));
    Arrays.setAll(units, j -> unequal ? Math.pow(10, random.nextDouble(-6, 6)) : unit);
    boolean needs = !unequal && m > 1 && random.nextBoolean();
    double[] amounts = new double[m];
    List<BoxPlan> plans = new ArrayList<>();
    for (int i = 0; i < agents; i++) {
      double[] slope = new double[m];
      double[] most = new double[m];
      double[] allowed = new double[m];
      for (int j = 0; j < m; j++) {
        slope[j] =
            money
                / units[j]
                * (degenerate ? random.nextInt(-2, 2) : Math.sin(j) + random.nextDouble(-1, 0.5));
        most[j] = units[j] * (degenerate ? random.nextInt(1, 4) : random.nextDouble(0.2, 3));
        allowed[j] =
            most[j] * (degenerate ? (j % 5 == 4 ? 0 : random.nextInt(2)) : random.nextDouble());
        amounts[j] += allowed[j];
      }
      double square =
          curved == 1 || (curved == 2 && i % 2 == 0)
              ? money / unit / unit * Math.pow(10, random.nextDouble(-2, 1))
              : 0;
      plans.add(new BoxPlan(slope, square, most, needs ? BoxPlan.total(allowed) : Double.NaN));
    }
    boolean[] exactly = new boolean[m];
    for (int j = 0; j < m; j++) {
      exactly[j] = random.nextInt(4) == 0;
      if (!exactly[j] && !degenerate && feasible) amounts[j] *= random.nextDouble(1, 1.3);
    }
    if (!feasible) {
      double lack = Math.pow(10, random.nextDouble(-5, 0));
      exactly[0] |= !needs;
      amounts[0] =
          needs
              ? amounts[0] * (1 - lack)
              : plans.stream().mapToDouble(plan -> plan.most[0]).sum() * (1 + lack);
    }
    List<Planner.Limit> limits =
        IntStream.range(0, m)
            .mapToObj(j -> new Planner.Limit("l" + j, amounts[j], exactly[j]))
            .toList();
    plans.forEach(plan -> plan.limits = limits);

    Team team = new Team();
    Verdict verdict =
        team.run(
                agents,
                (id, sum) -> {
                  PricedPlan priced = new PricedPlan(plans.get(id));
                  Market market = new Market(priced, agents, TOLERANCE, new double[0], sum);
                  Verdict found = market.solve(Long.MAX_VALUE, state -> {});
                  priced.answer("", market.state().standing().estimate());
                  return found;
                })
            .get(0);
    String which = "seed " + seed + ", " + agents + " agents, " + m + " limits";

    if (verdict.ending() == Ending.UNMEETABLE) {
      assertThat(feasible).as(which).isFalse();
      assertThat(verdict.parameters()).as(which).contains(0);
    }
    if (verdict.ending().isConvergence()) assertOptimal(plans, units, money, which);
    String kind =
        !feasible
            ? "infeasible"
            : degenerate ? "degenerate" : List.of("linear", "quadratic", "mixed").get(curved);
    return new Trial(
        (unequal ? "unequal units, " : "") + kind, feasible, verdict.ending(), team.sums.get());
  }

  private static void assertOptimal(
      List<BoxPlan> plans, double[] units, double money, String which) {
    double[] prices = plans.get(0).prices;
    double gap =
        plans.stream().mapToDouble(plan -> plan.cost(plan.usage) - plan.least(prices)).sum();
    double scale = money * plans.size() * prices.length;
    for (int j = 0; j < prices.length; j++) {
      int at = j;
      Planner.Limit limit = plans.get(0).limits.get(j);
      double excess = plans.stream().mapToDouble(plan -> plan.usage[at]).sum() - limit.amount();
      assertThat(limit.exactly() ? Math.abs(excess) : excess)
          .as(which)
          .isLessThanOrEqualTo(TOLERANCE * Math.max(limit.amount(), units[j]));
      assertThat(limit.exactly() || prices[j] >= 0).as(which).isTrue();
      gap += prices[j] * limit.amount();
    }
    scale =
        Math.max(scale, plans.stream().mapToDouble(plan -> Math.abs(plan.cost(plan.usage))).sum());
    assertThat(Math.abs(gap)).as(which).isLessThanOrEqualTo(TOLERANCE * scale);
  }
}
