package frost.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.BadInputException;
import frost.core.Model;
import frost.core.Problems;
import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.internal.cost.ForwardingObjective;
import frost.core.internal.sum.PassPlan;
import frost.core.internal.testbed.AnyCosts;
import frost.core.internal.testbed.Testbed;
import frost.core.objective.Dataset;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The centralised solver, the counted costs and the search for a step. */
class MeasuringTest {
  private static final int N = 6;
  private static final int P = Synthetic.FEATURES + 1;
  private static final Problem PROBLEM =
      Synthetic.problem(Problems.graph("random:0.4", N, 1), N, 0, 1);

  @ParameterizedTest
  @EnumSource(Model.class)
  void theOptimumIsThatOfThePooledData(Model model) {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      double l2 = new double[] {0, 1e-3, 1}[seed % 3];
      Dataset data = Problems.data(model, 120, 1 + random.nextInt(6), random.nextInt(7), random);
      double[] found =
          Problem.of(
                  Problems.graph("ring", 3, 1), Problems.split(model, data, 3, true, l2), model, l2)
              .optimum();
      assertThat(Vectors.distance(found, Problems.optimum(model, data, l2, found)))
          .as("seed %d", seed)
          .isLessThan(1e-9 * Vectors.norm(found));
    }
  }

  @Test
  void aProblemWithoutOneOptimumIsRefused() {
    Dataset separable =
        Problems.of(List.of(new double[] {-1, 0}, new double[] {-2, 0}, new double[] {1, 1}));
    Dataset repeated =
        Problems.of(
            List.of(new double[] {1, 1, 0}, new double[] {2, 2, 1}, new double[] {3, 3, 0}));
    for (Dataset data : List.of(separable, repeated)) {
      List<Regression> sites = Problems.split(Model.LOGISTIC, data, 1, true, 0);
      assertThatThrownBy(() -> Problem.of(Problems.graph("ring", 1, 1), sites, Model.LOGISTIC, 0))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("--l2");
    }
  }

  @ParameterizedTest
  @CsvSource({"frost, 18, 11", "row-dgd, 12, 10", "add-opt, 13, 11", "dextra, 7, 10", "ab, 12, 11"})
  void costsAreThoseOfTheFramesAndCalls(String name, int values, int gradients) {
    Curve.Point last = Trial.run(PROBLEM, Algorithms.named(name), Rules.of(1e-10, 10), 1e-3).last();
    assertThat(List.of(last.rounds(), last.bytes(), last.gradients(), last.hessians()))
        .containsExactly(10L, 10L * Double.BYTES * values, (long) gradients, 0L);
  }

  @Test
  void whatThePilotAsksOfACostWithoutAValueIsNotChargedToTheMethod() {
    List<Objective> costs =
        PROBLEM.sites().stream()
            .<Objective>map(
                site ->
                    new ForwardingObjective(site) {
                      @Override
                      public OptionalDouble value(double[] x) {
                        return OptionalDouble.empty();
                      }
                    })
            .toList();
    Testbed own = new AnyCosts(PROBLEM.graph(), costs, PROBLEM.starts(), true, PROBLEM.optimum());
    Rules rules = Rules.of(1e-10, 30);
    Curve curve = Trial.run(own, Algorithms.FROST, rules, 1e-3);
    assertThat(curve.last().gradients()).isEqualTo(31);
    assertThat(curve).isEqualTo(Trial.run(PROBLEM, Algorithms.FROST, rules, 1e-3));
    assertThat(Trial.run(own, Algorithms.FROST, rules, 1e3).ending())
        .isEqualTo(Curve.Ending.DIVERGED);
  }

  @Test
  void yLeavesTheFramesOnceItHasSettled() {
    List<Curve.Point> points =
        Trial.run(PROBLEM, Algorithms.FROST, Rules.of(1e-10, 500), 1e-5).points();
    Curve.Point earlier = points.get(points.size() - 10);
    Curve.Point last = points.get(points.size() - 1);
    assertThat(last.bytes() - earlier.bytes())
        .isEqualTo((last.rounds() - earlier.rounds()) * Double.BYTES * 2 * P);
  }

  @Test
  void frostAutoPaysForManyRoundsPerGradientAndForItsHessians() {
    Curve curve = StepSearch.tune(PROBLEM, Algorithms.FROST_AUTO, Rules.of(1e-10, 2_000)).curve();
    assertThat(curve.converged()).isTrue();
    assertThat(curve.last().hessians()).isBetween(1L, curve.last().gradients());
    long pass = PassPlan.of(PROBLEM.graph()).rounds();
    assertThat(curve.last().rounds() % pass).isZero();
    assertThat(curve.last().rounds() / pass)
        .as("a sum for each gradient, and a few to begin")
        .isBetween(curve.last().gradients(), curve.last().gradients() + 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"frost", "add-opt", "ab"})
  void theSearchComesCloseToTheBestOfAFineGrid(String name) {
    Rules rules = Rules.of(1e-8, 600);
    Algorithm method = Algorithms.named(name);
    Tuned tuned = StepSearch.tune(PROBLEM, method, rules);
    long fewest = Long.MAX_VALUE;
    for (double step = 1e-3; step < 1; step *= 1.1) {
      Curve curve = Trial.run(PROBLEM, method, rules, step);
      if (curve.converged()) fewest = Math.min(fewest, curve.last().rounds());
    }
    assertThat((double) tuned.curve().last().rounds()).isLessThan(1.1 * (double) fewest);
    assertThat(Trial.run(PROBLEM, method, rules, tuned.step())).isEqualTo(tuned.curve());
  }

  @Test
  @Tag("slow")
  void momentumIsTunedAndHelpsOnBadlyScaledData() {
    Problem problem = Synthetic.problem(Problems.graph("complete", 4, 1), 1, 1.3, 1);
    Rules rules = Rules.of(1e-6, 3_000);
    Tuned heavy = StepSearch.tune(problem, Algorithms.named("abm"), rules);
    assertThat(heavy.momentum()).isPositive();
    assertThat(heavy.curve().beats(StepSearch.tune(problem, Algorithms.named("ab"), rules).curve()))
        .isTrue();
  }
}
