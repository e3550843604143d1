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
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** --describe, --survival and --score over simulated sites, and what a fit says of its sites. */
class StudyStepsTest {
  @TempDir Path folder;

  @Test
  void aDescriptionShowsWhatEachSiteLacksOrWritesOtherwise() throws IOException {
    String printed =
        simulate(
            0,
            "--data",
            file("a.csv", "age,stage,seen\n30,1,2021-03-04\n40,2,2021-03-05\n,2,\n"),
            "--data",
            file("b.csv", "Age,stage\n50,early\n60,early\n70,late\n"),
            "--describe",
            ".");
    assertThat(Files.readAllLines(folder.resolve("out/describe.csv")))
        .contains(
            "age,,,5,1,50.0," + Math.sqrt(250) + ",40.0,50.0,60.0,6,,,",
            "stage,early,,2,3,,,,,,6,," + 2.0 / 3 + ",",
            "seen,(not shown),,2,4,,,,,,6,,1.0,");
    assertThat(printed)
        .contains(
            "Site 'b' does not have or offer 'seen'", "numbers in 'stage'", "50.0 [40.0, 60.0]")
        .doesNotContain("2021");
    assertThat(folder.resolve("out/model.json")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "describe.csv|--describe;.;--by;arm",
        "survival.csv|--survival;Surv(months, died) ~ arm;--grid;3"
      })
  void aTableHasTheSameBitsOnAnotherGraphAndAfterACrash(String table, String flags)
      throws IOException, URISyntaxException {
    visits(0, flags);
    String calm = Files.readString(folder.resolve("out").resolve(table));
    assertThat(visits(0, flags + ";--topology;ring;--loss;0.2;--crash;1@2+1s"))
        .contains("Lost north");
    assertThat(folder.resolve("out").resolve(table)).hasContent(calm);
  }

  @Test
  void aStepThatEndsEarlyWasMaskedAllTheSame() throws IOException, URISyntaxException {
    assertThat(visits(3, "--describe;age;--max-rounds;1")).doesNotContain("not masked");
    assertThat(result("summary.json").get("masked").asBoolean()).isTrue();
  }

  /** The figures are those of R's survfit and survdiff. */
  @Test
  void curvesComeWithMediansAndTheLogRankTest() throws IOException, URISyntaxException {
    assertThat(visits(0, "--survival;Surv(months, died) ~ arm;--grid;3"))
        .containsPattern("low +65 +50 +6 +6 to 12");
    assertThat(result("summary.json").at("/log_rank/chi_squared").asDouble())
        .isCloseTo(5.9513972696765, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "logistic|cbind(hits, tries - hits) ~ age + site|log_loss",
        "linear|cost ~ age + arm|rmse",
        "softmax|grade ~ age|accuracy",
        "poisson|visits ~ age + offset(log(years))|mean_poisson_deviance",
        "cox|Surv(months, died) ~ age + strata(sex)|"
      })
  void pooledScoresAreThoseOfTheWholeFile(String family, String formula, String score)
      throws IOException, URISyntaxException {
    visits(
        0,
        "--model;"
            + family
            + ";--formula;"
            + formula
            + ";--weight;w;--test;"
            + AnalysesTest.resource("visits.csv"));
    JsonNode test = result("summary.json").at("/tests/0");
    assertThat(test.get("file").asText()).endsWith("visits.csv");
    visits(
        0,
        "--score;" + Files.copy(folder.resolve("out/model.json"), folder.resolve("stored.json")));
    if (score != null)
      assertThat(result("summary.json").get("scores").get(score).asDouble())
          .isCloseTo(test.get(score).asDouble(), within(1e-10));
    List<String> bins = Files.readAllLines(folder.resolve("out/calibration.csv"));
    assertThat(bins).hasSize(11);
    assertThat(
            bins.stream().skip(1).mapToInt(line -> Integer.parseInt(line.split(",", -1)[2])).sum())
        .isEqualTo(180);
  }

  @Test
  void theNumbersAtRiskAreThoseLeftAfterEachTimeOfTheNamedSubset() throws IOException {
    String rows = file("a.csv", "t,s,k\n1,1,a\n1,0,a\n2,1,a\n3,1,a\n3,0,a\n3,1,b\n");
    assertThat(
            simulate(
                0,
                "--data",
                rows,
                "--agents",
                "2",
                "--survival",
                "Surv(t, s) ~ 1",
                "--grid",
                "1",
                "--subset",
                "k == 'a'"))
        .containsPattern("time +0 +1 +2 +3\\s+subset +5 +3 +2 +0")
        .contains("in the subset k == 'a'");
  }

  @Test
  void aCoxModelScoresEitherCodingOfTheStatusAndSaysWhatItCannotCheck() throws IOException {
    List<String> printed = new ArrayList<>();
    List<String> tables = new ArrayList<>();
    String[] files = new String[2];
    for (int shift = 0; shift < 2; shift++) {
      Random random = new Random(3);
      StringBuilder text = new StringBuilder("t,s,x\n");
      for (int row = 0; row < 40; row++)
        text.append(
            (1 + random.nextInt(50))
                + ","
                + (shift + random.nextInt(2))
                + ","
                + random.nextInt(9)
                + "\n");
      files[shift] = file(shift + ".csv", text.toString());
    }
    for (String fitted : files) {
      simulate(
          0,
          "--data",
          fitted,
          "--agents",
          "2",
          "--model",
          "cox",
          "--formula",
          "Surv(t, s) ~ x",
          "--subset",
          "x > 0");
      String model = file("stored.json", result("model.json").toString());
      for (String scored : files) {
        printed.add(simulate(0, "--data", scored, "--agents", "2", "--score", model));
        tables.add(Files.readString(folder.resolve("out/calibration.csv")));
      }
      assertThat(simulate(0, "--data", fitted, "--agents=2", "--score", model, "--subset=(x>0)"))
          .doesNotContain("Warning: The model was fitted");
    }
    assertThat(tables).containsOnly(tables.get(0));
    assertThat(printed.get(0))
        .contains("fitted on the subset x > 0", "wrong level of risk")
        .doesNotContain("is coded");
    assertThat(printed.get(1)).contains("coded 1/2 here");
    assertThat(printed.get(2)).contains("coded 0/1 here");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "0;seen >= '2020-01-01';x,,,3,0,",
        "0;'2020-01-01' >= seen;x,,,3,0,",
        "0;left > seen;x,,,1,0,",
        "0;seen == '2020-01-01';x,,,2,0,",
        "0;seen != '2020-01-01';x,,,2,0,",
        "0;seen %in% c('2020-01-01', '2021-06-01', NA);x,,,4,0,",
        "0;seen == '2020-01-01 10:30';x,,,1,0,",
        "0;k != '2020-01-01';x,,,5,0,",
        "0;seen == '';x,,,1,0,",
        "0;'' != seen;x,,,4,0,",
        "0;x != '' & k == '+';k,+,,3,0,",
        "2;seen > '2020-02-30';2020-01-31",
        "2;k > '2020-01-01';is not a date",
        "2;x > '2020-01-01';is not a date",
        "2;x != '2020-01-01';is not a date",
        "2;left - seen > 1;Dates can only be compared",
        "2;seen > 2020-01-01;needed there for --subset",
        "2;k %in% c('');quotes are empty"
      })
  void aSubsetComparesDatesAndEmptyCells(int exit, String subset, String expected)
      throws IOException {
    String rows =
        """
        x,k,seen,left
        1,+,2019-12-31,2020-01-01
        2,-,2020-01-01,2020-01-01
        3,+,2020-01-01 10:30,
        4,-,2021-06-01,2020-01-01
        5,+,,2020-01-01
        """;
    String printed =
        simulate(
            exit,
            "--data",
            file("a.csv", rows),
            "--agents",
            "1",
            "--describe",
            "x,k",
            "--subset",
            subset);
    assertThat(exit == 0 ? Files.readString(folder.resolve("out/describe.csv")) : printed)
        .contains(expected)
        .doesNotContain("--formula");
  }

  @Test
  void aDescriptionWarnsOfOtherCodesAndABlankLabelIsExplained() throws IOException {
    String one = file("a.csv", "sex,ill,y\nF,0,x\nM,1,\nF,,x\nM,1,\nF,1,\nM,1,x\n");
    String other = file("b.csv", "sex,ill,y\nfemale,1,x\nmale,2,\nfemale,2,\nmale,1,x\n");
    assertThat(simulate(0, "--data", one, "--data", other, "--describe", "sex,ill"))
        .contains("'sex' seems to be coded differently", "'ill' seems to be coded differently");
    assertThat(simulate(2, "--data", one, "--agents", "1", "--formula", "y ~ sex"))
        .contains("dropped as missing", "I(y != \"\")");
    simulate(0, "--data", one, "--agents", "1", "--formula", "I(y != \"\") ~ sex");
    assertThat(result("model.json").get("format").asInt()).isEqualTo(4);
    assertThat(result("model.json").at("/intercepts/0").asDouble())
        .isCloseTo(Math.log(2), within(1e-6));
  }

  @Test
  void anOutcomeOnBothSidesIsNamedButNotTheBaselineOfAChange() throws URISyntaxException {
    assertThat(visits(0, "--model;linear;--formula;log(cost) ~ age + sqrt(cost)"))
        .contains("'log(cost)' on both sides");
    assertThat(visits(0, "--model;linear;--formula;I(cost - age) ~ age"))
        .doesNotContain("both sides");
  }

  /** The figures are from the coefficients and covariances of R's glm and multinom. */
  @Test
  void jointTestsAgreeWithR() throws IOException, URISyntaxException {
    assertThat(visits(0, "--model;poisson;--formula;visits ~ arm * sex + age"))
        .containsPattern("(?s)Joint Wald tests.*arm:sex +2.095 +2 ");
    visits(0, "--model;softmax;--formula;grade ~ age + arm");
    assertThat(result("model.json").at("/term_tests/age/chi_squared").asDouble())
        .isCloseTo(7.488467, within(1e-4));
    assertThat(result("model.json").at("/term_tests/arm/chi_squared").asDouble())
        .isCloseTo(6.926652, within(1e-4));
  }

  @Test
  void aFitNamesTheSiteWithOtherUnitsAndTakesNoShortExposureForOverdispersion() throws IOException {
    Random random = new Random(1);
    List<String> words =
        new ArrayList<>(
            List.of("--model", "poisson", "--formula", "died ~ weight + offset(log(time))"));
    for (String site : List.of("a", "b", "c")) {
      StringBuilder text = new StringBuilder("died,time,weight\n1,1e-5,75\n");
      for (int row = 0; row < 200; row++)
        text.append(
            (row % 4 == 0 ? 0 : 1)
                + ","
                + -Math.log(random.nextDouble())
                + ","
                + (site.equals("b") ? 2.2 : 1) * (75 + 12 * random.nextGaussian())
                + "\n");
      words.addAll(List.of("--data", file(site + ".csv", text.toString())));
    }
    simulate(0, words.toArray(String[]::new));
    assertThat(result("summary.json").get("warnings").valueStream().map(JsonNode::asText))
        .singleElement()
        .asString()
        .contains("Site 'b'", "'weight'", "units");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2|--describe;agee|no site has as a column",
        "2|--describe;age;--by;cost|the limit for groups",
        "2|--by;arm|--describe",
        "2|--describe;age;--formula;ill ~ age|no use for --formula",
        "2|--describe;age;--l1;1|fit nothing",
        "2|--describe;age;--algorithm;frost|exact sums",
        "3|--describe;age;--max-rounds;3|--max-rounds",
        "2|--survival;Surv(months, died) ~ arm|--grid",
        "2|--survival;months ~ arm;--grid;1|Surv(time, status)",
        "2|--survival;Surv(months, died) ~ log(age);--grid;1|factor()",
        "2|--survival;Surv(months, died) ~ army;--grid;1|for --survival",
        "2|--score;absent.json|Give --score"
      })
  void aMistakeIsNamed(int exit, String flags, String words) throws URISyntaxException {
    assertThat(visits(exit, flags)).contains(words);
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private JsonNode result(String name) throws IOException {
    return Frost.json(folder.resolve("out").resolve(name));
  }

  private String visits(int exit, String flags) throws URISyntaxException {
    return simulate(
        exit,
        ("--data;" + AnalysesTest.resource("visits.csv") + ";--split;by:site;" + flags).split(";"));
  }

  private String simulate(int exit, String... flags) {
    return frost(
        exit,
        Stream.concat(
                Stream.of("simulate", "--out", folder.resolve("out").toString()), Stream.of(flags))
            .toArray(String[]::new));
  }
}
