package frost.core.convergence;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.Model;
import frost.core.Problems;
import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Engine;
import frost.core.algorithm.Lockstep;
import frost.core.algorithm.Tuning;
import frost.core.graph.DirectedGraph;
import frost.core.objective.Dataset;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PilotTest {
  private record Flight(Decision ending, List<double[]> estimates, long rounds) {
    double error(double[] optimum) {
      return estimates.stream().mapToDouble(x -> Vectors.distance(x, optimum)).max().orElseThrow()
          / Vectors.norm(optimum);
    }
  }

  private static Flight fly(
      Algorithm algorithm,
      DirectedGraph graph,
      List<? extends Objective> sites,
      Model model,
      double l2,
      double step,
      double tolerance,
      boolean full) {
    Lockstep agents =
        new Lockstep(
            algorithm,
            graph,
            sites,
            i -> new double[sites.get(0).dimension()],
            i -> new Tuning(step, 0, false, full));
    Pilot pilot =
        Pilot.of(
            algorithm, new Plan(model, l2 > 0, full, false, tolerance, graph.diameter(), 0, 0));
    long limit = algorithm.takesStep() ? 20_000 : 1_000_000;
    long rounds = 0;
    while (true) {
      Decision decision = pilot.next(new Summary(agents.observe()), limit - rounds);
      if (!(decision instanceof Decision.Stage stage))
        return new Flight(decision, agents.estimates(), rounds);
      agents.begin(stage.directive());
      for (long k = 0; k < stage.rounds(); k++) agents.round();
      rounds += stage.rounds();
    }
  }

  private static Flight auto(Model model, Dataset data, double l2) {
    return fly(
        Algorithms.FROST_AUTO,
        Problems.graph("ring", 3, 1),
        Problems.split(model, data, 3, true, l2),
        model,
        l2,
        0,
        1e-8,
        true);
  }

  @Test
  @Tag("slow")
  void convergedMeansNearTheOptimumOnRandomProblems() {
    int cases = Integer.getInteger("frost.problems", 200);
    List<String> unconverged = new ArrayList<>();
    for (int seed = 0; seed < cases; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Model model = List.of(Model.values()).get(seed % 5);
      int n = 1 + random.nextInt(10);
      double l2 = new double[] {0, 1e-3, 1, 100}[random.nextInt(4)];
      double tolerance = new double[] {1e-3, 1e-5, 1e-8, 1e-8}[random.nextInt(4)];
      boolean full = random.nextInt(5) > 0 || l2 == 0;
      String topology =
          List.of("ring", "skewed", "exponential", "complete", "random:0.3").get(random.nextInt(5));
      Dataset data =
          Problems.data(
              model, 80 + random.nextInt(100), 1 + random.nextInt(8), random.nextInt(9), random);
      Flight flight =
          fly(
              Algorithms.FROST_AUTO,
              Problems.graph(topology, n, seed),
              Problems.split(model, data, n, random.nextBoolean(), l2),
              model,
              l2,
              0,
              tolerance,
              full);
      String label =
          "seed "
              + seed
              + " "
              + model
              + " full="
              + full
              + " l2="
              + l2
              + " "
              + topology
              + n
              + " "
              + flight.ending;
      if (flight.ending instanceof Decision.Converged) {
        assertThat(flight.error(Problems.optimum(model, data, l2, flight.estimates.get(0))))
            .as(label)
            .isLessThan(10 * tolerance);
      } else {
        unconverged.add(label);
      }
    }
    assertThat(unconverged).hasSizeLessThanOrEqualTo(cases / 100);
  }

  @Test
  void aStepMethodIsNeverCalledConvergedWhileASlowDirectionRemains() {
    int converged = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Dataset data = Problems.data(Model.LINEAR, 24, 2, 4 * (seed % 3), random);
      List<Regression> sites = Problems.split(Model.LINEAR, data, 3, false, 0);
      double step =
          sites.stream().mapToDouble(site -> Engine.derivedStep(site, 3)).min().orElseThrow() / 8;
      Flight flight =
          fly(
              Algorithms.FROST,
              Problems.graph("ring", 3, 1),
              sites,
              Model.LINEAR,
              0,
              step,
              1e-4,
              true);
      if (flight.ending instanceof Decision.Converged) {
        converged++;
        assertThat(flight.error(Problems.optimum(Model.LINEAR, data, 0, new double[3])))
            .isLessThan(1.1e-4);
      } else {
        assertThat(flight.ending).isInstanceOf(Decision.OutOfRounds.class);
      }
    }
    assertThat(converged).isBetween(10, 29);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-15, 1, OutOfRounds",
    "1e3, 1, Diverged",
    "1e3, 0, Diverged",
    "1, 0, Diverged",
    "0.003, 1, Converged"
  })
  void stepsEndInTheirOutcome(double step, double l2, String ending) {
    Dataset data = Problems.data(Model.LOGISTIC, 60, 3, 0, new Random(3));
    Flight flight =
        fly(
            Algorithms.FROST,
            Problems.graph("ring", 3, 1),
            Problems.split(Model.LOGISTIC, data, 3, true, l2),
            Model.LOGISTIC,
            l2,
            step,
            1e-8,
            true);
    assertThat(flight.ending.getClass().getSimpleName()).isEqualTo(ending);
  }

  @Test
  @Tag("slow")
  void lbfgsIsNotFooledByDirectionsThatOnlyThePenaltyCurves() {
    int converged = 0;
    for (int seed = 0; seed < 6; seed++) {
      Dataset data = Problems.data(Model.LINEAR, 12, 40, 4 + seed, new Random(seed));
      Flight flight =
          fly(
              Algorithms.FROST_AUTO,
              Problems.graph("complete", 2, 1),
              Problems.split(Model.LINEAR, data, 2, false, 1),
              Model.LINEAR,
              1,
              0,
              1e-4,
              false);
      double error = flight.error(Problems.optimum(Model.LINEAR, data, 1, new double[41]));
      if (!(flight.ending instanceof Decision.Converged)) continue;
      converged++;
      assertThat(error).as("seed " + seed).isLessThan(10 * 1e-4);
    }
    assertThat(converged).isGreaterThanOrEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void moneyColumnsAndLabelsNeedNoScaling(Model model) {
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      List<double[]> table = new ArrayList<>();
      for (int r = 0; r < 400; r++) {
        double price = 4e6 * Math.exp(random.nextGaussian() / 2);
        double label =
            model == Model.LINEAR || model == Model.HUBER
                ? price / 10 + 5e4 * random.nextGaussian()
                : random.nextInt(model == Model.LOGISTIC ? 2 : 3);
        table.add(
            new double[] {
              20 + random.nextInt(50), price, 6e4 + 2e4 * random.nextGaussian(), label
            });
      }
      assertThat(auto(model, Problems.of(table), seed % 2).ending)
          .as("seed " + seed)
          .isInstanceOf(Decision.Converged.class);
    }
  }

  @Test
  void collinearColumnsAreNamed() {
    Random random = new Random(1);
    List<double[]> table = new ArrayList<>();
    for (int r = 0; r < 50; r++) {
      double a = random.nextGaussian();
      double b = 1e3 * random.nextGaussian();
      table.add(new double[] {a, random.nextGaussian(), b, 3 * a - b / 700, r % 2});
    }
    for (Model model : List.of(Model.LINEAR, Model.LOGISTIC, Model.POISSON, Model.HUBER)) {
      assertThat(auto(model, Problems.of(table), 0).ending)
          .isEqualTo(new Decision.Collinear(List.of(0, 2, 3)));
      assertThat(auto(model, Problems.of(table), 1).ending).isInstanceOf(Decision.Converged.class);
    }
  }

  @Test
  void separableClassesAreNamed() {
    Random random = new Random(1);
    List<double[]> wholly = new ArrayList<>();
    List<double[]> partly = new ArrayList<>();
    for (int r = 0; r < 60; r++) {
      double a = random.nextGaussian();
      wholly.add(new double[] {a, random.nextGaussian(), a > 0 ? 1 : 0});
      partly.add(new double[] {a, r < 5 ? 1 : 0, r < 5 ? 0 : random.nextInt(2)});
    }
    assertThat(auto(Model.LOGISTIC, Problems.of(wholly), 0).ending)
        .isInstanceOf(Decision.Separable.class);
    assertThat(auto(Model.LOGISTIC, Problems.of(partly), 0).ending)
        .isEqualTo(new Decision.Separable(List.of(1)));
    assertThat(auto(Model.POISSON, Problems.of(partly), 0).ending)
        .isEqualTo(new Decision.Separable(List.of(1)));
    assertThat(auto(Model.LOGISTIC, Problems.of(wholly), 1e-6).ending)
        .isInstanceOf(Decision.Converged.class);
  }

  @Test
  void anOptimumAtZeroConverges() {
    List<double[]> table = new ArrayList<>();
    for (int label = 0; label < 2; label++) {
      for (int r = 0; r < 10; r++) table.add(new double[] {0.1 * r, Math.sin(r), label});
    }
    Flight flight = auto(Model.LOGISTIC, Problems.of(table), 1);
    assertThat(flight.ending).isInstanceOf(Decision.Converged.class);
    assertThat(Vectors.norm(flight.estimates.get(0))).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aGradientAloneIsEnough(boolean full) {
    Dataset data = Problems.data(Model.POISSON, 90, 4, 1, new Random(5));
    List<Objective> sites = new ArrayList<>();
    for (Regression site : Problems.split(Model.POISSON, data, 3, true, 1)) {
      sites.add(
          new Objective() {
            @Override
            public int dimension() {
              return site.dimension();
            }

            @Override
            public void gradient(double[] x, double[] out) {
              site.gradient(x, out);
            }
          });
    }
    Flight flight =
        fly(Algorithms.FROST_AUTO, Problems.graph("ring", 3, 1), sites, null, 0, 0, 1e-8, full);
    assertThat(flight.ending).isInstanceOf(Decision.Converged.class);
    assertThat(flight.error(Problems.optimum(Model.POISSON, data, 1, new double[5])))
        .isLessThan(1e-7);
  }
}
