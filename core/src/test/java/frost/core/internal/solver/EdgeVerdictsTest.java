package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Model;
import frost.core.Problems;
import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Losses;
import frost.core.internal.cost.RowLoss;
import frost.core.internal.cost.Sample;
import frost.core.internal.cost.SingleScore;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Verdicts at any tolerance, with offsets, derived columns, many sorted rows and L-BFGS, against
 * the oracle. The properties of {@link VerdictsTest} work here too.
 */
class EdgeVerdictsTest {
  private static final List<Model> MODELS =
      List.of(Model.LINEAR, Model.LOGISTIC, Model.POISSON, Model.HUBER);

  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** From 0.5 to 1e-13. */
  private static double tolerance(Random random) {
    return 0.5 * Math.pow(10, -12.7 * random.nextDouble());
  }

  private static Solve solve(
      List<? extends Objective> sites, double tolerance, boolean wholeHessian) {
    return Solve.of(
        sites, Solve.goal(tolerance, wholeHessian, Goal.Figures.NONE, Constraints.NONE));
  }

  /** A certified fit is within its tolerance, and an estimated one within ten times that. */
  private static String judge(Solve solve, double tolerance, double error) {
    String what = solve.diagnosis() + " at " + tolerance;
    if (solve.ending() == Verdict.Ending.ROUNDING) {
      assertThat(error).as(what).isLessThanOrEqualTo(solve.verdict().distance());
      return tolerance < 1e-11 ? "rounding is in the way" : "unresolved";
    }
    if (solve.unresolved()) return "unresolved";
    assertThat(solve.converged()).as(what).isTrue();
    boolean certified = solve.ending() == Verdict.Ending.CERTIFIED;
    assertThat(error).as(what).isLessThanOrEqualTo(certified ? tolerance : 10 * tolerance);
    return certified ? "certified" : "estimated";
  }

  private static double[] near(Model model, List<double[]> rows, double l2) {
    return solve(Problems.split(model, Problems.of(rows), 1, true, l2), 1e-10, true).estimate();
  }

  @Test
  @Tag("slow")
  void anyToleranceHoldsWithEitherCurvature() {
    SeedSweep sweep =
        SeedSweep.of(
            120,
            seed -> {
              Random random = random(seed);
              AwkwardTable table =
                  new AwkwardTable(
                      List.of(Model.values()).get(seed % 5), AwkwardTable.Flaw.NONE, random);
              boolean wholeHessian = seed % 3 > 0;
              if (random.nextInt(wholeHessian ? 2 : 4) == 0) table.withOddUnits().withOddLabels();
              double l2 =
                  wholeHessian && random.nextBoolean() ? 0 : Math.pow(10, -3 * random.nextDouble());
              double tolerance = tolerance(random);
              Solve solve =
                  solve(table.split(1 + random.nextInt(4), true, l2), tolerance, wholeHessian);
              if (!wholeHessian && solve.ending() == Verdict.Ending.STALLED) return "beyond L-BFGS";
              ExactFit exact =
                  new ExactFit(table.model, table.rows, l2, near(table.model, table.rows, l2));
              return judge(solve, tolerance, exact.distance(solve.estimate()));
            });
    sweep.assertRare("unresolved", 50);
    sweep.assertRare("beyond L-BFGS", 6);
  }

  /** For the oracle, the offset is a column whose coefficient is held at 1. */
  @Test
  @Tag("slow")
  void offsetsThatCancelAgainstTheInterceptAreCounted() {
    SeedSweep.of(
            60,
            seed -> {
              Random random = random(seed);
              Model model = MODELS.get(seed % 4);
              List<double[]> rows = new AwkwardTable(model, AwkwardTable.Flaw.NONE, random).rows;
              int width = rows.get(0).length;
              boolean residual = model == Model.LINEAR || model == Model.HUBER;
              double common =
                  residual ? -Math.pow(10, 12 * random.nextDouble()) : 20 * random.nextDouble();
              double[] offsets = random.doubles(rows.size()).map(own -> common + own).toArray();
              RowLoss loss =
                  List.of(
                          new Losses.Squared(),
                          new Losses.Logistic(),
                          new Losses.Poisson(),
                          new Losses.Huber(ExactFit.HUBER_DELTA))
                      .get(seed % 4);
              Sample sample =
                  new Sample(
                      Problems.of(rows), new Layout(width - 1, 1, true), offsets, new int[0]);
              List<DataCost> site = List.of(new DataCost(new SingleScore(sample, loss), 0, 1));
              double tolerance = tolerance(random);
              Solve solve = solve(site, tolerance, true);

              double[] lower = Cost.vector(width + 1, j -> j == 0 ? 1 : Double.NEGATIVE_INFINITY);
              double[] upper = Cost.vector(width + 1, j -> j == 0 ? 1 : Double.POSITIVE_INFINITY);
              Kinks held =
                  Restrictions.of(
                          width + 1, Constraints.NONE, Constraints.NONE.bounds(lower, upper))
                      .kinks();
              List<double[]> widened =
                  IntStream.range(0, rows.size())
                      .mapToObj(r -> Vectors.joined(new double[] {offsets[r]}, rows.get(r)))
                      .toList();
              ExactFit exact =
                  new ExactFit(
                      model,
                      widened,
                      0,
                      held,
                      Vectors.joined(new double[] {1}, solve(site, 1e-10, true).estimate()));
              return judge(
                  solve,
                  tolerance,
                  exact.distance(Vectors.joined(new double[] {1}, solve.estimate())));
            })
        .assertRare("unresolved", 30);
  }

  @Test
  void anAgeThatIsADifferenceOfDecimalYearsIsCollinear() {
    SeedSweep.of(
        20,
        seed -> {
          Random random = random(seed);
          List<double[]> rows = new ArrayList<>();
          for (int r = 0; r < 80; r++) {
            int birth = 193_000 + random.nextInt(5_000);
            int entry = 200_000 + random.nextInt(1 + 100 * (1 + seed));
            rows.add(
                new double[] {
                  entry / 100.0,
                  random.nextGaussian(),
                  birth / 100.0,
                  (entry - birth) / 100.0,
                  random.nextInt(2)
                });
          }
          Solve solve =
              solve(
                  Problems.split(MODELS.get(seed % 4), Problems.of(rows), 3, false, 0),
                  tolerance(random),
                  true);
          assertThat(solve.diagnosis()).isEqualTo("COLLINEAR [0, 2, 3]");
          return "collinear";
        });
  }

  /** Copies leave the optimum where it is, and their rounding errors all point one way. */
  @Test
  @Tag("slow")
  void manySortedRowsDoNotOutgrowTheAllowance() {
    SeedSweep.of(
            8,
            seed -> {
              Random random = random(seed);
              Model model = MODELS.get(seed % 3);
              List<double[]> rows = new AwkwardTable(model, AwkwardTable.Flaw.NONE, random).rows;
              int copies = 1_024;
              List<double[]> many =
                  rows.stream()
                      .sorted(Comparator.comparingDouble(row -> row[row.length - 1]))
                      .flatMap(row -> Collections.nCopies(copies, row).stream())
                      .toList();
              double tolerance = Math.pow(10, -9 - 4 * random.nextDouble());
              Solve solve =
                  solve(Problems.split(model, Problems.of(many), 1, true, 0), tolerance, true);
              ExactFit exact = new ExactFit(model, rows, 0, near(model, rows, 0));
              exact.dispersion /= Math.sqrt(copies);
              return judge(solve, tolerance, exact.distance(solve.estimate()));
            })
        .assertRare("unresolved", 8);
  }

  @Test
  void noToleranceBelowWhatDoublesHoldIsMet() {
    List<double[]> line =
        List.of(new double[] {0, 1}, new double[] {1, 2}, new double[] {2, 5}, new double[] {3, 6});
    for (boolean wholeHessian : new boolean[] {true, false})
      assertThat(
              solve(
                      Problems.split(Model.LINEAR, Problems.of(line), 2, true, 1),
                      1e-17,
                      wholeHessian)
                  .unresolved())
          .isTrue();
  }

  @Test
  void anOverlapOfOneTickIsNoSeparation() {
    for (double start : new double[] {1.7e15, 1.7e12, -4e14}) {
      List<double[]> rows = new ArrayList<>();
      for (int r = -20; r <= 20; r++)
        rows.add(new double[] {start + 1e5 * r + (r == 0 ? 1 : 0), r > 0 ? 1 : 0});
      rows.add(new double[] {start, 1});
      assertThat(
              solve(Problems.split(Model.LOGISTIC, Problems.of(rows), 2, false, 0), 1e-8, true)
                  .ending())
          .isNotEqualTo(Verdict.Ending.SEPARABLE);
    }
  }

  @Test
  void lbfgsClaimsNoUniqueOptimumWhereHubersLossIsFlat() {
    List<double[]> rows =
        IntStream.range(0, 20)
            .mapToObj(r -> new double[] {Math.sin(r), (r % 2 == 0 ? 50 : -30) + Math.cos(r)})
            .toList();
    assertThat(
            solve(Problems.split(Model.HUBER, Problems.of(rows), 2, false, 1), 1e-8, false)
                .diagnosis())
        .isEqualTo("FLAT [1]");
  }

  @Test
  void unitsFromTheSmallestToTheLargestCostTwoSumsAndNoAccuracy() {
    List<double[]> rows = new AwkwardTable(Model.LOGISTIC, AwkwardTable.Flaw.NONE, random(5)).rows;
    Solve plain = solve(Problems.split(Model.LOGISTIC, Problems.of(rows), 3, true, 0), 1e-8, true);
    for (double unit : new double[] {1e-100, 1e100}) {
      List<double[]> scaled =
          rows.stream()
              .map(row -> Cost.vector(row.length, j -> j == 0 ? unit * row[j] : row[j]))
              .toList();
      Solve odd =
          solve(Problems.split(Model.LOGISTIC, Problems.of(scaled), 3, true, 0), 1e-8, true);
      assertThat(odd.ending()).isEqualTo(Verdict.Ending.CERTIFIED);
      assertThat(odd.sums()).isLessThanOrEqualTo(plain.sums() + 2);
      assertThat(odd.estimate()[0] * unit / plain.estimate()[0]).isCloseTo(1, within(1e-8));
    }
  }
}
