package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Model;
import frost.core.internal.cost.Triangles;
import frost.core.internal.solver.AwkwardTable.Flaw;
import frost.core.objective.Constraints;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Every verdict on awkward tables, against an oracle of 120 digits. -Dfrost.verdicts=N tries N
 * seeds, and -Dfrost.seed=S replays one; -Dfrost.trace=true then prints its stages.
 */
class VerdictsTest {

  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static Solve solve(AwkwardTable table, double l2, double tolerance, Random random) {
    int agents = 1 + random.nextInt(8);

    return Solve.of(
        table.split(agents, random.nextBoolean(), l2),
        Solve.goal(
            tolerance,
            true,
            l2 == 0 ? Goal.Figures.COVARIANCE : Goal.Figures.NONE,
            Constraints.NONE));
  }

  @Test
  @Tag("slow")
  void everyVerdictIsTrue() {
    SeedSweep sweep = SeedSweep.of(400, VerdictsTest::check);
    // Giving up is no lie, but it must be rare.
    for (String partial : List.of("unresolved", "without standard errors"))
      sweep.assertRare(partial, 200);
  }

  /**
   * Each has a huge cell and an offset in a softmax model, whose classes share their coordinates.
   */
  @Test
  void aSlightOverlapIsNoSeparation() {
    assertThat(List.of(check(4717), check(8652)))
        .noneMatch(verdict -> verdict.contains("separable"));
  }

  private static String check(int seed) {
    Random random = random(seed);
    Flaw flaw = List.of(Flaw.values()).get(Math.max(0, random.nextInt(9) - 5));
    AwkwardTable table = new AwkwardTable(List.of(Model.values()).get(seed % 5), flaw, random);
    if (random.nextInt(3) == 0) table.withHugeCell();
    table.withOddUnits().withOddLabels();
    double l2 = new double[] {0, 0, 0, 1e-3, 1}[random.nextInt(5)];
    double tolerance = new double[] {1e-3, 1e-5, 1e-8, 1e-8, 1e-8}[random.nextInt(5)];
    Solve solve = solve(table, l2, tolerance, random);
    String what = table.model + " " + table.flaw + " l2=" + l2 + " " + solve.ending();
    Flaw expected = l2 > 0 ? Flaw.NONE : table.flaw;
    if (Boolean.getBoolean("frost.trace"))
      System.out.println(
          "-> "
              + what
              + " "
              + Arrays.toString(solve.estimate())
              + " "
              + Arrays.toString(table.rows.get(0)));
    if (solve.unresolved()) return "unresolved";
    if (solve.ending() == Verdict.Ending.COLLINEAR || solve.ending() == Verdict.Ending.FLAT) {
      assertThat(expected).as(what).isEqualTo(Flaw.DEPENDENT_COLUMNS);
      assertThat(solve.verdict().parameters()).as(what).isEqualTo(table.culprits);
      return "collinear";
    }
    if (solve.ending() == Verdict.Ending.SEPARABLE) {
      assertThat(expected).as(what).isIn(Flaw.SEPARATING_INDICATOR, Flaw.SEPARATING_THRESHOLD);
      assertThat(solve.verdict().parameters()).as(what).containsAll(table.culprits);
      return solve.verdict().parameters().equals(table.culprits)
          ? "separable"
          : "separable with further columns";
    }
    assertThat(solve.converged()).as(what).isTrue();
    assertThat(expected).as(what).isEqualTo(Flaw.NONE);
    ExactFit exact = new ExactFit(table.model, table.rows, l2, solve.estimate());
    assertThat(exact.distance(solve.estimate()))
        .as(what + " certified=" + (solve.ending() == Verdict.Ending.CERTIFIED))
        .isLessThanOrEqualTo(tolerance);
    if (l2 == 0) {
      double[] covariance = solve.verdict().covariance();
      List<Double> variances =
          covariance.length == 0
              ? List.of()
              : Arrays.stream(Triangles.diagonal(covariance, exact.errors.length)).boxed().toList();
      if (variances.isEmpty() && table.model == Model.SOFTMAX) return "without standard errors";
      assertThat(variances).as(what).hasSize(exact.errors.length);
      for (int j = 0; j < variances.size(); j++)
        assertThat(Math.sqrt(variances.get(j)) / exact.errors[j])
            .as(what)
            .isCloseTo(1, within(1e-5));
    }
    return (solve.ending() == Verdict.Ending.CERTIFIED) ? "certified" : "estimated";
  }

  @Test
  @org.junit.jupiter.api.condition.DisabledIfSystemProperty(named = "frost.seed", matches = ".*")
  void rescalingOrShiftingAColumnChangesNeitherTheVerdictNorThePredictions() {
    for (int seed = 0; seed < 60; seed++) {
      Model model = List.of(Model.values()).get(seed % 5);
      Flaw flaw = List.of(Flaw.values()).get(Math.max(0, seed / 5 % 6 - 2));
      AwkwardTable plain = new AwkwardTable(model, flaw, random(seed));
      AwkwardTable odd = new AwkwardTable(model, flaw, random(seed)).withOddUnits();
      Solve before = solve(plain, 0, 1e-8, random(seed));
      Solve after = solve(odd, 0, 1e-8, random(seed));
      assertThat(after.converged() ? "converged" : after.ending())
          .as("seed " + seed)
          .isEqualTo(before.converged() ? "converged" : before.ending());
      for (int r = 0; before.converged() && r < plain.rows.size(); r++) {
        // An offset of 1e9 leaves a cell seven digits of its own, and a cubic in years as many.
        assertThat(score(odd.rows.get(r), after.estimate()))
            .as("seed " + seed)
            .isCloseTo(score(plain.rows.get(r), before.estimate()), within(1e-5));
      }
    }
  }

  private static double score(double[] row, double[] x) {
    int last = row.length - 1;
    return x[last] + IntStream.range(0, last).mapToDouble(j -> row[j] * x[j]).sum();
  }
}
