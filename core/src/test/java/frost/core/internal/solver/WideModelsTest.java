package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Model;
import frost.core.Problems;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Cores;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.WorkingCost;
import frost.core.objective.Constraints;
import frost.core.objective.Regression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Penalised models whose Hessian is dear. */
@Tag("slow")
class WideModelsTest {
  private static final List<Model> MODELS =
      List.of(Model.LINEAR, Model.LOGISTIC, Model.POISSON, Model.HUBER, Model.SOFTMAX);

  @Test
  void theCertificateWithoutAHessianNeverClaimsTooMuch() {
    int held = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      AwkwardTable table = new AwkwardTable(MODELS.get(seed % 5), AwkwardTable.Flaw.NONE, random);
      if (random.nextInt(4) == 0) table.withHugeCell();
      if (random.nextInt(4) == 0) table.withOddUnits();
      double l2 = Math.pow(10, random.nextInt(6) - 1);
      List<Regression> site = table.split(1, true, l2);
      int p = site.get(0).dimension();
      double[] l1 = new double[p];
      if (seed % 3 == 0 && table.model != Model.SOFTMAX) Arrays.fill(l1, 0, p - 1, 3);
      Constraints lasso = Constraints.NONE.l1(l1);
      Kinks kinks = Restrictions.of(p, Constraints.NONE, lasso).kinks();
      Solve newton = Solve.of(site, Solve.goal(1e-8, true, Goal.Figures.NONE, lasso));
      if (!newton.converged()) continue;
      double[] x = newton.estimate();

      ExactFit exact = new ExactFit(table.model, table.rows, l2, kinks, x);
      double push = Math.pow(10, -random.nextInt(9));
      for (int j = 0; j < p; j++)
        x[j] += push * random.nextGaussian() * newton.verdict().units()[j];
      ModelCost model = (ModelCost) WorkingCost.of(site.get(0), Cores.ONE);
      PooledCost cost = new PooledCost(model, ExactSum.alone());
      Point at = cost.at(x, null, 0, 0).point();
      if (at == null) continue;
      PenaltyCertificate certificate = new PenaltyCertificate(cost, model, at, kinks);
      for (double distance = 1e-10; distance < 10; distance *= 1.5) {
        if (!certificate.holdsWithin(distance * at.spread())) continue;
        assertThat(exact.distance(x)).as("seed " + seed).isLessThanOrEqualTo(distance);
        held++;
        break;
      }
    }
    assertThat(held).isGreaterThan(40);
  }

  @Test
  void sixHundredColumnsAreCertifiedWithoutAHessian() {
    assertCertifiedWithoutHessian(wide(Model.LOGISTIC, 600, 1), Constraints.NONE);
  }

  @Test
  void softmaxNeedsNoHessianEither() {
    assertCertifiedWithoutHessian(wide(Model.SOFTMAX, 200, 1), Constraints.NONE);
  }

  @Test
  void norDoColumnsInLargeUnits() {
    assertCertifiedWithoutHessian(wide(Model.LOGISTIC, 600, 1e4), Constraints.NONE);
  }

  @Test
  void norDoAnL1TermAndBounds() {
    double[] l1 = new double[601];
    double[] lower = new double[601];
    double[] upper = new double[601];
    Arrays.fill(l1, 0, 600, 0.3);
    Arrays.setAll(lower, j -> j < 600 ? -0.05 : Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    assertCertifiedWithoutHessian(
        wide(Model.LOGISTIC, 600, 1), Constraints.NONE.l1(l1).bounds(lower, upper));
  }

  private static void assertCertifiedWithoutHessian(
      List<Regression> sites, Constraints constraints) {
    Solve quick =
        Solve.of(
            sites,
            new Goal(
                1e-8,
                Goal.CurvatureChoice.LBFGS_FIRST,
                Goal.Figures.NONE,
                new double[0],
                constraints));
    assertThat(quick.ending()).isEqualTo(Verdict.Ending.CERTIFIED);
    assertThat(quick.hessians()).isZero();
    Solve newton =
        Solve.of(
            sites,
            new Goal(
                1e-8,
                Goal.CurvatureChoice.WHOLE_HESSIAN,
                Goal.Figures.NONE,
                quick.estimate(),
                constraints));
    for (int j = 0; j < quick.estimate().length; j++) {
      double size = Math.max(Math.abs(newton.estimate()[j]), newton.verdict().units()[j]);
      assertThat(quick.estimate()[j]).isCloseTo(newton.estimate()[j], within(1e-8 * size));
    }
  }

  @Test
  void aCheapHessianIsUsedFromTheStart() {
    List<Regression> sites = wide(Model.LOGISTIC, 330, 1);
    assertThat(solve(sites, Goal.CurvatureChoice.LBFGS_FIRST).estimate())
        .isEqualTo(solve(sites, Goal.CurvatureChoice.CHEAPER).estimate());
  }

  private static Solve solve(List<Regression> sites, Goal.CurvatureChoice choice) {
    return Solve.of(
        sites, new Goal(1e-8, choice, Goal.Figures.NONE, new double[0], Constraints.NONE));
  }

  private static List<Regression> wide(Model model, int columns, double largestUnit) {
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    for (int r = 0; r < 40; r++) {
      double[] row = random.doubles(columns + 1, -1, 1).toArray();
      Arrays.setAll(row, j -> row[j] * Math.pow(largestUnit, j % 5 / 4.0));
      row[columns] = r % (model == Model.SOFTMAX ? 3 : 2);
      rows.add(row);
    }
    return Problems.split(model, Problems.of(rows), 2, false, 1);
  }
}
