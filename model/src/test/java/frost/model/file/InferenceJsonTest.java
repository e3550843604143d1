package frost.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.model.inference.FitEvidence;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InferenceJsonTest {
  @Test
  void aLinearFitUsesStudentsT() {
    // y = 1, 3, 2, 5 at x = 0, 1, 2, 3: the line 1.1 x + 1.1, with squared residuals of 2.7.
    ObjectNode json =
        json(
            libsvm("linear", 1).build(),
            new double[] {1.1, 1.1},
            FitEvidence.of(new double[] {0.2, 0.7}, 1.35, 4));
    double error = Math.sqrt(1.35 * 0.2);
    double t = 1.1 / error;
    assertThat(json.at("/standard_errors/0/0").asDouble()).isCloseTo(error, within(1e-15));
    assertThat(json.at("/standard_errors/0/1").asDouble())
        .isCloseTo(Math.sqrt(1.35 * 0.7), within(1e-15));
    assertThat(json.at("/statistics/0/0").asDouble()).isCloseTo(t, within(1e-14));
    // With two degrees of freedom, the distribution has a closed form.
    assertThat(json.at("/p_values/0/0").asDouble())
        .isCloseTo(1 - t / Math.sqrt(2 + t * t), within(1e-13));
    double reach = 0.95 * Math.sqrt(2 / (1 - 0.95 * 0.95));
    assertThat(json.at("/confidence_intervals/0/0/0").asDouble())
        .isCloseTo(1.1 - reach * error, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "poisson"})
  void otherFitsUseTheNormalLaw(String model) {
    ObjectNode json =
        json(
            libsvm(model, 1).build(),
            new double[] {-1, 3},
            FitEvidence.of(new double[] {0.25, 9}, 50, 100));
    assertThat(json.get("statistics")).hasToString("[[-2.0,1.0]]");
    assertThat(json.at("/p_values/0/0").asDouble()).isCloseTo(0.04550026389635842, within(1e-15));
    assertThat(json.at("/confidence_intervals/0/1/1").asDouble())
        .isCloseTo(3 + 3 * 1.959963984540054, within(1e-12));
  }

  @Test
  void whatCannotBeEstimatedIsLeftOutOrNull() {
    Schema schema = libsvm("linear", 1).build();
    double[] x = {0, 2};
    assertThat(json(schema, x, FitEvidence.of(new double[] {1, 1}, 0, 2)).has("standard_errors"))
        .isFalse();
    ObjectNode perfect = json(schema, x, FitEvidence.of(new double[] {1, 1}, 0, 9));
    assertThat(perfect.get("statistics")).hasToString("[[null,null]]");
    assertThat(perfect.get("p_values")).hasToString("[[null,0.0]]");
  }

  @Test
  void aTermOfSeveralCoefficientsIsTestedWhole() {
    // (1, 2) against the inverse of [[2, 1], [1, 2]], which is [[2, -1], [-1, 2]] / 3.
    JsonNode tests = termTests("poisson", new double[] {1, 2, 9}, 2, 1, 2, 0, 0, 1);
    assertThat(tests.at("/arm/chi_squared").asDouble()).isCloseTo(2, within(1e-14));
    assertThat(tests.at("/arm/degrees_of_freedom").asInt()).isEqualTo(2);
    assertThat(tests.at("/arm/p_value").asDouble()).isCloseTo(Math.exp(-1), within(1e-14));
  }

  @Test
  void aSingularCovarianceGivesNoTest() {
    assertThat(termTests("poisson", new double[] {1, 2, 9}, 0.1, 0.3, 0.9, 0, 0, 1))
        .hasToString("{\"arm\":null}");
  }

  private static JsonNode termTests(String model, double[] x, double... covariance) {
    Schema schema =
        Schema.newBuilder()
            .setModel(model)
            .addFeatures("arm=b")
            .addFeatures("arm=c")
            .addColumns(
                EncodedColumn.newBuilder().setName("arm").addAllCategories(List.of("a", "b", "c")))
            .build();
    return json(schema, x, new FitEvidence(new double[0], covariance, new double[0], 1, 100, null))
        .get("term_tests");
  }

  private static ObjectNode json(Schema schema, double[] x, FitEvidence evidence) {
    return ModelJson.toJson(
        schema, ReadOptions.getDefaultInstance(), x, true, Penalty.ridge(0), evidence);
  }

  private static Schema.Builder libsvm(String model, int features) {
    return Schema.newBuilder()
        .setModel(model)
        .setLibsvm(true)
        .addAllFeatures(IntStream.rangeClosed(1, features).mapToObj(Integer::toString).toList());
  }
}
