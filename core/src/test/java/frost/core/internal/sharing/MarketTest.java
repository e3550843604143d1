package frost.core.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Vectors;
import frost.core.internal.solver.Verdict;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.objective.Planner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded plans, judged by duality: the priced plans' least costs give a floor under the pooled
 * optimum. With -Dplans=N, the sweep takes N cases and prints its figures.
 */
class MarketTest {
  private static final double TOLERANCE = 1e-8;

  /** Its slopes are so steep that a weight of 1 gives only rounding errors. */
  private static final int STEEP = 159;

  /** How the limits differ: not at all, in their units, or in size within one unit. */
  private enum Spread {
    NONE,
    UNITS,
    SIZES
  }

  private record Trial(String kind, int seed, boolean feasible, Ending ending, int sums) {}

  @Test
  @Tag("slow")
  void whatConvergesIsOptimalAndWhatIsCalledUnmeetableIsSo() {
    sweep(IntStream.concat(seeds(0, 32), IntStream.of(STEEP)), seed -> trial(seed, Spread.NONE));
  }

  @Test
  @Tag("slow")
  void eachLimitMayHaveAUnitOfItsOwn() {
    // At seed 26, steep costs hide a gentle one in a limit of far larger units.
    sweep(seeds(20, 12), seed -> trial(seed, Spread.UNITS));
  }

  @Test
  @Tag("slow")
  void plansMayShiftUsageBetweenLargeLimitsAndSmallOnes() {
    sweep(seeds(0, 12), seed -> trial(seed, Spread.SIZES));
  }

  @Test
  @Tag("slow")
  void oneOutputMayUseResourcesInAnyUnits() {
    sweep(seeds(0, 12), MarketTest::machines);
  }

  /** Rounding is all that moves such cars, or nearly all. */
  @Test
  void carsUnderAFlatTariffGetWhatTheyNeed() {
    for (int seed : seeds(0, 12).toArray()) {
      double swing = seed % 2 * 1e-6;
      double room = seed % 4 < 2 ? 2 : 1.01;
      SplittableRandom random = new SplittableRandom(seed);
      double[] tariff = random.doubles(6).map(share -> 0.31 * (1 + swing * share)).toArray();
      List<BoxPlan> cars =
          Stream.generate(
                  () ->
                      new BoxPlan(
                          tariff, 0, random.doubles(6, 3, 7).toArray(), random.nextDouble(5, 17)))
              .limit(3)
              .toList();
      double each = room * cars.stream().mapToDouble(car -> car.need).sum() / 6;
      List<Planner.Limit> limits = Collections.nCopies(6, new Planner.Limit("hour", each, false));
      cars.forEach(car -> car.limits = limits);
      Ended ended = solve(cars, true, "seed " + seed);
      assertThat(ended.verdict.ending()).as("seed " + seed).isEqualTo(Ending.CONDITIONS);
      for (int i = 0; i < 3; i++)
        assertThat(BoxPlan.total(ended.usages.get(i)))
            .as("seed " + seed)
            .isCloseTo(cars.get(i).need, within(TOLERANCE * 6 * each));
    }
  }

  @Test
  void anEndlessSupplySetsThePrice() {
    for (int seed : seeds(0, 8).toArray()) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] slopes = random.doubles(3, 1, 2).sorted().toArray();
      List<Planner.Limit> demand =
          List.of(new Planner.Limit("power", random.nextDouble(2, 3), true));
      List<BoxPlan> plans = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        double[] most = {i == 1 ? Double.POSITIVE_INFINITY : 1};
        plans.add(new BoxPlan(new double[] {slopes[i]}, i == 0 ? 1e-9 : 0, most, Double.NaN));
        plans.get(i).limits = demand;
      }
      Ended ended = solve(plans, true, "seed " + seed);
      assertThat(ended.verdict.ending()).isEqualTo(Ending.CONDITIONS);
      assertThat(ended.prices[0]).isCloseTo(-slopes[1], within(TOLERANCE));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e9, 1e30})
  void aLimitFarAboveAnyUsageChangesNothing(double none) {
    List<Planner.Limit> limits =
        List.of(new Planner.Limit("tight", 1.5, false), new Planner.Limit("none", none, false));
    for (double need : new double[] {Double.NaN, 1}) {
      List<BoxPlan> plans =
          List.of(
              new BoxPlan(new double[] {-3, -1}, 0, new double[] {1, 1}, need),
              new BoxPlan(new double[] {-2, -1}, 0, new double[] {1, 1}, need));
      plans.forEach(plan -> plan.limits = limits);
      Ended ended = solve(plans, true, "need " + need);
      assertThat(ended.verdict.ending()).isEqualTo(Ending.CONDITIONS);
      assertThat(ended.usages.get(1))
          .containsExactly(new double[] {0.5, need == 1 ? 0.5 : 1}, within(2 * TOLERANCE));
    }
  }

  private static IntStream seeds(int first, int count) {
    return IntStream.range(first, first + Integer.getInteger("plans", count));
  }

  private static void sweep(IntStream seeds, IntFunction<Trial> run) {
    List<Trial> trials = seeds.mapToObj(run).toList();
    report(trials);
    assertThat(trials)
        .filteredOn(each -> each.ending != (each.feasible ? Ending.CONDITIONS : Ending.UNMEETABLE))
        .hasSizeLessThanOrEqualTo(trials.size() / 20);
  }

  /** Every fourth case demands more of the first resource than the machines can use. */
  private static Trial machines(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int agents = random.nextInt(2, 12);
    boolean feasible = seed % 4 != 3;
    double money = Math.pow(10, random.nextDouble(-6, 6));
    double[] units = random.doubles(2 + seed % 5, -6, 6).map(k -> Math.pow(10, k)).toArray();
    double[] amounts = new double[units.length];
    List<Planner.Limit> limits = new ArrayList<>();
    List<MachinePlan> plans = new ArrayList<>();
    for (int i = 0; i < agents; i++) {
      double[] rates = Arrays.stream(units).map(unit -> unit * random.nextDouble(0.1, 2)).toArray();
      Vectors.addScaled(amounts, feasible ? random.nextDouble() : 1.01, rates);
      double square = seed % 3 == 1 ? money * random.nextDouble() : 0;
      plans.add(new MachinePlan(money * random.nextDouble(-2, 0.5), square, rates, limits));
    }
    for (int j = 0; j < units.length; j++)
      limits.add(new Planner.Limit("l" + j, amounts[j], j == 0));
    Ended ended = solve(plans, feasible, "seed " + seed);
    if (ended.verdict.ending().isConvergence()) {
      double regret =
          IntStream.range(0, agents)
              .mapToDouble(i -> plans.get(i).regret(ended.usages.get(i), ended.prices))
              .sum();
      assertOptimal(ended, limits, units, regret, money * agents, "seed " + seed);
    }
    return new Trial("machines", seed, feasible, ended.verdict.ending(), ended.sums);
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Ended(Verdict verdict, double[] prices, List<double[]> usages, int sums) {}

  private static Ended solve(List<? extends Planner> plans, boolean feasible, String which) {
    Team team = new Team();
    double[][] usages = new double[plans.size()][];
    double[][] prices = new double[1][];
    Verdict verdict =
        team.run(
                plans.size(),
                (id, sum) -> {
                  PricedPlan priced = new PricedPlan(plans.get(id));
                  Market market = new Market(priced, plans.size(), TOLERANCE, new double[0], sum);
                  Verdict found = market.solve(Long.MAX_VALUE, () -> {});
                  usages[id] = priced.usage;
                  prices[0] = market.standing().estimate();
                  return found;
                })
            .get(0);
    if (verdict.ending() == Ending.UNMEETABLE) {
      assertThat(feasible).as(which).isFalse();
      assertThat(verdict.parameters()).as(which).contains(0);
    }
    return new Ended(verdict, prices[0], List.of(usages), team.sums.get());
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
                  "%s: %d, sums median %d, most %d, seeds %s%n",
                  kind,
                  sums.length,
                  sums[sums.length / 2],
                  sums[sums.length - 1],
                  group.stream().limit(5).map(Trial::seed).toList());
            });
  }

  private static Trial trial(int seed, Spread spread) {
    boolean unequal = spread == Spread.UNITS;
    SplittableRandom random = new SplittableRandom(seed);
    int agents = (int) (2 * Math.pow(spread == Spread.SIZES ? 4 : 25.5, random.nextDouble()));
    int m = (int) Math.pow(unequal ? 6 : spread == Spread.SIZES ? 16 : 49, random.nextDouble());
    boolean degenerate = seed % 4 == 2;
    boolean feasible = seed % 4 != 3;
    int curved = seed % 3;
    double money = Math.pow(10, random.nextDouble(-6, 6));
    double[] units = new double[m];
    double unit = Math.pow(10, random.nextDouble(-6, 6));
    Arrays.setAll(units, j -> unequal ? Math.pow(10, random.nextDouble(-6, 6)) : unit);
    if (spread == Spread.SIZES)
      Arrays.setAll(units, j -> j == 0 ? unit : unit * Math.pow(10, random.nextDouble(-4, 0)));
    boolean needs = !unequal && m > 1 && (random.nextBoolean() || spread == Spread.SIZES);
    double[] amounts = new double[m];
    List<BoxPlan> plans = new ArrayList<>();
    for (int i = 0; i < agents; i++) {
      double[] slope = new double[m];
      double[] most = new double[m];
      double[] allowed = new double[m];
      for (int j = 0; j < m; j++) {
        slope[j] =
            money
                / (unequal ? units[j] : unit)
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

    String which = "seed " + seed + ", " + agents + " agents, " + m + " limits";
    Ended ended = solve(plans, feasible, which);
    if (ended.verdict.ending().isConvergence()) {
      double regret = 0;
      double costs = 0;
      for (int i = 0; i < agents; i++) {
        double[] usage = ended.usages.get(i);
        regret +=
            plans.get(i).cost(usage)
                + Vectors.dot(ended.prices, usage)
                - plans.get(i).least(ended.prices);
        costs += Math.abs(plans.get(i).cost(usage));
      }
      assertOptimal(ended, limits, units, regret, Math.max(money * agents * m, costs), which);
    }
    String kind =
        !feasible
            ? "infeasible"
            : degenerate ? "degenerate" : List.of("linear", "quadratic", "mixed").get(curved);
    return new Trial(spread + " " + kind, seed, feasible, ended.verdict.ending(), ended.sums);
  }

  /** The duality gap is the plans' regret and the worth of what the limits leave unused. */
  private static void assertOptimal(
      Ended ended,
      List<Planner.Limit> limits,
      double[] units,
      double regret,
      double scale,
      String which) {
    double gap = regret;
    for (int j = 0; j < units.length; j++) {
      int at = j;
      Planner.Limit limit = limits.get(j);
      double excess = ended.usages.stream().mapToDouble(usage -> usage[at]).sum() - limit.amount();
      assertThat(limit.exactly() ? Math.abs(excess) : excess)
          .as(which)
          .isLessThanOrEqualTo(TOLERANCE * Math.max(limit.amount(), units[j]));
      assertThat(limit.exactly() || ended.prices[j] >= 0).as(which).isTrue();
      gap -= ended.prices[j] * excess;
    }
    assertThat(Math.abs(gap)).as(which).isLessThanOrEqualTo(TOLERANCE * scale);
  }
}
