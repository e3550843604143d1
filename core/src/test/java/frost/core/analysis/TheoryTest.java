package frost.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Model;
import frost.core.Problems;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Lockstep;
import frost.core.algorithm.Tuning;
import frost.core.graph.DirectedGraph;
import frost.core.objective.Regression;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The analysis against closed forms and plain computations. */
class TheoryTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 8, 32, 100})
  void aRingHasItsClosedForms(int n) {
    Mixing ring = new Mixing(Problems.graph("ring", n, 1));
    for (double weight : ring.perron()) assertThat(weight).isCloseTo(1.0 / n, within(1e-14));
    assertThat(ring.sigma()).isCloseTo(Math.cos(Math.PI / n), within(1e-12));
    assertThat(ring.dip().value()).isEqualTo(Math.pow(2, 1 - n));
    assertThat(ring.epsilon()).isCloseTo(1, within(1e-12));
    assertThat(ring.largestNorm()).isCloseTo(1, within(1e-9));
  }

  @Test
  void tinyPerronWeightsKeepTheirDigits() {
    Mixing mixing = new Mixing(Problems.graph("skewed", 120, 1));
    double[] pi = mixing.perron();
    // An agent in the middle is heard by its successor alone, and each keeps a third.
    for (int i = 2; i < 118; i++) assertThat(pi[i + 1] / pi[i]).isCloseTo(2, within(1e-11));
    assertThat(pi[2]).isBetween(1e-40, 1e-30);
    assertThat(mixing.sigma()).isBetween(0.5, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ring", "skewed", "complete", "random:0.2", "undirected:skewed"})
  void theDipAndRAreThoseOfTheEngine(String topology) {
    int n = 9;
    Problem problem = Synthetic.problem(Problems.graph(topology, n, 3), 1, 0, 1);
    Lockstep agents =
        new Lockstep(
            Algorithms.FROST,
            problem.graph(),
            problem.sites(),
            i -> problem.optimum(),
            i -> Tuning.ofStep(0));
    agents.begin(Directive.of(Directive.Action.WARM_UP));
    double dip = 1;
    long disagreeing = 0;
    for (int round = 1; round <= 800; round++) {
      agents.round();
      for (int j = 0; j < n; j++) {
        int entry = j;
        var column =
            IntStream.range(0, n).mapToDouble(i -> agents.frame(i)[entry]).summaryStatistics();
        if (column.getMin() == 0 || column.getMax() > 1.01 * column.getMin()) disagreeing = round;
        dip = Math.min(dip, agents.frame(j)[j]);
      }
    }
    Mixing mixing = new Mixing(problem.graph());
    assertThat(mixing.dip().value()).isCloseTo(dip, within(1e-8 * dip));
    assertThat(mixing.roundsToAgree(1e-2)).isEqualTo(disagreeing + 1);
    assertThat(mixing.perron()).containsExactly(agents.frame(0), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-5, 1e-3, 0.1, 10})
  void theGapIsOneMinusTheLargestEigenvalue(double step) {
    Theorem theorem =
        new Theorem(new Mixing(Problems.graph("skewed", 4, 1)), new Curvature(3, 1, 1));
    double[][] complement = theorem.complement(new double[] {step, step, step, step});
    DMatrixRMaj j =
        CommonOps_DDRM.subtract(CommonOps_DDRM.identity(3), new DMatrixRMaj(complement), null);
    var eigen = DecompositionFactory_DDRM.eig(3, false);
    assertThat(eigen.decompose(j)).isTrue();
    double radius =
        IntStream.range(0, 3)
            .mapToDouble(k -> eigen.getEigenvalue(k).getMagnitude())
            .max()
            .orElseThrow();
    assertThat(1 - theorem.gap(step)).isCloseTo(radius, within(1e-11 * radius));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ring", "skewed", "complete", "random:0.4"})
  void theBoundIsTightWhenOnlyTheFaintestAgentSteps(String topology) {
    Mixing mixing = new Mixing(Problems.graph(topology, 6, 1));
    Theorem theorem = new Theorem(mixing, new Curvature(5, 1, 1));
    double[] pi = mixing.perron();
    int faintest =
        IntStream.range(0, 6).boxed().min(Comparator.comparingDouble(i -> pi[i])).orElseThrow();
    double[] steps = new double[6];
    steps[faintest] = 1.001 * theorem.stepBound();
    assertThat(theorem.gap(steps)).isNegative();
  }

  @Test
  void curvatureIsTheHessiansExtremesAndACostWithoutAnyHasNoBound() {
    // Rows x = -a and a give the Hessian diag(2 a^2, 2).
    Regression wide = line(new double[] {-3, 0}, new double[] {3, 1});
    Regression narrow = line(new double[] {-0.5, 0}, new double[] {0.5, 1});
    DirectedGraph pair = Problems.graph("ring", 2, 1);
    Curvature both = Curvature.of(Problem.of(pair, List.of(wide, narrow), Model.LINEAR, 0));
    assertThat(new double[] {both.l(), both.mu(), both.pooledMu()})
        .containsExactly(new double[] {18, 0.5, 2}, within(1e-12));
    Curvature flat =
        Curvature.of(Problem.of(pair, List.of(wide, line(new double[] {1, 1})), Model.LINEAR, 0));
    assertThat(flat.mu()).isZero();
    assertThat(new Theorem(new Mixing(pair), flat).stepBound()).isZero();
  }

  @Test
  void theLargestStepOfALoneAgentIsTwoOverL() {
    Regression cost = line(new double[] {-3, 0}, new double[] {3, 1});
    Problem problem = Problem.of(Problems.graph("ring", 1, 1), List.of(cost), Model.LINEAR, 0);
    assertThat(StepLimit.of(problem, Rules.of(1e-8, 2_000)).orElseThrow())
        .isBetween(0.985 * 2 / 18, 2.0 / 18);
  }

  @Test
  void aLogisticRunCyclesJustAboveTheLargestStep() {
    Problem problem = Synthetic.problem(Problems.graph("random:0.4", 6, 1), 1, 0, 1);
    double limit = StepLimit.of(problem, Rules.of(1e-8, 2_000)).orElseThrow();
    Rules patient = Rules.of(1e-8, 30_000);
    assertThat(Trial.run(problem, Algorithms.FROST, patient, 0.97 * limit).converged()).isTrue();
    assertThat(Trial.run(problem, Algorithms.FROST, patient, 1.05 * limit).converged()).isFalse();
  }

  private static Regression line(double[]... rows) {
    return Regression.of(Model.LINEAR, Problems.of(List.of(rows)), 0, 0, 1, 0);
  }
}
