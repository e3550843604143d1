package frost.cli.model;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves, log-rank tests and tables of patients, against the answers that tables.R has kept. */
@Tag("slow")
class PaperTablesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
  void curvesAndTheirTestAreThoseOfR(int number) throws IOException, URISyntaxException {
    JsonNode wanted = answers().get("curves").get(number);
    String formula = wanted.get("formula").asText();
    String printed = simulate(0, wanted, "--survival", formula, "--grid", "" + wanted.get("grid"));
    JsonNode test = new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    assertThat(test.at("/log_rank/chi_squared").asDouble())
        .isCloseTo(wanted.get("chi_squared").asDouble(), within(1e-10));
    assertThat(test.at("/log_rank/degrees_of_freedom")).isEqualTo(wanted.get("freedom"));
    String strata = formula.replaceAll(".*arm( \\+ strata\\((.*)\\))?", "$2");
    assertThat(test.at("/log_rank/stratified_by").asText()).isEqualTo(strata);
    assertThat(printed)
        .contains("Log-rank test" + (strata.isEmpty() ? ":" : ", stratified by " + strata + ":"));
    assertThat(printed.contains("round up to the same time")).isEqualTo(formula.contains("start"));
    for (JsonNode line : wanted.get("lines")) {
      String[] cells = line.asText().split(",", -1);
      String[] given = line("survival.csv", cells[0] + "," + cells[1] + ",");
      for (int k = 2; k < cells.length; k++) {
        if (cells[k].startsWith("N")) assertThat(given[k]).isEmpty();
        else
          assertThat(Double.parseDouble(given[k]))
              .as("cell %d of %s", k, line)
              .isCloseTo(Double.parseDouble(cells[k]), within(1e-10));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theTableOfPatientsIsThatOfR(int number) throws IOException, URISyntaxException {
    JsonNode wanted = answers().get("descriptions").get(number);
    String printed =
        simulate(
            0, wanted, "--describe", "age,smokes,stage", "--by", "arm", "--categorical", "stage");
    for (String column : List.of("age", "smokes", "stage"))
      assertThat(Double.parseDouble(line("describe.csv", column + ",")[13]))
          .isCloseTo(wanted.get("differences").get(column).asDouble(), within(1e-12));
    String[] smokers = line("describe.csv", "smokes,,b,");
    assertThat(List.of(smokers[10], smokers[11]))
        .containsExactly(wanted.get("rows").asText(), wanted.get("smokers").asText());
    assertThat(printed)
        .contains("arm=b (n = " + wanted.get("rows") + ")")
        .containsPattern("smokes=1 .* " + wanted.get("smokers") + " \\([0-9.]+%\\) +0\\.\\d{3}\n")
        .doesNotContain("smokes, mean");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2|Surv(stop, died) ~ strata(site)|--grid;9|as in arm + strata(site)",
        "2|Surv(stop, died) ~ arm * strata(site)|--grid;9|as in arm + strata(site)",
        "2|Surv(stop, died) ~ arm|--grid;9;--weight;age|--survival has no use for --weight",
        "2|Surv(stop, died) ~ arm + strata(age)|--grid;0.001|or fewer strata",
        "2|Surv(start + 1, stop + 1, died) ~ arm|--grid;900|Give a narrower --grid",
        "0|Surv(stop, died) ~ arm + strata(arm)|--grid;9|no stratified log-rank test"
      })
  void whatCannotBeGivenIsExplained(int exit, String formula, String flags, String words)
      throws IOException, URISyntaxException {
    String[] all = ("--survival;" + formula + ";" + flags).split(";", -1);
    assertThat(simulate(exit, answers().get("descriptions").get(0), all)).contains(words);
  }

  @Test
  void numbersWithTheMeanAndSpreadOfZerosAndOnesAreNotCounted() throws IOException {
    assertThat(describe("x,y\n-1,1\n" + "0.5,0\n".repeat(8), ".", "--seed=1"))
        .contains("x, mean (sd)", "y=1", "1 (11.1%)", "all (n = 9)");
  }

  @ParameterizedTest
  @CsvSource({"left == seen, 2", "left != seen, 3"})
  void twoColumnsOfDatesAreEqualOnTheSameDay(String subset, int rows) throws IOException {
    String text =
        "x,seen,left\n1,,2020-01-31\n"
            + "2,2020-01-31,2020-01-31 14:05\n".repeat(2)
            + "3,2020-01-31,2020-02-01\n".repeat(3);
    assertThat(describe(text, "x", "--subset=" + subset)).contains("(n = " + rows + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "seen == '2020-01-31'; 120",
        "seen < '2020-02-01'; 3720",
        "seen != ''; 12000",
        "who != ''; 11000"
      },
      quoteCharacter = '`')
  void aColumnWithMoreValuesThanCategoriesKeepsItsDaysAndItsGaps(String subset, int rows)
      throws IOException {
    StringBuilder text = new StringBuilder("x,seen,who\n");
    for (int row = 0; row < 12_000; row++)
      text.append(
          "1,%s,%s\n"
              .formatted(
                  LocalDateTime.of(2020, 1, 1, 0, 0).plusDays(row % 100).plusMinutes(row / 100),
                  row < 1_000 ? "" : "p" + row));
    describe(text.toString(), "x,who", "--subset=" + subset);
    assertThat(line("describe.csv", "x,")[3]).isEqualTo("" + rows);
    if (rows == 12_000)
      assertThat(line("describe.csv", "who,"))
          .startsWith("who", "(not shown)", "", "11000", "1000");
  }

  private String describe(String text, String columns, String flag) throws IOException {
    Path file = Files.writeString(folder.resolve("x.csv"), text);
    return frost(
        0,
        "simulate",
        "--data=" + file,
        "--agents=2",
        "--describe=" + columns,
        flag,
        "--out=" + folder);
  }

  private String[] line(String file, String start) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow()
        .split(",", -1);
  }

  private static JsonNode answers() throws IOException, URISyntaxException {
    return new ObjectMapper().readTree(AnalysesTest.resource("tables.json").toFile());
  }

  private String simulate(int exit, JsonNode wanted, String... flags) throws URISyntaxException {
    Stream<String> common =
        Stream.of(
            "simulate",
            "--data=" + AnalysesTest.resource("lives.csv"),
            "--split=by:centre",
            "--subset=table == " + wanted.get("table"),
            "--out=" + folder);
    return frost(exit, Stream.concat(common, Stream.of(flags)).toArray(String[]::new));
  }
}
