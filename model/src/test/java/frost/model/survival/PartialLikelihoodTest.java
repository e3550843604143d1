package frost.model.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Vectors;
import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Cores;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Margins;
import frost.core.internal.cost.Sample;
import frost.core.internal.cost.Triangles;
import frost.core.objective.Dataset;
import frost.core.objective.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PartialLikelihoodTest {
  private static final int ROWS = 14;
  private static final int WIDTH = 2;

  /** Rows with tied times, weights, offsets and two strata. An odd seed brings late entry. */
  private static final class Cohort {
    final double[] values = new double[ROWS * WIDTH];
    final double[] times = new double[ROWS];
    final double[] starts = new double[ROWS];
    final double[] events = new double[ROWS];
    final double[] weights = new double[ROWS];
    final double[] offsets = new double[ROWS];
    final int[] strata = new int[ROWS];
    final double[] x;

    Cohort(long seed) {
      Random random = new Random(seed);
      Arrays.setAll(values, i -> random.nextGaussian());
      Arrays.setAll(times, i -> 1 + random.nextInt(5));
      Arrays.setAll(events, i -> random.nextInt(4) > 0 ? 1 : 0);
      Arrays.setAll(weights, i -> 0.5 + random.nextDouble());
      Arrays.setAll(offsets, i -> random.nextGaussian());
      Arrays.setAll(strata, i -> random.nextInt(2));
      x = new double[] {random.nextGaussian(), random.nextGaussian()};
      if (seed % 2 != 0) Arrays.setAll(starts, i -> random.nextInt((int) times[i]));
    }

    boolean atRisk(int row, int event) {
      return strata[row] == strata[event]
          && starts[row] < times[event]
          && times[event] <= times[row];
    }

    PartialLikelihood likelihood(int... clusters) {
      return PartialLikelihood.of(
          new Sample(
              new Dataset(Rows.dense(ROWS, WIDTH, values), events, weights),
              new Layout(WIDTH, 1, false),
              offsets,
              clusters),
          FollowUp.of(starts, times, strata));
    }

    /** Efron's formula as it is defined, event by event. */
    double loss(double[] at) {
      double loss = 0;
      for (int i = 0; i < ROWS; i++) {
        if (events[i] == 0) continue;
        double atRisk = 0;
        double tiedHazard = 0;
        double tiedWeight = 0;
        int tied = 0;
        int earlier = 0;
        for (int j = 0; j < ROWS; j++) {
          if (!atRisk(j, i)) continue;
          atRisk += weights[j] * Math.exp(score(j, at));
          if (times[j] > times[i] || events[j] == 0) continue;
          tiedHazard += weights[j] * Math.exp(score(j, at));
          tiedWeight += weights[j];
          tied++;
          if (j < i) earlier++;
        }
        loss +=
            tiedWeight / tied * Math.log(atRisk - tiedHazard * earlier / tied)
                - weights[i] * score(i, at);
      }
      return loss;
    }

    private double score(int row, double[] at) {
      return values[row * WIDTH] * at[0] + values[row * WIDTH + 1] * at[1] + offsets[row];
    }
  }

  @Property(seed = "1", tries = 200)
  void valueGradientAndHessianAreEfrons(@ForAll long seed) {
    Cohort cohort = new Cohort(seed);
    PartialLikelihood likelihood = cohort.likelihood();
    Likelihood.Evaluation here = likelihood.evaluate(cohort.x, Cores.ONE);
    assertThat(here.value()).isCloseTo(cohort.loss(cohort.x), within(1e-11));
    double[] hessian = likelihood.hessian(cohort.x, 0, Cores.ONE);
    for (int j = 0; j < WIDTH; j++) {
      double[] up = cohort.x.clone();
      double[] down = cohort.x.clone();
      up[j] += 1e-5;
      down[j] -= 1e-5;
      assertThat(here.gradient()[j])
          .isCloseTo((cohort.loss(up) - cohort.loss(down)) / 2e-5, within(1e-7));
      for (int i = 0; i < WIDTH; i++) {
        double change =
            likelihood.evaluate(up, Cores.ONE).gradient()[i]
                - likelihood.evaluate(down, Cores.ONE).gradient()[i];
        assertThat(hessian[Triangles.at(i, j)]).isCloseTo(change / 2e-5, within(1e-7));
      }
      assertThat(likelihood.diagonalAndCoupling(cohort.x)[j])
          .isCloseTo(hessian[Triangles.at(j, j)], within(1e-12));
    }
  }

  @Property(seed = "2", tries = 100)
  void theRowsSharesAddUpToTheGradient(@ForAll long seed) {
    Cohort cohort = new Cohort(seed);
    PartialLikelihood oneCluster = cohort.likelihood(new int[ROWS]);
    double[] expected = new double[Triangles.size(WIDTH)];
    Triangles.addOuter(expected, 1, oneCluster.evaluate(cohort.x, Cores.ONE).gradient());
    assertThat(oneCluster.gradientProducts(cohort.x)).containsExactly(expected, within(1e-10));
  }

  /** The norm is Euclidean here, so that a leverage is a squared length. */
  @Property(seed = "3", tries = 500)
  void curvatureWithinABallKeepsToWhatTheDoubtAllows(@ForAll long seed) {
    Random random = new Random(seed);
    Cohort cohort = new Cohort(random.nextLong());
    cohort.values[0] *= Math.pow(10, random.nextInt(5));
    PartialLikelihood likelihood = cohort.likelihood();
    double radius = Math.pow(10, -1 - 3 * random.nextDouble());
    double allowed = 0.25;
    double doubt =
        likelihood.doubt(
            new Ball(
                cohort.x,
                0,
                cohort.x,
                radius,
                new double[] {1, 1},
                v -> Vectors.dot(v, v),
                allowed));
    double[] measured = likelihood.hessian(cohort.x, 0, Cores.ONE);
    for (double angle = 0; angle < 2 * Math.PI && doubt <= allowed; angle += 0.5) {
      double[] there =
          likelihood.hessian(
              new double[] {
                cohort.x[0] + radius * Math.cos(angle), cohort.x[1] + radius * Math.sin(angle)
              },
              0,
              Cores.ONE);
      double[] along = {random.nextGaussian(), random.nextGaussian()};
      double before = Vectors.dot(along, Triangles.times(measured, along));
      assertThat(Vectors.dot(along, Triangles.times(there, along)))
          .isCloseTo(before, within(allowed * before + doubt * Vectors.dot(along, along)));
    }
  }

  @Test
  void anOutlierThatDiesFirstNeitherOverflowsNorCastsDoubt() {
    Cohort cohort = new Cohort(4);
    double[] x = {0.5, 0.5};
    cohort.times[0] = 0.1;
    cohort.events[0] = 0;
    double[] without = cohort.likelihood().hessian(x, 0, Cores.ONE);
    cohort.events[0] = 1;
    cohort.values[0] = 1e10;
    assertThat(cohort.likelihood().hessian(x, 0, Cores.ONE))
        .containsExactly(without, within(1e-12));
    assertThat(
            cohort
                .likelihood()
                .doubt(new Ball(x, 0, x, 1e-6, new double[] {1, 1}, v -> Vectors.dot(v, v), 0.25)))
        .isZero();
  }

  @Test
  void aHugeHazardThatLeavesTheRiskSetTakesNoDigitWithIt() {
    Cohort cohort = new Cohort(7);
    double[] x = {0.5, 0.5};
    cohort.starts[0] = 2.4;
    cohort.times[0] = 2.5;
    cohort.events[0] = 0;
    PartialLikelihood without = cohort.likelihood();
    double[] hessian = without.hessian(x, 0, Cores.ONE);
    double[] gradient = without.evaluate(x, Cores.ONE).gradient();
    cohort.events[0] = 1;
    cohort.values[0] = 1e10;
    assertThat(cohort.likelihood().hessian(x, 0, Cores.ONE))
        .containsExactly(hessian, within(1e-12));
    assertThat(cohort.likelihood().evaluate(x, Cores.ONE).gradient())
        .containsExactly(gradient, within(1e-12));
  }

  @Property(seed = "4", tries = 200)
  void marginsAndExpectedEventsGoByTheRowsAtRisk(@ForAll long seed) {
    Cohort cohort = new Cohort(seed);
    double[] scores = new double[ROWS];
    Arrays.setAll(scores, row -> cohort.score(row, cohort.x));
    double[] expected = new double[ROWS];
    double gain = 0;
    double resistance = 0;
    for (int i = 0; i < ROWS; i++) {
      if (cohort.events[i] == 0) continue;
      int event = i;
      int[] atRisk = IntStream.range(0, ROWS).filter(j -> cohort.atRisk(j, event)).toArray();
      double total =
          Arrays.stream(atRisk).mapToDouble(j -> cohort.weights[j] * Math.exp(scores[j])).sum();
      for (int j : atRisk) {
        expected[j] += cohort.weights[i] * Math.exp(scores[j]) / total;
        gain = Math.max(gain, cohort.values[i * WIDTH] - cohort.values[j * WIDTH]);
        resistance = Math.max(resistance, cohort.values[j * WIDTH] - cohort.values[i * WIDTH]);
      }
    }
    assertThat(
            FollowUp.of(cohort.starts, cohort.times, cohort.strata)
                .expectedEvents(cohort.events, cohort.weights, scores))
        .containsExactly(expected, within(1e-12));
    Margins margins = cohort.likelihood().margins(cohort.x, new double[] {1, 0});
    assertThat(margins.gain()).isCloseTo(gain, within(1e-12));
    assertThat(margins.resistance()).isCloseTo(resistance, within(1e-12));
  }

  @Property(seed = "5", tries = 50)
  void aColumnThatOnlyTellsThePeriodHasNoCurvatureAtAll(@ForAll long seed) {
    Cohort cohort = new Cohort(seed);
    for (int row = 0; row < ROWS; row++) {
      cohort.starts[row] = cohort.times[row] > 2 ? 2 : 0;
      cohort.values[row * WIDTH] = 0.1 + cohort.starts[row];
    }
    assertThat(cohort.likelihood().hessian(cohort.x, 0, Cores.ONE)[0]).isZero();
  }

  @Test
  void aColumnThatOrdersTheEventsMeetsNoResistance() {
    Cohort cohort = new Cohort(5);
    for (int row = 0; row < ROWS; row++) cohort.values[row * WIDTH] = -cohort.times[row];
    Margins ordering = cohort.likelihood().margins(cohort.x, new double[] {1, 0});
    assertThat(ordering.resistance()).isZero();
    assertThat(ordering.gain()).isPositive();
    assertThat(cohort.likelihood().margins(cohort.x, new double[] {0, 1}).resistance())
        .isPositive();
  }

  @Test
  void concordanceCountsPairsWhoseOrderIsKnown() {
    List<Concordance.Subject> subjects =
        List.of(
            new Concordance.Subject(0, 0, 1, true, 3, 1),
            new Concordance.Subject(0, 0, 2, true, 1, 1),
            new Concordance.Subject(0, 0, 2, false, 1, 2),
            new Concordance.Subject(0, 0, 3, true, 2, 1),
            new Concordance.Subject(1, 0, 9, true, 9, 1));
    // The first beats weights of 4. The second ties with a weight of 2, and loses to one of 1.
    assertThat(new Concordance(subjects).value()).isEqualTo((4 + 1) / 7.0);
  }
}
