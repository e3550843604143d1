package frost.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Costs of one's own through the coordinator: where they start, and what they are subject to. */
class OwnCostJobsTest {
  /** Half the squared distance from the target in each of two parameters. */
  private record Pull(double target, Constraints constraints) implements Objective {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.setAll(out, j -> x[j] - target);
    }
  }

  /** price x - log x. */
  private record Barrier(double price) implements Objective {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      out[0] = x[0] > 0 ? price - 1 / x[0] : Double.NaN;
    }
  }

  private static List<Pull> pulls(Constraints first, Constraints second) {
    return List.of(new Pull(1, first), new Pull(3, second));
  }

  private static Constraints below(double limit) {
    return Constraints.NONE.bounds(new double[2], new double[] {limit, 10});
  }

  @Test
  void everyMethodThatOptimisesTakesAStart() {
    List<Barrier> sites = List.of(new Barrier(1), new Barrier(2), new Barrier(3));
    for (String method : List.of("frost-auto", "frost", "frozen", "ab", "add-opt")) {
      Result undefined = Simulation.solve(new Job(3).algorithm(method), sites);
      assertThat(undefined.message()).as(method).contains("undefined at the start", "--start");
      assertThat(undefined.last().epoch()).as("no step is halved").isEqualTo(1);
      Result started =
          Simulation.solve(new Job(3).algorithm(method).start(new double[] {0.4}), sites);
      assertThat(started.outcome())
          .as(method + ": " + started.message())
          .isEqualTo(Outcome.CONVERGED);
      assertThat(started.message()).contains("estimated", "local minimum");
      assertThat(started.fit().estimate()[0]).isCloseTo(0.5, within(1e-8));
    }
  }

  @Test
  void theJobsBoundsAndL1JoinThoseOfTheCost() {
    Result result =
        Simulation.solve(new Job(2).l1(1).bounds("x2=1.75:"), pulls(below(0.7), below(0.7)));
    assertThat(result.fit().estimates()).allSatisfy(x -> assertThat(x).containsExactly(0.7, 1.75));
  }

  @Test
  void agentsWhoseConstraintsDifferAreRefused() {
    Constraints floor =
        Constraints.NONE.proximal((x, step) -> Arrays.setAll(x, j -> Math.max(x[j], 0)));
    Constraints higherFloor =
        Constraints.NONE.proximal((x, step) -> Arrays.setAll(x, j -> Math.max(x[j], 1)));
    for (List<Pull> sites :
        List.of(
            pulls(below(1), below(2)),
            pulls(Constraints.NONE, below(1)),
            pulls(floor, higherFloor))) {
      Result result = Simulation.solve(new Job(2), sites);
      assertThat(result.outcome().exitCode()).isEqualTo(2);
      assertThat(result.message()).contains("state different constraints");
    }
  }

  @Test
  void aMethodWithAStepRefusesConstraints() {
    Result result = Simulation.solve(new Job(2).algorithm("frost"), pulls(below(1), below(1)));
    assertThat(result.outcome().exitCode()).isEqualTo(2);
    assertThat(result.message()).contains("frost cannot keep to the constraints");
  }

  @Test
  @Tag("slow")
  void theWholeHessianTakesOverWhereLbfgsGetsNowhere() {
    // Too wide for differences of the gradient to seem worth their cost, and of very unequal
    // scales.
    Objective uneven =
        new Objective() {
          @Override
          public int dimension() {
            return 400;
          }

          @Override
          public void gradient(double[] x, double[] out) {
            Arrays.setAll(out, j -> Math.pow(10, j / 40.0) * (x[j] - 1));
          }
        };
    Result result = Simulation.solve(new Job(2), List.of(uneven, uneven));
    assertThat(result.outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(result.last().toString()).contains("the whole Hessian takes over");
    assertThat(Arrays.stream(result.fit().estimate()))
        .allSatisfy(entry -> assertThat(entry).isCloseTo(1, within(1e-8)));
  }
}
