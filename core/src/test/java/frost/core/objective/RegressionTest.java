package frost.core.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Model;
import frost.core.Problems;
import frost.core.Vectors;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RegressionTest {
  private static Regression objective(Model model, Dataset data, double l2) {
    return Regression.of(model, data, 3, l2, 2, 1.345);
  }

  private static Dataset weighted(Model model) {
    Dataset plain = Problems.data(model, 30, 4, 0, new Random(1));
    return new Dataset(plain.rows(), plain.labels(), new Random(2).doubles(30, 0.1, 3).toArray());
  }

  private static double[] point(Objective f) {
    return new Random(3).doubles(f.dimension(), -0.4, 0.4).toArray();
  }

  private static double[] gradient(Objective f, double[] x) {
    double[] out = new double[x.length];
    Arrays.fill(out, Double.NaN);
    f.gradient(x, out);
    return out;
  }

  private static double[] hessian(Objective f, double[] x) {
    double[] out = new double[x.length * (x.length + 1) / 2];
    Arrays.fill(out, Double.NaN);
    f.hessian(x, out);
    return out;
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void derivativesMatchFiniteDifferences(Model model) {
    for (double l2 : new double[] {0, 0.7}) {
      Regression f = objective(model, weighted(model), l2);
      double[] x = point(f);
      double[] slopes = new double[x.length];
      for (int j = 0; j < x.length; j++) {
        double[] above = x.clone();
        double[] below = x.clone();
        above[j] += 1e-6;
        below[j] -= 1e-6;
        slopes[j] = (f.value(above).orElseThrow() - f.value(below).orElseThrow()) / 2e-6;
      }
      assertThat(gradient(f, x)).containsExactly(slopes, within(1e-5));
      double[] differenced = new double[x.length * (x.length + 1) / 2];
      Differences.hessian(f, x, differenced);
      assertThat(hessian(f, x)).containsExactly(differenced, within(1e-5));
    }
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void theDiagonalAndCouplingAreEntriesOfTheHessian(Model model) {
    Regression f = objective(model, weighted(model), 0.7);
    double[] x = point(f);
    double[] full = new double[x.length * (x.length + 1) / 2];
    double[] diagonal = new double[x.length];
    double[] coupling = new double[x.length];
    f.cautiousHessian(x, 1, full);
    f.hessianDiagonal(x, diagonal);
    f.interceptCoupling(x, coupling);
    for (int j = 0; j < x.length; j++) {
      int intercept = j - j % 5 + 4;
      assertThat(diagonal[j]).isCloseTo(full[j * (j + 3) / 2], within(1e-10));
      if (j != intercept)
        assertThat(coupling[j]).isCloseTo(full[intercept * (intercept + 1) / 2 + j], within(1e-10));
    }
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void extremeScoresStayFinite(Model model) {
    Regression f = objective(model, weighted(model), 1);
    for (double scale : new double[] {1e3, -1e3, 1e30, -1e30}) {
      double[] x = Arrays.stream(point(f)).map(value -> value * scale).toArray();
      assertThat(f.value(x).orElseThrow()).isFinite();
      assertThat(Vectors.isFinite(gradient(f, x))).isTrue();
      assertThat(Vectors.isFinite(hessian(f, x))).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void sparseRowsWithAWeightOfTwoEqualDenseRowsGivenTwice(Model model) {
    Rows sparse =
        Rows.sparse(3, new int[] {0, 2, 2, 3}, new int[] {0, 2, 1}, new double[] {1.5, -2, 0.5});
    Regression a =
        objective(model, new Dataset(sparse, new double[] {1, 0, 1}, new double[] {2, 1, 1}), 1);
    Regression b =
        objective(
            model,
            Dataset.of(
                Rows.dense(4, 3, new double[] {1.5, 0, -2, 1.5, 0, -2, 0, 0, 0, 0, 0.5, 0}),
                new double[] {1, 1, 0, 1}),
            1);
    double[] x = point(a);
    assertThat(a.value(x).orElseThrow()).isCloseTo(b.value(x).orElseThrow(), within(1e-13));
    assertThat(gradient(a, x)).containsExactly(gradient(b, x), within(1e-13));
    assertThat(hessian(a, x)).containsExactly(hessian(b, x), within(1e-13));
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void theHessianCoversEveryBlockAndBatchOfRows(Model model) {
    for (int rows : new int[] {1, 3, 512, 1_027}) {
      Regression f = objective(model, Problems.data(model, rows, 4, 0, new Random(rows)), 1);
      double[] x = point(f);
      double[] differenced = new double[x.length * (x.length + 1) / 2];
      Differences.hessian(f, x, differenced);
      assertThat(hessian(f, x)).containsExactly(differenced, within(1e-5));
    }
  }

  @Test
  void smoothnessIsTheLargestCurvature() {
    Regression f =
        Regression.of(
            Model.LOGISTIC,
            Dataset.of(Rows.dense(2, 1, new double[] {1e7, -1e7}), new double[] {1, 0}),
            2,
            0,
            1,
            1);
    assertThat(Differences.smoothness(f)).isCloseTo(2e14 / 4, within(1e10));
  }
}
