package frost.core.internal.solver;

import static frost.core.internal.solver.Cost.solve;
import static frost.core.internal.solver.Cost.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts on costs of one's own that are not convex, not defined everywhere, or wrong. */
class OwnCostsTest {
  private static final int POSES = 100;

  private static void assertEndsAt(Solve solve, double... expected) {
    assertThat(solve.ending()).isEqualTo(Verdict.Ending.LOCAL_MINIMUM);
    assertThat(solve.estimate()).containsExactly(expected, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSumOfRosenbrockValleys(boolean wholeHessian) {
    Solve solve =
        solve(
            wholeHessian,
            4,
            i ->
                new Cost(
                    new double[] {-1.2, 1},
                    x -> Math.pow(i - x[0], 2) + 100 * Math.pow(x[1] - x[0] * x[0], 2),
                    x ->
                        new double[] {
                          2 * (x[0] - i) - 400 * x[0] * (x[1] - x[0] * x[0]),
                          200 * (x[1] - x[0] * x[0])
                        }));
    assertEndsAt(solve, 1.5, 2.25);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDoubleWellIsLeftFromItsMaximum(boolean wholeHessian) {
    Solve solve =
        solve(
            wholeHessian,
            3,
            i ->
                new Cost(
                    new double[2],
                    x -> Math.pow(x[0] * x[0] - 3 - i, 2) + x[1] * x[1],
                    x -> new double[] {4 * x[0] * (x[0] * x[0] - 3 - i), 2 * x[1]}));
    assertEndsAt(solve, Math.copySign(2, solve.estimate()[0]), 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e4, -1e15})
  void aConstantInTheCostChangesNoBit(double constant) {
    IntFunction<Cost> plain =
        i ->
            new Cost(
                new double[] {8},
                x -> Math.log(Math.cosh(x[0] - i)),
                x -> new double[] {Math.tanh(x[0] - i)});
    Solve raised =
        solve(
            true,
            3,
            i ->
                new Cost(
                    new double[] {8},
                    x -> constant + plain.apply(i).function().applyAsDouble(x),
                    plain.apply(i).slope()));
    assertEndsAt(raised, 1);
    assertThat(raised.estimate()).isEqualTo(solve(true, 3, plain).estimate());
  }

  @Test
  void aStepBacksAwayFromABarrier() {
    assertEndsAt(
        solve(
            true,
            3,
            i ->
                new Cost(
                    new double[] {50},
                    x -> (1 + i) * x[0] - Math.log(x[0]),
                    x -> new double[] {1 + i - 1 / x[0]})),
        0.5);
  }

  @Test
  void aCostThatIsUndefinedAtTheStartIsBlamedOnItsAgent() {
    Solve solve =
        solve(
            true,
            3,
            i ->
                new Cost(
                    new double[1],
                    x -> i == 1 ? -Math.log(x[0]) : x[0] * x[0],
                    x -> new double[] {i == 1 ? -1 / x[0] : 2 * x[0]}));
    assertThat(solve.undefined()).containsExactly(1);
    assertThat(solve.ending()).isEqualTo(Verdict.Ending.UNDEFINED_AT_START);
  }

  @Test
  void aGradientThatIsNotTheValuesIsNoticed() {
    Solve solve =
        solve(
            true,
            3,
            i ->
                new Cost(
                    new double[1],
                    x -> Math.pow(x[0] - i - 1, 2),
                    x -> new double[] {(i == 2 ? 1 : 2) * (x[0] - i - 1)}));
    assertThat(solve.mismatched()).containsExactly(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void neitherAValleyNorAnEndlessSlopeIsCalledAMinimum(boolean wholeHessian) {
    Solve valley =
        solve(
            wholeHessian,
            3,
            i -> new Cost(new double[2], null, x -> vector(2, j -> x[0] + x[1] - i)));
    assertThat(valley.diagnosis()).isEqualTo("COLLINEAR " + List.of(0, 1));
    assertThat(
            solve(
                    wholeHessian,
                    3,
                    i -> new Cost(new double[1], null, x -> new double[] {-Math.exp(-x[0])}))
                .converged())
        .isFalse();
  }

  /** The second pose as seen from the first: ahead, to the left, and turned. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sighting(int from, int to, double[] seen) {}

  @Test
  @Tag("slow")
  void aPoseGraphFromItsOdometryEndsWhereGaussNewtonDoes() {
    Random random = new Random(1);
    // Two laps of a circle.
    double[] truth =
        vector(
            3 * POSES,
            j -> {
              double angle = 4 * Math.PI * Math.floorDiv(j, 3) / POSES;
              return j % 3 == 0
                  ? 8 * Math.sin(angle)
                  : j % 3 == 1 ? 8 - 8 * Math.cos(angle) : angle;
            });
    List<Sighting> sightings = new ArrayList<>();
    double[] odometry = new double[3 * POSES];
    for (int k = 1; k < POSES; k++) {
      for (int from :
          k >= POSES / 2 && k % 5 == 0 ? new int[] {k - 1, k - POSES / 2} : new int[] {k - 1}) {
        double[] exact = misfit(new Sighting(from, k, new double[3]), truth);
        sightings.add(
            new Sighting(from, k, vector(3, j -> exact[j] + 0.05 * random.nextGaussian())));
      }
    }
    for (Sighting step : sightings) {
      if (step.to != step.from + 1) continue;
      double turn = odometry[3 * step.from + 2];
      odometry[3 * step.to] =
          odometry[3 * step.from] + Math.cos(turn) * step.seen[0] - Math.sin(turn) * step.seen[1];
      odometry[3 * step.to + 1] =
          odometry[3 * step.from + 1]
              + Math.sin(turn) * step.seen[0]
              + Math.cos(turn) * step.seen[1];
      odometry[3 * step.to + 2] = turn + step.seen[2];
    }
    Solve solve =
        solve(
            true,
            4,
            i ->
                new Cost(
                    odometry,
                    null,
                    x ->
                        gradient(
                            sightings.stream().filter(each -> 4 * each.to / POSES == i).toList(),
                            x,
                            i == 0)));
    assertEndsAt(solve, gaussNewton(sightings, odometry));
  }

  private static double[] misfit(Sighting sighting, double[] x) {
    int a = 3 * sighting.from;
    int b = 3 * sighting.to;
    double cos = Math.cos(x[a + 2]);
    double sin = Math.sin(x[a + 2]);
    return new double[] {
      cos * (x[b] - x[a]) + sin * (x[b + 1] - x[a + 1]) - sighting.seen[0],
      cos * (x[b + 1] - x[a + 1]) - sin * (x[b] - x[a]) - sighting.seen[1],
      Math.IEEEremainder(x[b + 2] - x[a + 2] - sighting.seen[2], 2 * Math.PI)
    };
  }

  /** Of half the squared misfits. The first robot also holds the first pose at zero. */
  private static double[] gradient(List<Sighting> sightings, double[] x, boolean anchors) {
    double[] gradient = new double[x.length];
    if (anchors) System.arraycopy(x, 0, gradient, 0, 3);
    for (Sighting each : sightings) {
      double[] miss = misfit(each, x);
      double turn = x[3 * each.from + 2];
      double[] pull = {
        Math.cos(turn) * miss[0] - Math.sin(turn) * miss[1],
        Math.sin(turn) * miss[0] + Math.cos(turn) * miss[1],
        miss[2]
      };
      for (int j = 0; j < 3; j++) {
        gradient[3 * each.to + j] += pull[j];
        gradient[3 * each.from + j] -= pull[j];
      }
      gradient[3 * each.from + 2] +=
          miss[0] * (miss[1] + each.seen[1]) - miss[1] * (miss[0] + each.seen[0]);
    }
    return gradient;
  }

  /**
   * On the pooled misfits, with a Jacobian from their differences, so that it shares no gradient
   * with the agents.
   */
  private static double[] gaussNewton(List<Sighting> sightings, double[] start) {
    double[] x = start.clone();
    for (int iteration = 0; iteration < 12; iteration++) {
      DMatrixRMaj jacobian = new DMatrixRMaj(3 * sightings.size() + 3, x.length);
      DMatrixRMaj misses = new DMatrixRMaj(jacobian.numRows, 1);
      for (int row = 0; row < jacobian.numRows - 3; row++) {
        Sighting each = sightings.get(row / 3);
        misses.set(row, misfit(each, x)[row % 3]);
        for (int k = 0; k < 6; k++) {
          int j = 3 * (k < 3 ? each.from : each.to) + k % 3;
          double[] moved = x.clone();
          moved[j] = x[j] + 1e-5;
          double above = misfit(each, moved)[row % 3];
          moved[j] = x[j] - 1e-5;
          jacobian.set(row, j, (above - misfit(each, moved)[row % 3]) / 2e-5);
        }
      }
      for (int j = 0; j < 3; j++) {
        jacobian.set(jacobian.numRows - 3 + j, j, 1);
        misses.set(jacobian.numRows - 3 + j, x[j]);
      }
      DMatrixRMaj step = new DMatrixRMaj(x.length, 1);
      CommonOps_DDRM.solve(jacobian, misses, step);
      Vectors.addScaled(x, -1, step.data);
    }
    return x;
  }
}
