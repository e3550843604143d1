package frost.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import frost.core.BadInputException;
import frost.core.Problems;
import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Engine;
import frost.core.algorithm.Lockstep;
import frost.core.algorithm.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's claims, on seeded problems. */
class ClaimsTest {
  private static final Rules RULES = Rules.of(1e-10, 20_000);

  private static Problem problem(String topology, int agents, long seed) {
    return Synthetic.problem(Problems.graph(topology, agents, seed), agents, 0, seed);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void frostConvergesLinearlyWithUnequalSteps(int seed) {
    double[] steps = new Random(seed).doubles(6, 0, 0.002).toArray();
    Curve curve = Trial.run(problem("random:0.4", 6, seed), Algorithms.FROST, RULES, steps, 0);
    assertThat(curve.converged()).isTrue();
    assertThat(curve.slowdown()).isBetween(0.8, 1.3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void frostConvergesLinearlyWithOnePositiveStep(int agent) {
    double[] steps = new double[5];
    steps[agent] = 0.004;
    Curve curve = Trial.run(problem("random:0.4", 5, 1), Algorithms.FROST, RULES, steps, 0);
    assertThat(curve.converged()).isTrue();
    assertThat(curve.slowdown()).isBetween(0.8, 1.3);
  }

  @Test
  void aDiminishingStepIsNotLinear() {
    Curve curve =
        Trial.run(
            problem("undirected:ring", 5, 1),
            Algorithms.named("dgd"),
            Rules.of(1e-2, 100_000),
            0.05);
    assertThat(curve.converged()).isTrue();
    assertThat(curve.linear()).isFalse();
  }

  @Test
  void constantStepDgdStallsInABallInProportionToItsStep() {
    Problem problem = problem("undirected:ring", 5, 1);
    Rules constant = new Rules(1e-10, 6_000, false, true);
    Curve whole = Trial.run(problem, Algorithms.named("dgd"), constant, 0.004);
    Curve half = Trial.run(problem, Algorithms.named("dgd"), constant, 0.002);
    assertThat(List.of(whole, half))
        .allMatch(Curve::stalled)
        .allMatch(curve -> curve.roundsToReach(1e-8) > 1e12);
    assertThat(whole.last().residual() / half.last().residual()).isBetween(1.9, 2.1);
    assertThat(Trial.run(problem, Algorithms.named("dgd"), Rules.of(1e-10, 6_000), 0.1).stalled())
        .isFalse();
  }

  @Test
  void rowStochasticDgdNeedsTheDivisionToFindTheTrueOptimum() {
    Problem problem = problem("skewed", 5, 1);
    Problem weighted = Imbalance.weighted(problem);
    double apart = Vectors.distance(problem.optimum(), weighted.optimum());
    Algorithm divided = Algorithms.named("row-dgd");
    assertThat(apart).isGreaterThan(0.1);
    assertThat(Trial.run(weighted, Imbalance.UNDIVIDED, RULES, 0.05).last().residual())
        .isLessThan(apart / 50);
    assertThat(Trial.run(problem, Imbalance.UNDIVIDED, RULES, 0.05).last().residual())
        .isCloseTo(apart, within(apart / 50));
    assertThat(Trial.run(problem, divided, RULES, 0.005).last().residual()).isLessThan(apart / 50);
  }

  /** Lemma 4: sum_i pi_i z_i = sum_i pi_i grad f_i(x_i) / y_i[i]. */
  @Test
  void theWeightedSumOfZIsThatOfTheScaledGradientsInEveryRound() {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int n = 2 + random.nextInt(8);
      Problem problem = problem("random:" + (0.2 + 0.5 * random.nextDouble()), n, seed);
      int p = problem.optimum().length;
      double[] pi = new Mixing(problem.graph()).perron();
      Lockstep agents =
          new Lockstep(
              Algorithms.FROST,
              problem.graph(),
              problem.sites(),
              i -> random.doubles(p, -1, 1).toArray(),
              i -> Tuning.ofStep(0.005 * random.nextDouble()));
      agents.begin(Directive.of(Directive.Action.ITERATE));
      for (int round = 0; round <= 100; round++) {
        double[] left = new double[p];
        double[] right = new double[p];
        for (int i = 0; i < n; i++) {
          double[] frame = agents.frame(i);
          double[] gradient = new double[p];
          problem.sites().get(i).gradient(Arrays.copyOf(frame, p), gradient);
          Vectors.addScaled(left, pi[i], Arrays.copyOfRange(frame, p, 2 * p));
          Vectors.addScaled(right, pi[i] / frame[2 * p + i], gradient);
        }
        assertThat(left).as("seed %d, round %d", seed, round).containsExactly(right, within(1e-10));
        agents.round();
      }
    }
  }

  @Test
  void stepsUnderTheBoundGiveARadiusBelowOne() {
    List<String> topologies = List.of("ring", "skewed", "exponential", "complete", "random:0.3");
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int n = 1 + random.nextInt(16);
      Problem problem = problem(topologies.get(seed % 5), n, seed);
      Theorem theorem = new Theorem(new Mixing(problem.graph()), Curvature.of(problem));
      double bound = theorem.stepBound();
      assertThat(bound).isPositive();
      assertThat(theorem.gap(random.doubles(n, 0, bound).toArray()))
          .as("seed %d", seed)
          .isPositive();
      for (int i = 0; i < n; i++) {
        double[] alone = new double[n];
        alone[i] = 0.999 * bound;
        assertThat(theorem.gap(alone)).as("seed %d, agent %d", seed, i).isPositive();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "frozen",
        "gradient-tracking",
        "extra",
        "add-opt",
        "dextra",
        "ab",
        "abm",
        "exact-diffusion",
        "next",
        "admm",
        "sonata",
        "robust-add-opt"
      })
  void theExactMethodsReachTheOptimum(String name) {
    Tuned tuned =
        StepSearch.tune(
            problem("undirected:skewed", 5, 2), Algorithms.named(name), Rules.of(1e-10, 1_000));
    assertThat(tuned.curve().linear()).isTrue();
  }

  @Test
  void pushSumAveragesTheColumnMeans() {
    Problem problem = problem("skewed", 6, 1);
    List<double[]> means = problem.sites().stream().map(Engine::columnMeans).toList();
    Lockstep agents =
        new Lockstep(
            Algorithms.named("push-sum"),
            problem.graph(),
            problem.sites(),
            means::get,
            i -> Tuning.ofStep(0));
    agents.begin(Directive.of(Directive.Action.ITERATE));
    for (int round = 0; round < 300; round++) agents.round();
    for (double[] x : agents.estimates())
      assertThat(x).containsExactly(Vectors.mean(means), within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dgd", "gradient-tracking", "extra"})
  void methodsForUndirectedGraphsRefuseADirectedOne(String name) {
    assertThatThrownBy(() -> Trial.run(problem("ring", 4, 1), Algorithms.named(name), RULES, 0.01))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name + " needs an undirected graph");
  }
}
