package frost.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.graph.DirectedGraph;
import frost.core.graph.Topology;
import frost.core.internal.testbed.AnyCosts;
import frost.core.objective.Objective;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoughTestbedTest {
  private long gradients;

  private Objective cost(DoubleUnaryOperator slope) {
    return new Objective() {
      @Override
      public int dimension() {
        return 2;
      }

      @Override
      public void gradient(double[] x, double[] out) {
        gradients++;
        out[0] = slope.applyAsDouble(x[0] + x[1]) + 0.1 * (x[0] - x[1]);
        out[1] = slope.applyAsDouble(x[0] + x[1]) - 0.1 * (x[0] - x[1]);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"hinge, kink", "dome, no minimum", "slope, no minimum", "noise, noisy"})
  void aCostWithoutASharpOptimumIsRefusedPromptlyWithItsCause(String kind, String cause) {
    Random random = new Random(1);
    DoubleUnaryOperator slope =
        switch (kind) {
          case "hinge" -> s -> 0.1 * s + (s < 1 ? -1 : 0);
          case "dome" -> s -> -1 - s;
          case "slope" -> s -> -1;
          default -> s -> s - 2 + 1e-3 * random.nextGaussian();
        };
    List<String> names = List.of("a", "b");
    DirectedGraph ring = Topology.named("ring").orElseThrow().build(names, 1);

    assertThatThrownBy(
            () -> AnyCosts.of(ring, List.of(cost(slope), cost(slope)), null, names, false))
        .hasMessageContaining(cause);
    assertThat(gradients).isLessThan(50_000);
  }
}
