package frost.cli.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.InProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The reports of a description, a curve and a validation, on a phone, on paper and as files. */
class StudyBrowserIT extends InBrowser {
  private static final String ARM = "</script><img id=made src=x>";
  private static final String LINES = "option.series.filter((one) => one.type === 'line')";

  /** Two sites that both hold the table, and the report at a phone's width. */
  private Path open(String table, String... flags) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    List<String> words = new ArrayList<>(List.of("simulate", "--out", out.toString()));
    for (String site : List.of("north.csv", "south.csv"))
      words.addAll(List.of("--data", Files.writeString(folder.resolve(site), table).toString()));
    words.addAll(List.of(flags));
    InProcess.frost(0, words.toArray(String[]::new));
    browser.narrowTo(390);
    browser.open(out.resolve("report.html").toUri());
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    return out;
  }

  private void openCurves(String rows, String... flags) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("--survival", "Surv(days, s) ~ arm", "--grid", "1"));
    words.addAll(List.of(flags));
    open("days,s,arm\n" + rows, words.toArray(String[]::new));
  }

  @Test
  void curvesAreStairsThatNeedNoColourAndHaveNamedNumbersAtRisk() throws IOException {
    openCurves(("1,1,a\n2,0,a\n3,1," + ARM + "\n4,1," + ARM + "\n").repeat(7));

    assertThat(browser.texts("#findings-key li")).containsExactly("arm:", ARM, "a");
    assertThat(browser.legibleWords(".findings")).contains("28", "Log-rank");
    assertThat(browser.drawn("findings", LINES + "[1].data"))
        .hasToString("[[0, 1], [0, 1], [1, 1], [1, 0.5], [2, 0.5], [2, 0.5]]");
    assertThat(browser.drawn("findings", LINES + ".map((one) => one.lineStyle.type)"))
        .hasToString("[solid, [7, 3]]");
    // Each of the time 1 and the two numbers below it has its middle at the same place.
    assertThat(
            browser.evaluate(
                """
                [...new Set([...document.querySelectorAll('#findings text')].filter((text) => {
                  const box = text.getBoundingClientRect();
                  const x = echarts.getInstanceByDom(byId('findings')).convertToPixel({ xAxisIndex: 0 }, 1);
                  return Math.abs(box.left + box.width / 2 - byId('findings').getBoundingClientRect().left - x) < 1;
                }).map((text) => text.textContent))].sort()\
                """))
        .hasToString("[1, 14, 28]");
    assertThat(printed("-layout"))
        .containsPattern("\\ba\\s+28 +14 +0 +0 +0")
        .doesNotContain("Save as SVG");

    assertThat(savedTexts(browser.save("findings", folder.resolve("survival.svg"))))
        .containsSubsequence(
            "arm:", ARM, "a", "Number at risk after each time", ARM, "28", "a", "28", "14")
        .contains("days", "survival");
  }

  @Test
  void aWithheldStretchHasNoLineAndSmoothedCurvesSaySo() throws IOException {
    openCurves(
        "1,1,a\n".repeat(4) + "2,1,a\n3,1,a\n4,1,a\n5,1,a\n" + "6,1,a\n".repeat(8),
        "--min-pooled",
        "8");
    assertThat(browser.drawn("findings", LINES + "[0].data.slice(3, 7)"))
        .hasToString("[[1, 0.75], [2, 0.75], [2, null], [5, 0.5]]");
    assertThat(browser.text("#findings-note")).contains("somewhere within the box");
    assertThat(browser.texts("h2")).contains("The times at which the curves are given");

    openCurves("1,1,a\n".repeat(4) + "2,1,a\n", "--min-pooled", "8");
    assertThat(browser.texts("#findings-card")).as("a figure with nothing in it").isEmpty();

    openCurves(
        IntStream.range(1, 30).mapToObj(day -> day + ",1,a\n").collect(Collectors.joining()),
        "--min-rows",
        "5");
    assertThat(savedTexts(browser.save("findings", folder.resolve("survival.svg"))))
        .contains("Approximate survival, from smoothed times", "approximate survival")
        .noneMatch(text -> text.contains("at risk") || text.contains("95%"));
  }

  @Test
  void aWideAndLongDescriptionStaysATableWithEveryFigure() throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("cost_of_the_first_stay_in_hospital,ward,arm\n");
    for (int r = 0; r < 900; r++)
      rows.append(random.nextInt(90_000) + ",w" + random.nextInt(50) + ",regimen-" + r % 9 + "\n");
    Path out = open(rows.toString(), "--describe", ".", "--by", "arm");
    List<String> figures = new ArrayList<>();
    for (JsonNode line :
        Runs.embeddedIn(out.resolve("report.html")).at("/results/findings/sheets/0/lines")) {
      for (int c = 1; c < line.size(); c++)
        figures.addAll(List.of(line.get(c).asText().split(" ")));
    }
    figures.removeIf(word -> !word.matches("[(\\[]?[\\d.,%]+[)\\]]?"));

    assertThat(figures).hasSizeGreaterThan(1000);
    assertThat(browser.legibleWords(".sheet")).containsAll(figures);
    browser.narrowTo(0);
    String printed = printed("-layout");
    assertThat(printed.split("\\s+")).containsAll(figures);
    assertThat(printed).containsPattern("ward=w7( +\\d+ \\([\\d.]+%\\)){4}");
    assertThat(printed.split("\f"))
        .filteredOn(sheet -> sheet.contains("ward="))
        .hasSizeGreaterThan(2)
        .allMatch(sheet -> sheet.substring(0, sheet.indexOf("ward=")).contains("regimen-"));
  }

  @Test
  void aValidationNamesItsModelAndSitesAndNoSettingOfASolver() throws IOException {
    String table =
        IntStream.range(0, 200)
            .mapToObj(r -> r % 23 + "," + (r % 23 + r % 17 > 20 ? 1 : 0) + "\n")
            .collect(Collectors.joining("", "age,died\n", ""));
    String model = open(table, "--formula", "died ~ age").resolve("model.json").toString();
    assertThat(browser.texts("#configuration dt")).contains("l2", "tolerance");
    assertThat(
            browser.drawn(
                "convergence",
                "option.series[0].markLine.data.map((mark) => mark.label.formatter)"))
        .hasToString("[goal]");

    open(table, "--score", model, "--subset", "age > 1", "--seed", "4");
    assertThat(browser.texts("#facts dd"))
        .containsExactly(model, "logistic", "died ~ age", "1", "age > 1", "north, south");
    assertThat(browser.texts("#configuration dt"))
        .containsExactlyInAnyOrder(
            "agents", "on-agent-loss", "seed", "data", "out", "score", "subset");
    assertThat(printed("-raw"))
        .contains("died ~ age", "north, south", "mean predicted")
        .doesNotContain("huber", "Perron");
    assertThat(savedTexts(browser.save("findings", folder.resolve("calibration.svg"))))
        .contains(
            "observed = predicted", "The logistic model of died ~ age. In the subset age > 1.");
  }
}
