package frost.cli.model;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Late entry and the test of proportional hazards. R's answers come from cox/expected.R. */
class CoxAnalysesTest {
  private static final String FIT = "--model|cox|--formula|";

  @TempDir Path out;

  static Stream<Named<JsonNode>> analyses() throws IOException, URISyntaxException {
    return Frost.json(resource("expected.json"))
        .valueStream()
        .map(analysis -> Named.of(analysis.get("flags").toString(), analysis));
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void agreesWithR(JsonNode inR) throws IOException, URISyntaxException {
    run(
        0,
        "--model|cox|"
            + String.join("|", inR.get("flags").valueStream().map(JsonNode::asText).toList()));
    JsonNode model = model();
    assertClose(model.at("/coefficients/0").valueStream(), inR.get("estimates"), 1e-7);
    assertClose(model.at("/standard_errors/0").valueStream(), inR.get("errors"), 1e-5);
    for (String key : List.of("log_likelihood", "null_deviance"))
      assertThat(model.get(key).asDouble()).isCloseTo(inR.get(key).asDouble(), within(1e-7));
    List<JsonNode> tests = model.get("proportional_hazards").valueStream().toList();
    assertThat(tests).hasSize(inR.get("tests").size());
    for (int t = 0; t < tests.size(); t++)
      assertClose(tests.get(t).valueStream(), inR.get("tests").get(t), 1e-6);
    run(
        0,
        "--score|"
            + Files.move(out.resolve("model.json"), out.resolve("fitted.json"))
            + "|--subset|site == 's1'");
    assertThat(Frost.json(out.resolve("summary.json")).at("/scores/concordance").asDouble())
        .isCloseTo(inR.get("concordance_at_s1").asDouble(), within(1e-9));
  }

  @Test
  void aFailedTestNamesItsTermAndTheRemedy() throws IOException, URISyntaxException {
    assertThat(run(0, FIT + "Surv(I(stop - start), event) ~ dose + arm").replaceAll("\\s+", " "))
        .contains(
            "Test of proportional hazards: term chi-squared degrees of freedom p dose ",
            " (all) ",
            "fails for 'dose', 'arm':",
            "strata()");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("Test of proportional hazards");
    assertThat(run(0, FIT + "Surv(start, stop, event) ~ age + strata(arm)"))
        .doesNotContain("fails");
    assertThat(model().get("format").asInt()).isEqualTo(4);
    run(0, FIT + "Surv(start, stop, event) ~ age + strata(arm)|--start|" + model());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "Surv(stop, event) ~ dose|--l2|1; a penalty or bounds",
        "Surv(stop, event) ~ dose|--bounds|dose=0:; a penalty or bounds",
        "Surv(stop, event) ~ dose|--mixing|learned; exact sums",
        "Surv(I(stop - 1), event) ~ dose; the log of the time",
        "Surv(I(stop - 1), event) ~ dose|--min-pooled|5; A site's rule",
        "Surv(I(stop - 1), event) ~ dose|--min-rows|2; A site's rule",
        "Surv(pmin(stop, 0.3), event) ~ dose; differ too little",
        // One event is later than all the others.
        "Surv(I(3 + (id == 1)), event) ~ dose|--min-pooled|5; A site's rule",
        // A category has many rows, and few events.
        "Surv(stop, event) ~ I(id < 4 + 30 * (1 - event))|--min-pooled|5; A site's rule"
      })
  void aTestThatDoesNotApplyGivesItsReason(String job, String reason)
      throws IOException, URISyntaxException {
    assertThat(run(0, FIT + job)).contains("No test of proportional hazards");
    assertThat(model().has("proportional_hazards")).isFalse();
    assertThat(model().get("proportional_hazards_withheld").asText()).contains(reason);
  }

  @Test
  void rulesChangeNoFigureAndCoverTheStarts() throws IOException, URISyntaxException {
    String job = FIT + "Surv(start, stop, event) ~ dose + arm";
    run(0, job);
    JsonNode open = model();
    run(0, job + "|--min-pooled|5|--min-rows|3|--min-sites|3");
    assertThat(model()).isEqualTo(open);
    assertThat(run(2, FIT + "Surv(I(0.5 * (id == 1)), stop, event) ~ dose|--min-pooled|5"))
        .contains("a value of the start");
  }

  private String run(int exit, String job) throws URISyntaxException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "simulate",
                "--data",
                resource("cohorts.csv").toString(),
                "--split",
                "by:site",
                "--out",
                out.toString()));
    words.addAll(List.of(job.split("\\|")));
    return frost(exit, words.toArray(String[]::new));
  }

  private JsonNode model() throws IOException {
    return Frost.json(out.resolve("model.json"));
  }

  private static void assertClose(Stream<JsonNode> found, JsonNode wanted, double tolerance) {
    assertThat(found.mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(
            wanted.valueStream().mapToDouble(JsonNode::asDouble).toArray(), within(tolerance));
  }

  private static Path resource(String name) throws URISyntaxException {
    return Path.of(CoxAnalysesTest.class.getResource("/frost/cli/cox/" + name).toURI());
  }
}
