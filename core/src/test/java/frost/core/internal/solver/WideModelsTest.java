package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Model;
import frost.core.Problems;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Cores;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.WorkingCost;
import frost.core.objective.Constraints;
import frost.core.objective.Regression;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Penalised models whose Hessian is dear. */
@Tag("slow")
class WideModelsTest {
  private static final List<Model> ONE_SCORE =
      List.of(Model.LINEAR, Model.LOGISTIC, Model.POISSON, Model.HUBER);

  @Test
  void theCertificateWithoutAHessianNeverClaimsTooMuch() {
    int held = 0;
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      AwkwardTable table =
          new AwkwardTable(ONE_SCORE.get(seed % 4), AwkwardTable.Flaw.NONE, random);
      if (random.nextInt(4) == 0) table.withHugeCell();
      if (random.nextInt(4) == 0) table.withOddUnits();
      double l2 = Math.pow(10, random.nextInt(6) - 1);
      List<Regression> site = table.split(1, true, l2);
      Solve newton = Solve.of(site, Goal.of(1e-8));
      if (!newton.converged()) continue;
      double[] x = newton.estimate();
      int p = x.length;
      ExactFit exact =
          new ExactFit(
              table.model,
              table.rows,
              l2,
              Restrictions.of(p, Constraints.NONE, Constraints.NONE).kinks(),
              x);
      double push = Math.pow(10, -random.nextInt(9));
      for (int j = 0; j < p; j++)
        x[j] += push * random.nextGaussian() * newton.verdict().units()[j];
      ModelCost model = (ModelCost) WorkingCost.of(site.get(0), Cores.ONE);
      PooledCost cost = new PooledCost(model, ExactSum.alone());
      Point at = cost.at(x, null, 0, 0).point();
      if (at == null) continue;
      PenaltyCertificate certificate = new PenaltyCertificate(cost, model, at);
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
    List<Regression> sites = wide(Model.LOGISTIC, 600);
    Solve quick = solve(sites, Goal.CurvatureChoice.LBFGS_FIRST);
    Solve newton = solve(sites, Goal.CurvatureChoice.CHEAPER);
    assertThat(quick.ending()).isEqualTo(Verdict.Ending.CERTIFIED);
    assertThat(quick.hessians()).isZero();
    assertThat(newton.hessians()).isEqualTo(newton.iterations());
    assertThat(quick.estimate()).containsExactly(newton.estimate(), within(1e-8));
  }

  @Test
  void softmaxSumsItsHessianOnlyForTheCertificate() {
    Solve solve = solve(wide(Model.SOFTMAX, 280), Goal.CurvatureChoice.LBFGS_FIRST);
    assertThat(solve.ending()).isEqualTo(Verdict.Ending.CERTIFIED);
    assertThat(solve.hessians()).isEqualTo(1);
  }

  @Test
  void aCheapHessianIsUsedFromTheStart() {
    List<Regression> sites = wide(Model.LOGISTIC, 330);
    assertThat(solve(sites, Goal.CurvatureChoice.LBFGS_FIRST).estimate())
        .isEqualTo(solve(sites, Goal.CurvatureChoice.CHEAPER).estimate());
  }

  private static Solve solve(List<Regression> sites, Goal.CurvatureChoice choice) {
    return Solve.of(
        sites, new Goal(1e-8, choice, Goal.Figures.NONE, new double[0], Constraints.NONE));
  }

  private static List<Regression> wide(Model model, int columns) {
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    for (int r = 0; r < 40; r++) {
      double[] row = random.doubles(columns + 1, -1, 1).toArray();
      row[columns] = r % (model == Model.SOFTMAX ? 3 : 2);
      rows.add(row);
    }
    return Problems.split(model, Problems.of(rows), 2, false, 1);
  }
}
