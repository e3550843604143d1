package frost.cli.data;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole jobs on sites with rules, or without rows. */
@Tag("slow")
class GateTest {
  @TempDir Path folder;
  private final Random random = new Random(7);
  private final List<String> sites = new ArrayList<>();

  @Test
  void aCategoryThatIsRareAtEverySiteCountsInThePoolOnceItIsListed() throws IOException {
    threeSites(row -> row < 3 ? "Rare" : row % 2 == 0 ? "a" : "b");
    String fit = "--model|linear|--formula|x ~ g + t";
    run(0, fit);
    JsonNode open = read("model.json");
    long rounds = read("summary.json").get("rounds").asLong();
    assertThat(run(2, fit + "|--min-pooled|5")).contains("'g'", "--levels").doesNotContain("Rare");
    assertThat(run(2, fit + "|--min-rows|5")).contains("s0, s1, s2: ", "--min-pooled");
    run(0, fit + "|--min-pooled|5|--min-sites|3|--levels|g=Rare");
    assertThat(read("model.json")).isEqualTo(open);
    JsonNode summary = read("summary.json");
    assertThat(summary.get("rows").asInt()).isEqualTo(120);
    assertThat(summary.get("agents")).allMatch(agent -> agent.get("rows").isNull());
    // On a complete graph, a pass is one round.
    assertThat(summary.get("rounds").asLong()).isEqualTo(rounds + 2);
  }

  @ParameterizedTest
  @CsvSource({
    "2,--formula|x ~ g|--model|linear",
    "0,--describe|g",
    "0,'--survival|Surv(t, y) ~ g|--grid|1'",
    "0,'--survival|Surv(t, y) ~ I(x > 0) + strata(g)|--grid|1'"
  })
  void aListedNameDoesNotTellWhetherSomebodyHasIt(int exit, String job) throws IOException {
    threeSites(row -> row == 0 ? "Anna" : row % 3 == 0 ? "a" : "b");
    List<String> told = new ArrayList<>();
    for (String guess : List.of("Anna", "Anne"))
      told.add(
          run(exit, job + "|--min-pooled|5|--levels|g=" + guess)
              .replace(guess, "GUESS")
              .replaceAll("(?m)^(The earlier results|frost-auto).*\\R", ""));
    assertThat(told.get(0)).isEqualTo(told.get(1));
  }

  @Test
  void norDoesTheWarningAboutAComparison() throws IOException {
    threeSites(row -> row == 0 ? "Anna" : "a");
    for (String guess : List.of("Anna", "Anne")) {
      run(0, "--formula|y ~ x|--min-pooled|5|--subset|g != '" + guess + "'");
      assertThat(read("summary.json").get("warnings").toString())
          .contains("s0.csv", "s1.csv", "s2.csv", "equal in few rows or none");
    }
  }

  @Test
  void aRehearsalMarksWhatOnlyASitesOwnLogWouldShow() throws IOException {
    threeSites(row -> row < 2 ? "" : row % 2 == 0 ? "a" : "b");
    String job = "--formula|y ~ x + g";
    assertThat(run(0, job)).contains("dropped 2 of 40 rows").doesNotContain("own log");
    assertThat(run(0, job + "|--min-pooled|5").lines().filter(line -> line.contains("2 of 40")))
        .hasSize(3)
        .allMatch(line -> line.contains("In a site's own log: "));
    assertThat(read("summary.json").get("warnings").toString())
        .contains("dropped a few rows")
        .doesNotContain("2 of 40");
  }

  /** Their rows times their means would add up to the events. */
  @Test
  void theBinsOfACoxModelExpectNothingOfFewEvents() throws IOException {
    threeSites(row -> row == 0 ? "1" : "0");
    run(0, "--model|cox|--formula|Surv(t, g) ~ x");
    Path model = Files.move(folder.resolve("out/model.json"), folder.resolve("model.json"));
    for (int least : new int[] {3, 4}) {
      run(0, "--score|" + model + "|--min-pooled|" + least);
      assertThat(Files.readAllLines(folder.resolve("out/calibration.csv")).stream().skip(1))
          .hasSize(10)
          .allMatch(line -> line.split(",", -1)[3].isEmpty() == (least > 3));
    }
  }

  @Test
  void aColumnThatSetsASmallSiteApartCountsLikeItsCategory() throws IOException {
    threeSites(row -> "800");
    Path last = Path.of(sites.get(5));
    Files.write(last, Files.readString(last).replace(",800,", ",120,").lines().limit(4).toList());
    String fit = "--model|linear|--formula|x ~ g|--min-pooled|";
    assertThat(run(2, fit + 4)).contains("a value of 'g'");
    run(0, fit + 3);
    assertThat(run(0, "--describe|g|--min-pooled|4")).containsPattern("mean \\(sd\\) +withheld");
  }

  @Test
  void strataNeedEnoughRowsAndAComputedOneItsLineInTheTerms() throws IOException {
    threeSites(row -> row % 2 == 0 ? "a" : "b");
    String terms = "|--terms|" + Files.writeString(folder.resolve("terms"), "x > 2\n");
    String job = "--grid|1|--min-pooled|5|--min-sites|3" + terms + "|--survival|Surv(t, y) ~ g + ";
    assertThat(run(0, job + "strata(site)")).contains("stratified by site: chi-squared");
    assertThat(run(0, job + "strata(x > 2)")).contains("stratified by x > 2: withheld");
    assertThat(read("summary.json").at("/withheld/log_rank").asText()).isEqualTo("min-pooled");
    assertThat(run(2, job + "strata(x > 1)")).contains("--terms", "x > 1");
  }

  @Test
  void minSitesCountsTheSitesThatHaveRowsAndTheColumn() throws IOException {
    threeSites(row -> "a");
    Path last = Path.of(sites.get(5));
    Files.writeString(last, Files.readString(last).replaceFirst("t\n", "crp\n"));
    assertThat(run(0, "--describe|x,crp,t|--min-sites|3")).contains("withheld", "--min-sites");
    assertThat(Files.readAllLines(folder.resolve("out/describe.csv")))
        .contains("crp,,,,,,,,,,120,,,,min-sites", "t,,,,,,,,,,120,,,,min-sites")
        .anyMatch(line -> line.matches("x,,,120,0,([^,]+,){5}120,,,,"));
    assertThat(Files.readString(folder.resolve("out/report.html"))).contains("too few sites");
    assertThat(run(2, "--formula|y ~ x|--subset|site != 's1'|--min-sites|3"))
        .contains("Fewer sites have usable rows");
    run(0, "--formula|y ~ x + site|--min-sites|3");
  }

  @Test
  void aSiteWithoutEventsHidesNobodyInACoxModel() throws IOException {
    threeSites(row -> "a");
    String fit = "--model|cox|--formula|Surv(t, y) ~ x";
    run(0, fit + "|--min-sites|3");
    String score =
        "--score|" + Files.copy(folder.resolve("out/model.json"), folder.resolve("cox.json"));
    run(0, score + "|--min-sites|3");
    Path last = Path.of(sites.get(5));
    Files.writeString(last, Files.readString(last).replace("\n1,", "\n0,"));
    for (String job : List.of(fit, score)) {
      assertThat(run(2, job + "|--min-sites|3")).contains("for a Cox model events");
      run(0, job + "|--min-sites|2");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--model|linear|--formula|t ~ x + g|--errors|robust",
    "--model|softmax|--formula|g ~ x",
    "'--model|cox|--formula|Surv(t, y) ~ x|--errors|robust'",
    "--model|poisson|--formula|y ~ x + offset(log(t))|--l1|0.1",
    "--formula|y ~ x|--l2|1|--algorithm|frost",
    "--formula|y ~ x|--mixing|learned"
  })
  void aSiteWithoutUsableRowsAddsZeros(String job) throws IOException {
    threeSites(row -> "abc".substring(row % 3, row % 3 + 1));
    assertThat(run(0, job + "|--subset|site != 's0'")).contains("s0", "adds zeros");
    JsonNode with = read("model.json");
    sites.subList(0, 2).clear();
    run(0, job);
    assertSameFit(with, read("model.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "describe.csv, '--describe|x,g|--by|y'",
    "survival.csv, '--survival|Surv(t, y) ~ g|--grid|2'",
    "calibration.csv, --score|MODEL"
  })
  void soItDoesInAStudy(String table, String flags) throws IOException {
    threeSites(row -> row % 2 == 0 ? "a" : "b");
    run(0, "--formula|y ~ x");
    Path model = Files.move(folder.resolve("out/model.json"), folder.resolve("model.json"));
    String job = flags.replace("MODEL", model.toString());
    assertThat(run(0, job + "|--subset|site != 's0'")).contains("adds zeros");
    String with = Files.readString(folder.resolve("out").resolve(table));
    sites.subList(0, 2).clear();
    run(0, job);
    assertThat(folder.resolve("out").resolve(table)).hasContent(with);
  }

  @Test
  void aLibsvmFeatureCountsInThePool() throws IOException {
    for (String name : List.of("a", "b", "c"))
      site(name, "1 1:2 2:0.5\n2 1:3 2:4\n" + "3 1:4\n5 1:7\n".repeat(4));
    run(0, "--model|linear|--min-pooled|6|--topology|moving");
    assertThat(run(2, "--model|linear|--min-pooled|7|--tick-rounds|1"))
        .contains("behind feature 2.");
    assertThat(run(2, "--model|linear|--min-pooled|6|--algorithm|frost"))
        .contains("needs masked sums");
  }

  @Test
  void bandsAndQuotedNamesCanBeListed() throws IOException {
    threeSites(row -> row < 2 ? "\"x, y\"" : "a");
    String job = "--model|linear|--formula|x ~ g + cut(t, c(0, 2, 10))|--min-pooled|6";
    run(0, job + "|--levels|g=\"x, y\",a|--levels|cut(t, c(0, 2, 10))=(0,2],(2,10]");
    assertThat(read("model.json").get("features").toString()).contains("g=x, y", "(2,10]");
    assertThat(run(2, job + "|--levels|t=1,2")).contains("names no column of categories");
  }

  @Test
  void aJobWithoutAnyRowNamesEverySite() throws IOException {
    threeSites(row -> "a");
    assertThat(run(2, "--formula|y ~ x|--subset|x > 99")).contains("s0: ", "s2: ", "no row meets");
  }

  @ParameterizedTest
  @CsvSource({"logistic,0", "poisson,0", "logistic,5"})
  void aSiteWithoutEventsCostsNoOtherTermItsStandardError(String model, int least)
      throws IOException {
    threeSites(row -> "a");
    String job = "--formula|y ~ site + x|--model|" + model + "|--min-pooled|" + least;
    run(0, job);
    JsonNode without = read("model.json");
    site("a-first", "y,x\n" + "0,1.5\n0,-2\n0,3\n".repeat(4));
    assertThat(run(0, job)).contains("'a-first' has no events");
    assertSameFit(read("model.json"), without);
    assertThat(read("summary.json").get("rows").asInt()).isEqualTo(120);
    run(0, job + "|--l2|1");
    assertThat(read("summary.json").get("rows").asInt()).isEqualTo(132);
  }

  private static void assertSameFit(JsonNode one, JsonNode other) {
    assertThat(one.get("features")).isEqualTo(other.get("features"));
    for (String key : List.of("coefficients", "standard_errors")) {
      assertThat(one.path(key).size()).isEqualTo(other.path(key).size());
      for (int j = 0; j < other.path(key).path(0).size(); j++)
        assertThat(one.get(key).get(0).get(j).asDouble())
            .isCloseTo(other.get(key).get(0).get(j).asDouble(), within(1e-6));
    }
  }

  private void threeSites(IntFunction<String> group) throws IOException {
    for (int site = 0; site < 3; site++) {
      StringBuilder text = new StringBuilder("y,x,g,t\n");
      for (int row = 0; row < 40; row++)
        text.append(random.nextInt(2) + "," + random.nextGaussian() + "," + group.apply(row))
            .append("," + (1 + 9 * random.nextDouble()) + "\n");
      site("s" + site, text.toString());
    }
  }

  private void site(String name, String text) throws IOException {
    sites.addAll(
        List.of("--data", Files.writeString(folder.resolve(name + ".csv"), text).toString()));
  }

  private String run(int exit, String flags) {
    List<String> words =
        new ArrayList<>(List.of("simulate", "--out", folder.resolve("out").toString()));
    words.addAll(sites);
    words.addAll(List.of(flags.split("\\|")));
    return frost(exit, words.toArray(String[]::new));
  }

  private JsonNode read(String file) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out").resolve(file).toFile());
  }
}
