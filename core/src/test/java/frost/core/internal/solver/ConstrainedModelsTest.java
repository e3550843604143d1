package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Model;
import frost.core.Problems;
import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.objective.Constraints;
import frost.core.objective.Dataset;
import frost.core.objective.Regression;
import frost.core.objective.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * L1 terms and bounds on the built-in models. -Dfrost.verdicts and -Dfrost.seed work as in {@link
 * VerdictsTest}.
 */
class ConstrainedModelsTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static Solve solve(
      List<Regression> sites, Constraints constraints, boolean wholeHessian) {
    return Solve.of(sites, Solve.goal(1e-8, wholeHessian, Goal.Figures.NONE, constraints));
  }

  private static Constraints lasso(int p, int width, double l1) {
    return Constraints.NONE.l1(
        IntStream.range(0, p).mapToDouble(j -> j % width == width - 1 ? 0 : l1).toArray());
  }

  @Test
  @Tag("slow")
  void theAnswerIsTheOptimumWithItsZerosAndBoundsExact() {
    SeedSweep.of(150, ConstrainedModelsTest::check).assertRare("unresolved", 50);
  }

  private static String check(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    AwkwardTable table =
        new AwkwardTable(List.of(Model.values()).get(seed % 5), AwkwardTable.Flaw.NONE, random);
    if (random.nextInt(4) == 0) table.withHugeCell();
    if (random.nextBoolean()) table.withOddUnits();
    boolean bounded = random.nextBoolean();
    double l1 = bounded && random.nextBoolean() ? 0 : Math.pow(10, 2.5 * random.nextDouble() - 1);
    double l2 = random.nextInt(3) == 0 || (l1 == 0 && table.model == Model.SOFTMAX) ? 1 : 0;
    List<Regression> sites = table.split(1 + random.nextInt(6), random.nextBoolean(), l2);
    int p = sites.get(0).dimension();
    int width = table.rows.get(0).length;
    double[] lower = new double[p];
    double[] upper = new double[p];
    for (int j = 0; j < width; j++) {
      int kind = bounded && j < width - 1 ? random.nextInt(j == 0 ? 3 : 5) : 4;
      double limit = 0.3 / Math.abs(table.rows.get(0)[j] - table.rows.get(3)[j]);
      for (int at = j; at < p; at += width) {
        lower[at] = kind == 0 ? 0 : kind == 1 ? -limit : -OPEN;
        upper[at] = kind == 2 ? 0 : kind == 1 ? limit : OPEN;
      }
    }
    Constraints constraints = lasso(p, width, l1).bounds(lower, upper);
    Solve solve = solve(sites, constraints, true);
    String what = table.model + " l1=" + l1 + " l2=" + l2 + " " + solve.ending();
    if (Boolean.getBoolean("frost.trace"))
      System.out.println(
          "-> " + what + Arrays.toString(solve.estimate()) + Arrays.toString(table.rows.get(0)));
    if (solve.unresolved()) return "unresolved";
    assertThat(solve.converged()).as(what).isTrue();
    if (solve.ending() == Verdict.Ending.CONDITIONS) return "optimality conditions";

    double[] x = solve.estimate();
    Kinks kinks = Restrictions.of(p, Constraints.NONE, constraints).kinks();
    ExactFit exact = new ExactFit(table.model, table.rows, l2, kinks, x);
    assertThat(exact.distance(x)).as(what).isLessThanOrEqualTo(1e-8);
    for (int j = 0; j < p; j++) {
      assertThat(x[j]).as(what).isBetween(lower[j], upper[j]);
      double weight = j % width == width - 1 ? 0 : l1;
      if (!kinks.isKink(j, x[j])) {
        assertThat(exact.optimum[j])
            .as(what)
            .isStrictlyBetween(
                weight > 0 && x[j] > 0 ? 0 : lower[j], weight > 0 && x[j] < 0 ? 0 : upper[j]);
        continue;
      }
      // Neither way off the kink leads downhill.
      if (x[j] < upper[j])
        assertThat(exact.gradient[j] + (x[j] >= 0 ? weight : -weight)).as(what).isNotNegative();
      if (x[j] > lower[j])
        assertThat(exact.gradient[j] + (x[j] > 0 ? weight : -weight))
            .as(what)
            .isLessThanOrEqualTo(0);
    }
    return (solve.ending() == Verdict.Ending.CERTIFIED) ? "certified" : "estimated";
  }

  @Test
  @Tag("slow")
  void aLassoOfFiftyThousandSparseFeaturesMeetsItsConditions() {
    int features = 50_000;
    List<Regression> sites = Problems.split(Model.LOGISTIC, sparse(2_000, features), 2, true, 0);
    Solve solve = solve(sites, lasso(features + 1, features + 1, 1), false);
    assertThat(solve.converged()).isTrue();
    assertThat(solve.ending()).isEqualTo(Verdict.Ending.CONDITIONS);
    assertConditions(sites, solve.estimate(), 1);
    assertThat(Arrays.stream(solve.estimate()).filter(entry -> entry != 0).count())
        .isBetween(20L, 2_000L);
  }

  @Test
  void withMoreFeaturesThanRowsBothKindsOfCurvatureAgree() {
    for (Model model : List.of(Model.LINEAR, Model.LOGISTIC, Model.POISSON, Model.HUBER)) {
      Random random = new Random(model.label().length());
      List<double[]> rows = new ArrayList<>();
      for (int r = 0; r < 30; r++) {
        double[] row = random.doubles(61, -1, 2).toArray();
        row[60] = row[0] + row[1] - row[2] + random.nextGaussian() > 0.5 ? 1 : 0;
        rows.add(row);
      }
      List<Regression> sites = Problems.split(model, Problems.of(rows), 3, false, 0);
      Solve newton = solve(sites, lasso(61, 61, 0.3), true);
      Solve lbfgs = solve(sites, lasso(61, 61, 0.3), false);
      assertThat((newton.ending() == Verdict.Ending.CERTIFIED))
          .as(model + " " + newton.ending())
          .isTrue();
      assertThat(lbfgs.converged()).as(model + " " + lbfgs.ending()).isTrue();
      assertConditions(sites, newton.estimate(), 0.3);
      assertThat(lbfgs.estimate()).containsExactly(newton.estimate(), within(1e-6));
    }
  }

  @Test
  void aLassoOnTwinColumnsSaysThatItsOptimumIsNotUnique() {
    AwkwardTable table =
        new AwkwardTable(Model.LOGISTIC, AwkwardTable.Flaw.DEPENDENT_COLUMNS, new Random(1));
    int width = table.rows.get(0).length;
    for (double[] row : table.rows) row[width - 2] = row[0];
    List<Regression> sites = table.split(3, true, 0);
    Solve solve = solve(sites, lasso(width, width, 0.01), true);
    assertThat(solve.converged()).isTrue();
    assertThat((solve.ending() == Verdict.Ending.CERTIFIED)).isFalse();
    assertThat(solve.verdict().parameters()).containsExactly(0, width - 2);
    assertConditions(sites, solve.estimate(), 0.01);
  }

  @Test
  void aBoundEndsSeparationOnlyOnItsOwnSide() {
    AwkwardTable table =
        new AwkwardTable(Model.LOGISTIC, AwkwardTable.Flaw.SEPARATING_THRESHOLD, new Random(2));
    int width = table.rows.get(0).length;
    double[] lower = new double[width];
    double[] upper = new double[width];
    Arrays.fill(lower, -OPEN);
    Arrays.fill(upper, OPEN);
    lower[0] = 0;
    assertThat(
            solve(table.split(3, false, 0), Constraints.NONE.bounds(lower, upper), true)
                .diagnosis())
        .isEqualTo("SEPARABLE " + List.of(0));
    upper[0] = 3;
    Solve held = solve(table.split(3, false, 0), Constraints.NONE.bounds(lower, upper), true);
    assertThat((held.ending() == Verdict.Ending.CERTIFIED)).isTrue();
    assertThat(held.estimate()[0]).isEqualTo(3);
  }

  @Test
  void boundsDoNotHideDependentColumns() {
    AwkwardTable table =
        new AwkwardTable(Model.LINEAR, AwkwardTable.Flaw.DEPENDENT_COLUMNS, new Random(3));
    int width = table.rows.get(0).length;
    double[] upper = DoubleStream.generate(() -> 100).limit(width).toArray();
    upper[width - 1] = OPEN;
    Constraints box =
        Constraints.NONE.bounds(Arrays.stream(upper).map(limit -> -limit).toArray(), upper);
    assertThat(solve(table.split(3, false, 0), box, true).diagnosis())
        .isEqualTo("COLLINEAR " + table.culprits);
  }

  private static void assertConditions(List<Regression> sites, double[] x, double l1) {
    double[] pooled = new double[x.length];
    for (Regression site : sites) {
      double[] own = new double[x.length];
      site.gradient(x, own);
      Vectors.addScaled(pooled, 1, own);
    }
    double worst = 0;
    for (int j = 0; j < x.length - 1; j++)
      worst =
          Math.max(
              worst,
              x[j] == 0 ? Math.abs(pooled[j]) - l1 : Math.abs(pooled[j] + l1 * Math.signum(x[j])));
    assertThat(worst / l1).isLessThan(1e-7);
    assertThat(pooled[x.length - 1]).isCloseTo(0, within(1e-6));
  }

  /** Words in documents: a few features are common, and most are rare. */
  private static Dataset sparse(int count, int features) {
    Random random = new Random(1);
    int[] starts = new int[count + 1];
    List<Integer> columns = new ArrayList<>();
    double[] labels = new double[count];
    for (int r = 0; r < count; r++) {
      int[] words =
          random
              .doubles(40)
              .mapToInt(u -> (int) Math.pow(features, u) - 1)
              .distinct()
              .sorted()
              .toArray();
      Arrays.stream(words).forEach(columns::add);
      starts[r + 1] = columns.size();
      labels[r] =
          Arrays.stream(words).filter(word -> word < 100).map(word -> word % 2 == 0 ? 1 : -1).sum()
                      + random.nextGaussian()
                  > 0
              ? 1
              : 0;
    }
    double[] ones = DoubleStream.generate(() -> 1).limit(columns.size()).toArray();
    return new Dataset(
        Rows.sparse(features, starts, columns.stream().mapToInt(j -> j).toArray(), ones),
        labels,
        Arrays.copyOf(ones, count));
  }
}
