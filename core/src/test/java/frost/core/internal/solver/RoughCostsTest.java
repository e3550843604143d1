package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Vectors;
import frost.core.objective.Constraints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Costs of one's own whose gradients are noisy, coarse, kinked or misleading, on seeded variants.
 */
class RoughCostsTest {
  private static final int AGENTS = 3;

  /** One agent's slope, given its ID and the parameter. */
  private interface Slope {
    double at(int agent, int j, double[] x);
  }

  private final AtomicInteger gradients = new AtomicInteger();

  private Solve solve(
      double[] start, double tolerance, boolean wholeHessian, IntFunction<Slope> slopes) {
    gradients.set(0);
    List<Cost> costs = new ArrayList<>();
    for (int i = 0; i < AGENTS; i++) {
      int agent = i;
      Slope slope = slopes.apply(agent);
      costs.add(
          new Cost(
              start,
              null,
              x -> {
                assertThat(gradients.incrementAndGet())
                    .as("gradients")
                    .isLessThan(30_000 * start.length);
                return Cost.vector(x.length, j -> slope.at(agent, j, x));
              }));
    }
    return Solve.of(
        costs, Solve.goal(tolerance, wholeHessian, Goal.Figures.NONE, Constraints.NONE));
  }

  private Solve solve(double[] start, double tolerance, Slope slope) {
    return solve(start, tolerance, true, agent -> slope);
  }

  /** The optimum is at 2 (j + 1). */
  private static double smooth(int agent, int j, double[] x) {
    double u = x[j] - (j + 1) * (1 + agent);
    return u
        + Math.tanh(u)
        + (j > 0
            ? (x[j] - (j + 1) * x[0]) / 4
            : -IntStream.range(1, x.length)
                .mapToDouble(k -> (k + 1) * (x[k] - (k + 1) * x[0]) / 4)
                .sum());
  }

  private static double error(Solve solve) {
    return IntStream.range(0, solve.estimate().length)
        .mapToDouble(j -> Math.abs(solve.estimate()[j] / (2 * (j + 1)) - 1))
        .max()
        .orElseThrow();
  }

  /** Either it converges truly, or it blames the noise and names a tolerance that it then meets. */
  private void assertHonest(String what, int p, double tolerance, IntFunction<Slope> slopes) {
    Solve solve = solve(new double[p], tolerance, true, slopes);
    if (solve.converged()) {
      assertThat(error(solve)).as(what).isLessThan(10 * tolerance);
      return;
    }
    assertThat(solve.ending()).as(what).isEqualTo(Verdict.Ending.NOISE);
    double named = solve.verdict().distance();
    assertThat(error(solve)).as(what).isLessThan(named);
    Solve again = solve(new double[p], named, true, slopes);
    assertThat(again.converged()).as(what + " again at " + named + ": " + again.ending()).isTrue();
    assertThat(error(again)).as(what).isLessThan(10 * named);
  }

  @Test
  void noiseIsMeasured() {
    SeedSweep.of(
        40,
        seed -> {
          double noise = Math.pow(10, -3 - seed % 8);
          assertHonest(
              "noise " + noise,
              1 + seed % 3,
              Math.pow(10, -2 - seed % 7),
              agent -> {
                Random random = new Random(31L * seed + agent);
                return (i, j, x) -> smooth(i, j, x) + noise * random.nextGaussian();
              });
          return "honest";
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void soIsCoarseness(int p) {
    assertHonest(
        "single precision",
        p,
        1e-8,
        agent ->
            (i, j, x) -> (float) smooth(i, j, Cost.vector(p, k -> (float) (x[k] + 0.3) - 0.3)));
    assertHonest(
        "four decimals", p, 1e-8, agent -> (i, j, x) -> Math.rint(1e4 * smooth(i, j, x)) / 1e4);
    assertHonest(
        "finite differences",
        p,
        1e-10,
        agent ->
            (i, j, x) -> {
              DoubleUnaryOperator value = u -> 100 + Math.cosh(u - (j + 1) * (1 + i));
              return (value.applyAsDouble(x[j] + 1e-7) - value.applyAsDouble(x[j] - 1e-7)) / 2e-7;
            });
  }

  @Test
  void noiseEndsLbfgsToo() {
    Solve solve =
        solve(
            new double[5],
            1e-8,
            false,
            agent -> {
              Random random = new Random(agent);
              return (i, j, x) -> smooth(i, j, x) + 1e-4 * random.nextGaussian();
            });
    assertThat(solve.ending()).isEqualTo(Verdict.Ending.NOISE);
    assertThat(error(solve)).isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({"1, true, 0.01", "1, true, 0", "3, true, 0.01", "1, false, 0.01", "3, false, 0.01"})
  void aKinkIsNamed(int p, boolean wholeHessian, double ridge) {
    Solve solve =
        solve(
            new double[p],
            1e-8,
            wholeHessian,
            agent -> (i, j, x) -> Math.signum(x[j] - (j + 1) * (1 + i)) + ridge * x[j]);
    if (solve.converged()) assertThat(error(solve)).isLessThan(1e-7);
    else assertThat(solve.ending()).isEqualTo(Verdict.Ending.KINK);
  }

  @Test
  void aHingeLossEndsPromptly() {
    double[][] rows = new double[60][];
    Arrays.setAll(rows, r -> new Random(r).doubles(3, -1, 1.5).toArray());
    for (boolean wholeHessian : new boolean[] {true, false}) {
      Solve solve =
          solve(
              new double[3],
              1e-8,
              wholeHessian,
              agent ->
                  (i, j, x) ->
                      x[j] / 10
                          - IntStream.range(20 * i, 20 * i + 20)
                              .filter(r -> Vectors.dot(rows[r], x) < 1)
                              .mapToDouble(r -> rows[r][j])
                              .sum());
      assertThat(solve.ending()).isEqualTo(Verdict.Ending.KINK);
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-2, true", "1e-5, true", "1e-8, true", "1e-8, false"})
  void neitherAnInflectionNorASteepWallIsAMinimum(double tolerance, boolean wholeHessian) {
    Solve inflected =
        solve(
            new double[] {3, 0},
            tolerance,
            wholeHessian,
            agent -> (i, j, x) -> j == 0 ? (x[0] - 1) * (x[0] - 1) * (x[0] + 2) : 100 * (x[1] - i));
    if (inflected.converged() || wholeHessian)
      assertThat(inflected.estimate()).containsExactly(new double[] {-2, 1}, within(2 * tolerance));
    Solve walled =
        solve(
            new double[2],
            tolerance,
            wholeHessian,
            agent ->
                (i, j, x) ->
                    j == 0
                        ? x[0] - 5 - 4e12 * Math.pow(Math.max(0, 1 - x[0]), 3)
                        : Math.sinh(x[1] - 1));
    assertThat(walled.converged()).as(walled.diagnosis()).isTrue();
    assertThat(walled.estimate()).containsExactly(new double[] {5, 1}, within(5 * tolerance));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCostWithoutAMinimumIsCalledSo(boolean wholeHessian) {
    assertThat(
            solve(new double[2], 1e-8, wholeHessian, agent -> (i, j, x) -> j == 0 ? 1 : x[1] - i)
                .ending())
        .isEqualTo(Verdict.Ending.UNBOUNDED);
    assertThat(
            solve(new double[] {1}, 1e-8, wholeHessian, agent -> (i, j, x) -> -1 / x[0]).ending())
        .isEqualTo(Verdict.Ending.UNBOUNDED);
    assertThat(solve(new double[] {1}, 1e-8, wholeHessian, agent -> (i, j, x) -> -x[0]).ending())
        .isEqualTo(Verdict.Ending.UNBOUNDED);
  }

  @Test
  void aNarrowValleyIsFollowedToItsEnd() {
    Solve solve =
        solve(
            new double[] {-1.2, 1},
            1e-2,
            (i, j, x) ->
                j == 0
                    ? 2 * (x[0] - 1) - 4e5 * x[0] * (x[1] - x[0] * x[0])
                    : 2e5 * (x[1] - x[0] * x[0]));
    assertThat(solve.converged()).as(solve.diagnosis()).isTrue();
    assertThat(solve.estimate()).containsExactly(new double[] {1, 1}, within(0.1));
  }
}
