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
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an analyst reads after a fit: the terminal, the report and the result files. */
class ReportedResultsTest {
  private static final String PLAIN =
      "--label;ill;--ignore;site,visits,cost,tries,hits,months,died,status,dead,grade,k,w";

  @TempDir Path folder;

  private Path visits;
  private Path out;

  @BeforeEach
  void locate() throws URISyntaxException {
    visits = AnalysesTest.resource("visits.csv");
    out = folder.resolve("out");
  }

  /** The flags are separated by semicolons. */
  private String simulate(int expected, String flags) {
    List<String> words = new ArrayList<>(List.of("simulate", "--out", out.toString()));
    words.addAll(List.of(flags.split(";")));
    return frost(expected, words.toArray(String[]::new));
  }

  private String fit(String flags) {
    return simulate(0, "--data;" + visits + ";--agents;3;" + flags);
  }

  private JsonNode json(String name) throws IOException {
    return Frost.json(out.resolve(name));
  }

  private String sites(String one, String other) throws IOException {
    return "--data;"
        + Files.writeString(folder.resolve("one.csv"), one)
        + ";--data;"
        + Files.writeString(folder.resolve("other.csv"), other);
  }

  @Test
  void theTerminalAndTheReportSayHowToReadTheTable() throws IOException {
    String printed = fit("--formula;dead ~ arm + sex;--reference;arm=placebo;--cluster;patient");
    for (String note :
        List.of(
            "Penalty: none",
            "Reference categories: arm=placebo, sex=F.",
            "robust, over 60 clusters",
            "Positive: ",
            "Negative: ",
            "AIC")) {
      assertThat(printed).contains(note);
      assertThat(out.resolve("report.html")).content().contains(note);
    }
    assertThat(printed).contains("odds ratio", "Positive: 'TRUE'. Negative: 'FALSE'.");
  }

  @Test
  void coefficientsCsvHoldsTheRatiosAndTheirIntervals() throws IOException {
    fit("--formula;Surv(months, died) ~ age;--model;cox");
    List<String> lines = Files.readAllLines(out.resolve("coefficients.csv"));
    assertThat(lines)
        .hasSize(2)
        .first()
        .isEqualTo(
            "term,estimate,std_error,z,p_value,conf_low,conf_high,hazard_ratio,ratio_low,ratio_high");
    double[] cells =
        Arrays.stream(lines.get(1).split(",")).skip(1).mapToDouble(Double::parseDouble).toArray();
    double estimate = json("model.json").at("/coefficients/0/0").asDouble();
    double reach = 1.959963984540054 * json("model.json").at("/standard_errors/0/0").asDouble();
    assertThat(Arrays.copyOfRange(cells, 4, 9))
        .containsExactly(
            new double[] {
              estimate - reach,
              estimate + reach,
              Math.exp(estimate),
              Math.exp(estimate - reach),
              Math.exp(estimate + reach)
            },
            within(1e-12));
  }

  @Test
  void theSummarySaysHowTheSolverEnded() throws IOException {
    fit("--formula;ill ~ age;--topology;ring");
    JsonNode summary = json("summary.json");
    assertThat(summary.get("certified").asBoolean()).isTrue();
    assertThat(summary.get("mixing").asText()).isEqualTo("exact");
    assertThat(summary.get("pass_rounds").asInt()).isEqualTo(2);
    assertThat(summary.get("curvature").asText()).isEqualTo("full");

    fit("--formula;ill ~ age;--l2;1;--curvature;lbfgs;--mixing;fixed");
    summary = json("summary.json");
    assertThat(summary.get("certified").asBoolean()).isFalse();
    assertThat(summary.get("mixing").asText()).isEqualTo("fixed");
    assertThat(summary.get("curvature").asText()).isEqualTo("lbfgs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--l2;2|Penalty: --l2 2|a fit with --l2 0 has them",
        "--model;huber|Penalty: none|only with --errors robust"
      })
  void withheldErrorsComeWithTheReason(String flags, String setting, String reason)
      throws IOException {
    assertThat(fit("--formula;ill ~ age + arm;" + flags)).contains(setting, reason);
    assertThat(out.resolve("report.html")).content().contains(setting, reason);
    JsonNode model = json("model.json");
    assertThat(model.get("errors_withheld").asText()).contains(reason);
    assertThat(model.fieldNames())
        .toIterable()
        .doesNotContain("standard_errors", "p_values", "covariance", "aic");
  }

  @Test
  void overdispersionIsWarnedOfUnlessTheErrorsAllowForIt() {
    String counts = "--model;poisson;--formula;visits ~ sex";
    assertThat(fit(counts)).contains("overdispersed");
    assertThat(fit(counts + ";--errors;quasi")).doesNotContain("overdispersed");
    assertThat(fit("--model;poisson;--formula;tries ~ sex")).doesNotContain("overdispersed");
  }

  @Test
  void testScoresUseTheWeights() throws IOException {
    Path test = Files.writeString(folder.resolve("test.csv"), "cost,w\n0,1\n100,3\n");
    fit("--model;linear;--formula;cost ~ 1;--weight;w;--test;" + test);
    double mean = json("model.json").at("/intercepts/0").asDouble();
    assertThat(json("summary.json").at("/tests/0/rmse").asDouble())
        .isCloseTo(Math.sqrt((mean * mean + 3 * (100 - mean) * (100 - mean)) / 4), within(1e-9));
  }

  @Test
  void predictAppliesTheFormulaWithItsOffset() throws IOException {
    fit("--model;poisson;--formula;visits ~ sex * log(dose) + offset(log(years))");
    Path rows = Files.writeString(folder.resolve("new.csv"), "years,dose,sex\n3,2,M\n");
    Path predictions = folder.resolve("predictions.csv");
    frost(
        0,
        "predict",
        "--model",
        out.toString(),
        "--data",
        rows.toString(),
        "--out",
        predictions.toString());
    JsonNode model = json("model.json");
    JsonNode b = model.at("/coefficients/0");
    double score =
        model.at("/intercepts/0").asDouble()
            + b.get(0).asDouble()
            + (b.get(1).asDouble() + b.get(2).asDouble()) * Math.log(2);
    assertThat(Double.parseDouble(Files.readAllLines(predictions).get(1).substring(2)))
        .isCloseTo(3 * Math.exp(score), within(1e-12));
  }

  /** Release 0.1.0 refuses format 2. It takes any list's first category for the reference. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|" + PLAIN,
        "1|" + PLAIN + ";--reference;arm=low",
        "2|" + PLAIN + ";--codes;stage",
        "2|" + PLAIN + ";--column-na;chol=0",
        "2|--formula;ill ~ age",
        "2|--formula;Surv(months, died) ~ age;--model;cox"
      })
  void aModelThatTheFirstReleaseWouldMisreadHasANewFormat(int format, String flags)
      throws IOException {
    fit(flags);
    assertThat(json("model.json").get("format").asInt()).isEqualTo(format);
  }

  @Test
  void sitesThatCodeAColumnDifferentlyAreNamed() throws IOException {
    simulate(
        0,
        sites(
            "sex,y\nF,0\nM,1\nF,1\nM,0\nM,1\n",
            "sex,y\nFemale,0\nMale,1\nFemale,1\nMale,0\nMale,0\n"));
    assertThat(json("summary.json").get("warnings").toString())
        .contains("site 'one' has 'F', 'M'", "site 'other' has 'Female', 'Male'");
  }

  @Test
  void aSiteWithFewerRowsThanParametersIsNamed() throws IOException {
    String printed =
        simulate(0, sites("a,b,y\n1,2,0\n2,1,1\n", "a,b,y\n1,1,0\n2,3,1\n3,1,0\n0,2,1\n"));
    assertThat(printed)
        .contains("Site 'one' has fewer rows than the model's 3 parameters")
        .doesNotContain("'other' has fewer");
  }

  @Test
  void aCoxModelExplainsAColumnThatIsConstantWithinEachSite() {
    assertThat(
            simulate(
                3,
                "--data;"
                    + visits
                    + ";--split;by:site;--model;cox;--formula;Surv(months, died) ~ age + site"))
        .contains("within each site", "'site=north'");
  }
}
