package frost.core.internal.solver;

import static frost.core.internal.solver.Cost.solve;
import static frost.core.internal.solver.Cost.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.objective.Constraints;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Costs of one's own under constraints, against answers that are found another way. */
class ConstrainedCostsTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static Constraints simplex(int p) {
    return Constraints.NONE
        .bounds(new double[p], vector(p, j -> OPEN))
        .equality(vector(p, j -> 1), 1);
  }

  private static Cost pull(double[] target, Constraints constraints) {
    return new Cost(
        new double[target.length], null, x -> vector(x.length, j -> x[j] - target[j]), constraints);
  }

  private static void assertEndsAt(Solve solve, double... expected) {
    assertThat(solve.converged()).as(solve.diagnosis()).isTrue();
    assertThat(solve.estimate()).containsExactly(expected, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 10, 40})
  void entropyOnTheSimplexGivesTheGibbsDistribution(double spread) {
    int p = 12;
    double[][] prices = new double[4][];
    Arrays.setAll(prices, i -> new Random(i).doubles(p, 0, spread).toArray());
    Solve solve =
        solve(
            true,
            4,
            i ->
                new Cost(
                    new double[p],
                    x ->
                        Arrays.stream(vector(p, j -> x[j] * (Math.log(x[j]) + prices[i][j]))).sum(),
                    x -> vector(p, j -> Math.log(x[j]) + 1 + prices[i][j]),
                    simplex(p)));
    double[] weights =
        vector(
            p,
            j ->
                Math.exp(
                    -Arrays.stream(prices).mapToDouble(own -> own[j]).average().orElseThrow()));
    assertEndsAt(solve, vector(p, j -> weights[j] / Arrays.stream(weights).sum()));
    assertThat(Arrays.stream(solve.estimate()).sum()).isCloseTo(1, within(1e-14));
  }

  @Test
  void theNearestPointOfTheSimplexHasExactZeros() {
    Solve solve =
        solve(
            true, 3, i -> pull(new double[] {0.9 + (i - 1), 0.5, -0.2, 0.1 - (i - 1)}, simplex(4)));
    assertEndsAt(solve, 0.7, 0.3, 0, 0);
    assertThat(solve.estimate()).endsWith(0, 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anL1TermCountsOnceAndBoundsHoldExactly(boolean wholeHessian) {
    Constraints both =
        Constraints.NONE
            .l1(new double[] {3, 3, 3, 0})
            .bounds(new double[] {-OPEN, -OPEN, -0.1, -OPEN}, vector(4, j -> OPEN));
    Solve solve = solve(wholeHessian, 3, i -> pull(new double[] {4 + i, 0.5 * i, -7, 2 * i}, both));
    assertEndsAt(solve, 4, 0, -0.1, 2);
    assertThat(solve.estimate()).containsSequence(0, -0.1);
  }

  @Test
  void limitsThatMeetTheDemandExactlyLeaveNothingToChoose() {
    double[] linear = {12, 18, 20, 35};
    double[] quadratic = {0.010, 0.025, 0.015, 0.040};
    Constraints grid =
        Constraints.NONE
            .bounds(new double[] {20, 20, 30, 10}, new double[] {150, 200, 180, 100})
            .equality(vector(4, j -> 1), 210);
    assertEndsAt(
        solve(
            true,
            4,
            i ->
                new Cost(
                    new double[4],
                    null,
                    x -> vector(4, j -> j == i ? linear[i] + 2 * quadratic[i] * x[i] : 0),
                    grid)),
        150,
        20,
        30,
        10);
  }

  @Test
  void aLinearCostEndsOnAVertex() {
    assertEndsAt(
        solve(
            true,
            3,
            i ->
                new Cost(new double[3], null, x -> new double[] {2 + i, 1 + i, 5 - i}, simplex(3))),
        0,
        1,
        0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aConcaveCostLeavesItsMaximumOnABoundForTheOtherBound(boolean wholeHessian) {
    for (double end : new double[] {2, -2}) {
      Constraints box =
          Constraints.NONE.bounds(new double[] {Math.min(0, end)}, new double[] {Math.max(0, end)});
      Solve solve =
          solve(
              wholeHessian,
              3,
              i -> new Cost(new double[1], x -> -x[0] * x[0], x -> new double[] {-2 * x[0]}, box));
      assertEndsAt(solve, end);
    }
  }

  @Test
  void curvatureAcrossAnEqualityDoesNotCount() {
    // The largest rectangle of a given girth: the Hessian is indefinite, but positive along the
    // constraint.
    Constraints girth =
        Constraints.NONE.equality(new double[] {1, 2}, 4).equality(new double[] {2, 4}, 8);
    assertEndsAt(
        solve(
            true,
            3,
            i ->
                new Cost(
                    new double[2], x -> -x[0] * x[1], x -> new double[] {-x[1], -x[0]}, girth)),
        2,
        1);
  }

  @Test
  void aCostThatIsUndefinedBeyondItsBoundEndsOnIt() {
    Constraints positive = Constraints.NONE.bounds(new double[2], new double[] {OPEN, OPEN});
    Solve solve =
        solve(
            true,
            2,
            i ->
                new Cost(
                    new double[2],
                    null,
                    x -> new double[] {Math.sqrt(x[0]) + 1, Math.sqrt(x[1]) - 2},
                    positive));
    assertEndsAt(solve, 0, 4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aProximalMapOfOnesOwnIsObeyed(boolean wholeHessian) {
    Constraints ball =
        Constraints.NONE.proximal((x, step) -> shrink(x, 1 / Math.max(1, Vectors.norm(x))));
    assertEndsAt(solve(wholeHessian, 3, i -> pull(new double[] {2 + i, 4}, ball)), 0.6, 0.8);
    Constraints group =
        Constraints.NONE.proximal(
            (x, step) -> shrink(x, Math.max(0, 1 - 7.5 * step / Vectors.norm(x))));
    assertEndsAt(solve(wholeHessian, 3, i -> pull(new double[] {2 + i, 4}, group)), 1.5, 2);
  }

  @Test
  void aProjectionOntoTheSphereFindsTheLeadingEigenvector() {
    Constraints sphere = Constraints.NONE.proximal((x, step) -> shrink(x, 1 / Vectors.norm(x)));
    Solve solve =
        solve(
            true,
            2,
            i ->
                new Cost(
                    new double[] {1, 0.1},
                    null,
                    x -> new double[] {-(1 + 2 * i) * x[0] - x[1], -x[0] - 2 * x[1]},
                    sphere));
    assertEndsAt(solve, Math.sqrt(0.5), Math.sqrt(0.5));
  }

  @Test
  void constraintsThatContradictEachOtherAreRefused() {
    Constraints impossible = simplex(2).equality(new double[] {1, -1}, 3);
    assertThatThrownBy(() -> solve(true, 2, i -> pull(new double[2], impossible)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("No point meets");
    assertThatThrownBy(() -> solve(true, 2, i -> pull(new double[3], simplex(2))))
        .hasMessageContaining("3 parameters, but 2 bounds");
    assertThatThrownBy(() -> simplex(2).proximal((x, step) -> {}))
        .hasMessageContaining("cannot be combined");
  }

  private static void shrink(double[] x, double factor) {
    Arrays.setAll(x, j -> factor * x[j]);
  }
}
