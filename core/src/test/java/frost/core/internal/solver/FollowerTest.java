package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.internal.sum.Party;
import frost.core.internal.sum.Sum;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FollowerTest {
  private static final double TOLERANCE = 1e-8;
  private static final double[] OFFSETS = {1, 2, 6};
  private static final double[][] BEACONS = {{0, 0}, {20, 0}, {0, 20}, {20, 20}, {10, -5}};

  /** One period at the first agent. {@code entries} are those of its longest term. */
  private record Seen(Follower.Result result, int sums, int calls, int entries) {
    double[] x() {
      return result.standing().estimate();
    }

    boolean met() {
      return result.verdict().ending().isConvergence();
    }
  }

  /** Counts a call for each round trip that a program would need. */
  private static class Moving implements Objective {
    private final double[] guess;
    private final BiFunction<Integer, double[], double[]> slope;
    int period;
    private int calls;
    private boolean busy;

    Moving(double[] guess, BiFunction<Integer, double[], double[]> slope) {
      this.guess = guess;
      this.slope = slope;
    }

    @Override
    public int dimension() {
      return guess.length;
    }

    @Override
    public Optional<double[]> start() {
      return Optional.of(guess);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      if (!busy) calls++;
      System.arraycopy(slope.apply(period, x), 0, out, 0, out.length);
    }

    @Override
    public void gradients(double[][] points, double[][] out) {
      if (!busy) calls++;
      for (int k = 0; k < points.length; k++)
        System.arraycopy(slope.apply(period, points[k]), 0, out[k], 0, guess.length);
    }

    @Override
    public OptionalDouble valueAndDerivatives(double[][] x, double[][] gradient, double[] hessian) {
      calls++;
      busy = true;
      OptionalDouble value = Objective.super.valueAndDerivatives(x, gradient, hessian);
      busy = false;
      return value;
    }
  }

  private static List<Seen> follow(int agents, int periods, int passes, IntFunction<Moving> costs) {
    return follow(agents, periods, passes, true, costs);
  }

  private static List<Seen> follow(
      int agents, int periods, int passes, boolean whole, IntFunction<Moving> costs) {
    Goal goal = Solve.goal(TOLERANCE, whole, Goal.Figures.NONE, Constraints.NONE);
    List<List<Seen>> all =
        Party.of(
            agents,
            (id, shared) -> {
              Moving cost = costs.apply(id);
              int[] counts = new int[2];
              Sum counted =
                  new Sum() {
                    @Override
                    public double[] of(Term term) {
                      counts[0]++;
                      counts[1] =
                          Math.max(counts[1], 19 * term.free().length + term.fixed().length);
                      return shared.of(term);
                    }

                    @Override
                    public double[] first(double[] values) {
                      counts[0]++;
                      return shared.first(values);
                    }
                  };
              Follower follower = new Follower(cost, goal, counted);
              List<Seen> seen = new ArrayList<>();
              for (cost.period = 0; cost.period < periods; cost.period++) {
                cost.calls = counts[0] = counts[1] = 0;
                Follower.Result result = follower.solvePeriod(passes);
                seen.add(new Seen(result, counts[0], cost.calls, counts[1]));
              }
              return seen;
            });
    for (List<Seen> other : all) {
      for (int k = 0; k < periods; k++)
        assertThat(other.get(k).x()).isEqualTo(all.get(0).get(k).x());
    }
    return all.get(0);
  }

  private static Moving line(BiFunction<Integer, Double, Double> slope) {
    return new Moving(new double[1], (period, x) -> new double[] {slope.apply(period, x[0])});
  }

  private static double[] target(int period) {
    return new double[] {10 + 5 * Math.cos(period / 50.0), 10 + 5 * Math.sin(period / 50.0)};
  }

  private static Moving ranger(int id) {
    double[] at = BEACONS[id];
    return new Moving(
        new double[] {14, 10},
        (period, x) -> {
          double measured = Math.hypot(target(period)[0] - at[0], target(period)[1] - at[1]);
          double pull = 1 - measured / Math.hypot(x[0] - at[0], x[1] - at[1]);
          return new double[] {pull * (x[0] - at[0]), pull * (x[1] - at[1])};
        });
  }

  /** With a spread of 0, every agent's own gradient vanishes at the end of each period. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aQuadraticTakesTwoSumsAndTwoCalls(double spread) {
    List<Seen> seen =
        follow(3, 20, 50, id -> line((k, x) -> x - 3 - spread * (OFFSETS[id] - 3) - 0.37 * k));
    for (int k = 0; k < 20; k++) {
      assertThat(seen.get(k).x()[0]).isCloseTo(3 + 0.37 * k, within(1e-12));
      assertThat(seen.get(k).met()).isTrue();
      assertThat(seen.get(k).sums).isEqualTo(2);
      assertThat(seen.get(k).calls).isEqualTo(2);
      assertThat(seen.get(k).result.hessian().orElseThrow())
          .containsExactly(new double[] {3}, within(1e-8));
    }
  }

  @Test
  void aCostThatStandsStillTakesTwoSums() {
    for (Seen period : follow(3, 6, 50, id -> line((k, x) -> x - OFFSETS[id] / 7))) {
      assertThat(period.met()).isTrue();
      assertThat(period.sums).isEqualTo(2);
    }
  }

  @Test
  void aSmoothCostTakesAtMostFourSumsThatEachFitADatagram() {
    List<Seen> seen = follow(5, 320, 50, FollowerTest::ranger);
    for (int k = 1; k < seen.size(); k++) {
      assertThat(seen.get(k).x()).containsExactly(target(k), within(TOLERANCE));
      assertThat(seen.get(k).met()).isTrue();
      assertThat(seen.get(k).sums).isLessThanOrEqualTo(4);
      assertThat(seen.get(k).entries).isLessThanOrEqualTo(30);
    }
    // One call for each sum. Few steps need their rise integrated.
    double calls = seen.stream().mapToInt(Seen::calls).average().orElseThrow();
    assertThat(calls).isLessThanOrEqualTo(3.5);
  }

  @Test
  void onePassIsOneNewtonStepAndClaimsNothing() {
    List<Seen> seen = follow(3, 5, 1, id -> line((k, x) -> x - OFFSETS[id] - k));
    for (int k = 0; k < 5; k++) {
      assertThat(seen.get(k).x()[0]).isCloseTo(3 + k, within(1e-8));
      assertThat(List.of(seen.get(k).sums, seen.get(k).calls)).containsExactly(1, 1);
      assertThat(seen.get(k).met()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void fewPassesKeepUp(int passes) {
    assertThat(follow(5, 30, passes, FollowerTest::ranger).get(29).x())
        .containsExactly(target(29), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aStepThatOvershootsIsShortenedEvenWithFewPasses(int passes) {
    List<Seen> seen = follow(2, 15, passes, id -> line((k, x) -> (x - 5) / Math.hypot(1, x - 5)));
    assertThat(seen.get(14).x()[0]).isCloseTo(5, within(1e-6));
  }

  @Test
  void anUntriedStepOutOfEveryDomainIsTakenBack() {
    List<Seen> seen =
        follow(
            2,
            20,
            1,
            id ->
                new Moving(
                    new double[] {2.5},
                    (k, x) -> new double[] {x[0] > 0 ? 1 - 1 / x[0] : Double.NaN}));
    assertThat(seen.get(19).x()[0]).isCloseTo(1, within(1e-6));
  }

  @Test
  void lbfgsKeepsItsMemory() {
    IntFunction<Moving> coupled =
        id ->
            new Moving(
                new double[6],
                (k, x) -> Cost.vector(6, j -> Math.pow(3, j) * (x[j] - 1 - 0.01 * k * (j + 1))));
    List<Seen> seen = follow(2, 60, 4, false, coupled);
    assertThat(seen.get(59).x())
        .containsExactly(Cost.vector(6, j -> 1 + 0.59 * (j + 1)), within(0.02));
    assertThat(seen.get(59).result.hessian()).isEmpty();
  }

  @Test
  void anAgentWithABadReadingSitsThePeriodOut() {
    List<Seen> seen =
        follow(
            3, 4, 50, id -> line((k, x) -> id == 2 && k == 2 ? Double.NaN : x - OFFSETS[id] - k));
    assertThat(seen.stream().map(period -> period.result.agents())).containsExactly(3, 3, 2, 3);
    assertThat(seen.stream().mapToDouble(period -> period.x()[0]).toArray())
        .containsExactly(new double[] {3, 4, 3.5, 6}, within(1e-12));
    assertThat(seen).allMatch(period -> period.met() && period.sums == 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN})
  void aPeriodInWhichNothingFixesXIsUnmetAndLeavesIt(double blind) {
    List<Seen> seen = follow(3, 4, 50, id -> line((k, x) -> k == 2 ? blind : x - OFFSETS[id] - k));
    assertThat(seen.stream().map(Seen::met)).containsExactly(true, true, false, true);
    assertThat(seen.get(2).x()).isEqualTo(seen.get(1).x());
    assertThat(seen.get(3).x()[0]).isCloseTo(6, within(1e-12));
  }

  @Test
  void thoseWhoAreLeftMayHaveNoMinimum() {
    List<Seen> seen =
        follow(2, 3, 200, id -> line((k, x) -> id == 0 ? -1.0 : k == 1 ? Double.NaN : x - k));
    assertThat(seen.get(1).met()).isFalse();
    assertThat(seen.get(1).result.verdict().ending().hasAnswer()).isTrue();
    assertThat(seen.get(2).x()[0]).isCloseTo(3, within(1e-8));
  }

  @Test
  void boundsMayMoveToo() {
    List<Seen> seen =
        follow(
            2,
            5,
            50,
            id ->
                new Moving(
                    new double[2], (k, x) -> new double[] {x[0] - 10, x[1] - x[0] / 1e9 - k - 1}) {
                  @Override
                  public Constraints constraints() {
                    return Constraints.NONE.bounds(
                        new double[] {-20, -20}, new double[] {period + 1, 20});
                  }
                });
    for (int k = 0; k < 5; k++) {
      assertThat(seen.get(k).x()).containsExactly(new double[] {k + 1, k + 1}, within(1e-7));
      assertThat(seen.get(k).met()).isTrue();
      assertThat(seen.get(k).sums).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-120, 1e-30, 1e30, 1e120})
  void theCostsScaleDoesNotMatter(double scale) {
    List<Seen> seen = follow(3, 4, 50, id -> line((k, x) -> scale * (x - OFFSETS[id] - k)));
    assertThat(seen).allMatch(Seen::met);
    assertThat(seen.get(3).x()[0]).isCloseTo(6, within(1e-12));
  }

  /**
   * Each cost is sound for two periods, so nothing that was checked then may vouch for it later.
   */
  @Test
  @Tag("slow")
  void aCostThatTurnsRoughMeetsNoToleranceThatItMisses() {
    for (int seed = 0; seed < 60; seed++) {
      int kind = seed % 4;
      double flaw = Math.pow(10, -1 - seed / 4 % 5);
      long noise = seed;
      IntFunction<Moving> costs =
          id -> {
            Random random = new Random(31 * noise + id);
            return new Moving(
                new double[] {1, 1},
                (k, x) -> {
                  double[] gap = Cost.vector(2, j -> x[j] - optimum(k, j));
                  if (k < 2) return gap;
                  return switch (kind) {
                    case 0 -> Cost.vector(2, j -> gap[j] + flaw * 0.1 * random.nextGaussian());
                    case 1 -> Cost.vector(2, j -> (float) x[j] - (float) optimum(k, j));
                    case 2 -> Cost.vector(2, j -> j == 0 ? gap[j] : gap[j] * gap[j] * gap[j]);
                    default -> gap;
                  };
                }) {
              @Override
              public void hessian(double[] x, double[] out) {
                super.hessian(x, out);
                if (kind == 3 && period >= 2) out[2] /= flaw * flaw * flaw;
              }
            };
          };
      List<Seen> seen = follow(2, 6, 50, costs);
      for (int k = 0; k < 6; k++) {
        if (!seen.get(k).met()) continue;
        for (int j = 0; j < 2; j++)
          assertThat(seen.get(k).x()[j])
              .as("seed " + seed + ", period " + k)
              .isCloseTo(optimum(k, j), within(TOLERANCE * optimum(k, j)));
      }
      assertThat(seen.get(1).met()).isTrue();
    }
  }

  private static double optimum(int period, int j) {
    return Math.sqrt(2 + j + 0.1 * period);
  }
}
