package frost.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelFileTest {
  private static final ReadOptions NONE = ReadOptions.getDefaultInstance();

  /** y = 1, 3, 2, 5 at x = 0, 1, 2, 3: the line 1.1 x + 1.1, with squared residuals of 2.7. */
  private static ObjectNode line() {
    return ModelFile.toJson(
        libsvm("linear", 1).build(),
        NONE,
        new double[] {1.1, 1.1},
        true,
        0,
        new Uncertainty(new double[] {0.2, 0.7}, 1.35, 4));
  }

  @Test
  void softmaxHasARowPerClassAndCustomHasNoIntercept() {
    ObjectNode softmax =
        ModelFile.toJson(
            libsvm("softmax", 2).addClasses("a").addClasses("b").build(),
            NONE,
            new double[] {1, 2, 3, 4, 5, 6},
            true,
            1,
            null);
    assertThat(softmax.get("coefficients")).hasToString("[[1.0,2.0],[4.0,5.0]]");
    assertThat(softmax.get("intercepts")).hasToString("[3.0,6.0]");
    ObjectNode custom =
        ModelFile.toJson(libsvm("custom", 2).build(), NONE, new double[] {1, 2}, true, 0, null);
    assertThat(custom.get("coefficients")).hasToString("[[1.0,2.0]]");
    assertThat(custom.get("intercepts")).isEmpty();
    assertThat(CoefficientTable.render(custom))
        .isEqualTo("  parameter  estimate\n  1           1.00000\n  2           2.00000\n");
  }

  @Test
  void theTableIsAligned() {
    assertThat(CoefficientTable.render(line()).lines())
        .containsExactly(
            "  feature      coefficient  std. error     t     p    2.5%  97.5%",
            "  1                1.10000      0.5196  2.12  0.17  -1.136  3.336",
            "  (intercept)      1.10000      0.9721  1.13  0.38  -3.083  5.283");
  }

  @Test
  void aWideTableShowsTheLargestAndNeutralisesControlCharacters() {
    Schema schema = libsvm("linear", 100).setFeatures(99, "a\u001b[2J\nb").build();
    String table =
        CoefficientTable.render(
            ModelFile.toJson(
                schema, NONE, IntStream.range(0, 101).asDoubleStream().toArray(), true, 1, null));
    assertThat(table)
        .contains("  81 ", "a?[2J?b", "20 largest of 100")
        .doesNotContain("  80 ")
        .hasLineCount(23);
  }

  private static Schema.Builder libsvm(String model, int features) {
    return Schema.newBuilder()
        .setModel(model)
        .setLibsvm(true)
        .addAllFeatures(IntStream.rangeClosed(1, features).mapToObj(Integer::toString).toList());
  }
}
