package frost.cli.page;

import static frost.cli.page.Runs.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.cli.Frost;
import frost.cli.InProcess;
import frost.cli.page.live.Dashboard;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Snapshot;
import frost.coordinator.report.Snapshot.LinkView;
import frost.proto.v1.PeriodCounts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page and the report as a browser shows them. */
class BrowserIT extends InBrowser {
  private Frost agent(int port, String name, Path data) {
    return Frost.start(
        folder, "agent", "--coordinator", "127.0.0.1:" + port, "--name", name, "--data", data);
  }

  private void openReport(Snapshot last) throws IOException {
    JsonNode summary =
        new ObjectMapper()
            .valueToTree(
                Map.of(
                    "warnings", List.of(MARKUP),
                    "tests", List.of(Map.of("agent", MARKUP, "rows", 9, "log_loss", 0.125)),
                    "configuration", Map.of("data", List.of(MARKUP)),
                    "command", "frost " + MARKUP));
    browser.open(
        Files.write(folder.resolve("made-up.html"), Page.report(last, summary, null, null))
            .toUri());
  }

  @Test
  void aFollowedRunShowsItsTrackAndIsNotGreenIfManyPeriodsWentWrong() throws IOException {
    Snapshot run = Runs.pair("converged", Runs.point(40, 1, 1e-9, 0));
    List<Track.Row> rows =
        List.of(
            new Track.Row(1, 0, true, false, 2, new double[] {1}),
            new Track.Row(2, 0.1, true, true, 2, new double[] {2}),
            new Track.Row(3, 0.3, false, false, 1, new double[] {2.5}));
    PeriodCounts counts = PeriodCounts.newBuilder().setCompleted(3).setLate(1).setUnmet(1).build();
    openReport(Runs.with(run, new Track(counts, "Many went wrong.", List.of(MARKUP), rows)));

    assertThat(browser.text("#shortfall")).isEqualTo("Many went wrong.");
    assertThat(browser.texts("#state.warn")).containsExactly("converged");
    assertThat(browser.texts("#track-now dt, #track-now dd")).containsExactly(MARKUP, "2.5");
    assertThat(browser.text("#track-note")).contains("Period 3", "from 1 agent, unmet");
    assertThat(browser.drawn("track", "option.series.map((one) => one.data.map(([, x]) => x))"))
        .hasToString("[[1, 2, 2.5], [2], [2.5]]");
  }

  @Test
  void followsARealRunThroughAKilledAgentToConverged() throws IOException {
    List<Path> sites = Frost.sites(folder, 2);
    String column = "</script><img id=made src=x>";
    for (Path site : sites)
      Files.writeString(site, Files.readString(site).replace("hours", column));
    int port = Frost.freePort();
    String flags = "coordinator --agents 2 --label failed --l2 0 --tick-interval 700ms --out out";
    try (Frost coordinator =
        Frost.start(
            folder, List.of(flags.split(" ")), "--listen", "127.0.0.1:" + port, "--dashboard=0")) {
      browser.open(coordinator.awaitOutput("http://\\S+/").group());
      browser.await("#sentence", "0 of 2 have joined");
      try (Frost steady = agent(port, "steady", sites.get(0))) {
        try (Frost unused = agent(port, MARKUP, sites.get(1))) {
          browser.await("#state", "running");
        }
        browser.await("#troubles", "Lost agent: " + MARKUP);
        assertThat(browser.texts("#agents tr.bad td")).startsWith(MARKUP, "lost");
        browser.hover("network", browser.drawn("network", "option.series[0].data[0].value"));
        browser.await("#network .tip", MARKUP + "\nlost");

        try (Frost back = agent(port, MARKUP, sites.get(1))) {
          browser.await("#state", "converged");
          back.expectExit(0);
        }
        steady.expectExit(0);
      }
      coordinator.expectExit(0);
    }
    assertThat(browser.texts("#silence, #made")).isEmpty();
    assertThat(browser.text("#troubles")).isEqualTo("Lost and returned: " + MARKUP);
    assertThat(browser.text("#aftermath")).contains("results are in out;");
    assertThat(
            browser.drawn(
                "convergence", "option.series[0].markLine.data.map((m) => m.label.formatter)"))
        .isEqualTo(List.of("goal", "rejoined, new epoch"));
    List<String> live = browser.texts("h1, #troubles, #figures dd, #agents, #events");

    browser.open(folder.resolve("out/report.html").toUri());
    assertThat(browser.texts("h1, #troubles, #figures dd, #agents, #events")).isEqualTo(live);
    assertThat(browser.text("#headline")).isEqualTo("Logistic regression of failed");
    assertThat(browser.text("#terms")).contains(column, "95% interval");
    assertThat(browser.text("#command"))
        .isEqualTo(Frost.json(folder.resolve("out/summary.json")).get("command").asText());
  }

  @Test
  void saysWhenTheCoordinatorIsGoneAndCarriesOnWhenItIsBack() throws IOException {
    String port = Integer.toString(Frost.freePort());
    try (Dashboard dashboard = new Dashboard(port)) {
      dashboard.show(Runs.pair("running"));
      browser.open(dashboard.url());
      browser.await("#state", "running");
    }
    browser.await("#silence", "The coordinator has not answered since");
    assertThat(browser.text("#state")).isEqualTo("no contact");

    try (Dashboard dashboard = new Dashboard(port)) {
      dashboard.show(Runs.pair("converged"));
      browser.await("#state", "converged");
    }
    assertThat(browser.texts("#silence")).isEmpty();
    assertThat(browser.complaints()).isNotEmpty().allMatch(line -> line.contains("net::ERR_"));
  }

  @Test
  void pointsAtTheAgentAndLinkWhereAStallBegins() throws IOException {
    openReport(
        Runs.of(
            "stalled",
            List.of(Runs.agent("a", 42, "c"), Runs.agent("b", 40, "a"), Runs.agent("c", 40, "b")),
            List.of(
                new LinkView("a", "b", 0, true),
                new LinkView("b", "c", 0, false),
                new LinkView("c", "a", 0, false))));

    assertThat(browser.texts("#troubles li"))
        .containsExactly("Stalled agent: b", "Dead link: a → b");
    assertThat(browser.texts("#agents td")).startsWith("b", "stalled", "40", "a");
  }

  @Test
  void savesEachFigureAsAFileThatStandsAlone() throws IOException {
    Snapshot run = Runs.pair("converged", Runs.point(10, 2, 1, 1), Runs.point(40, 1, 1e-9, 0));
    List<Track.Row> rows = List.of(new Track.Row(1, 0, true, true, 2, new double[] {1}));
    // XML has no place for a bell.
    openReport(
        Runs.with(
            run, new Track(PeriodCounts.getDefaultInstance(), "", List.of("<b>{a}&\u0007"), rows)));

    assertThat(browser.texts(".save")).hasSize(4);
    List<Path> files =
        Stream.of("track", "convergence", "loss", "network")
            .map(id -> browser.save(id, folder.resolve(id + ".svg")))
            .toList();
    assertThat(savedTexts(files.get(0))).contains("Estimate", "late", "<b>{a}&\uFFFD", "seconds");
    assertThat(savedTexts(files.get(1)))
        .contains("Estimated distance", "goal", "rejoined", "round");
    assertThat(savedTexts(files.get(2))).contains("Loss", "round");
    assertThat(savedTexts(files.get(3)))
        .contains("dead", "b")
        .anyMatch(text -> text.startsWith("</script>"));
  }

  @Test
  void aHungOrEndedRobotIsNotShownAsRunning() throws IOException {
    Snapshot.AgentView hung =
        new Snapshot.AgentView("hung", 1, "present", 0, 0, 0, 40, true, 0, List.of(), Map.of());
    Snapshot.AgentView ended =
        new Snapshot.AgentView("ended", -1, "dropped", 0, 0, 0, 12, true, 0, List.of(), Map.of());
    openReport(Runs.of("stalled", List.of(Runs.agent("a", 40, "hung"), hung, ended), List.of()));

    assertThat(browser.texts("#agents td:nth-child(-n+2)"))
        .containsExactly("hung", "stalled", "ended", "dropped", "a", "waiting");
  }

  @Test
  void showsUsersTextAsText() throws IOException {
    openReport(Runs.pair("converged", Runs.point(10, 2, 1, 1)));

    for (String id :
        List.of("sentence", "warnings", "agents", "events", "tests", "command", "configuration"))
      assertThat(browser.text("#" + id)).contains(MARKUP);
    browser.hover("convergence", List.of(0, 0));
    browser.await("#convergence .tip", MARKUP + " has rejoined.");
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "5, 0", "3, -4", "-1e308, 1e308", "1e-300, 1e300", "7, Infinity", "7, NaN"})
  void drawsEveryFiniteLossWithinItsAxis(double first, double last) throws IOException {
    openReport(
        Runs.pair("diverged", Runs.point(0, first, Double.NaN, 0), Runs.point(40, last, last, 0)));

    assertThat(
            browser.drawn(
                "loss",
                "option.series[0].data.map((point) => point.value[1]).filter((y) => y !== null"
                    + " && y >= option.yAxis[0].min && y <= option.yAxis[0].max).length"))
        .isEqualTo(Double.isFinite(last) ? 2L : 1L);
    browser.click("loss-gap");
    assertThat(browser.text("body")).doesNotContain("NaN", "undefined", "null");
  }

  @Test
  void findsTheDeadLinkAmongTensOfThousands() throws IOException {
    openReport(Runs.complete(200));

    assertThat(browser.text("#troubles")).isEqualTo("Dead link: a7 → a3");
    assertThat(browser.text("#network-note")).startsWith("2,000 of 39,800 links");
    browser.hover("network", browser.drawn("network", "option.series[0].data[3].value"));
    browser.await("#network .tip", "hears a0, a1, a2, a4, a5, a6, a8,");
    assertThat(browser.text("#network .tip")).contains("a21 and 178 more");
  }

  @Test
  void saysThatARunWasInterruptedAndLeavesNoResults() throws Exception {
    try (Frost coordinator =
        Frost.start(
            folder,
            List.of("coordinator --agents 2 --listen 127.0.0.1:0 --dashboard=0".split(" ")),
            "--out",
            "out")) {
      browser.open(coordinator.awaitOutput("http://\\S+/").group());
      browser.await("#sentence", "0 of 2 have joined");
      coordinator.process().destroy();
      coordinator.expectExit(143);
    }
    // The page's next request has failed once the console complains of it.
    browser.awaitComplaint("net::ERR_");
    assertThat(browser.text("h1")).startsWith("interrupted").contains("wrote no results");
    assertThat(folder.resolve("out/summary.json")).doesNotExist();
    browser.open("about:blank");
    assertThat(browser.complaints()).allMatch(line -> line.contains("net::ERR_"));
  }

  @Test
  void givesEachLongNameALabelOfItsOwn() throws IOException {
    openReport(
        Runs.of(
            "converged",
            Stream.of(
                    "north-1",
                    "south-1",
                    "north-2",
                    "south-2",
                    "north-of-the-river-1",
                    "north-of-the-river-2",
                    "east")
                .map(name -> Runs.agent("university-hospital-" + name + "-intensive-care", 40))
                .toList(),
            List.of()));

    assertThat(
            browser.drawn(
                "network", "new Set(option.series[0].data.map((n) => n.label.formatter())).size"))
        .isEqualTo(7L);
  }

  @ParameterizedTest
  @CsvSource({"2, --l2 0", "9, --model softmax"})
  void aPhoneAndPaperShowEveryFigureOfTheTable(int classes, String flags) throws IOException {
    String stem = "hours_of_operation_since_the_last_complete_overhaul_of_the_";
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder(stem + "pump," + stem + "motor,kind,y\n");
    for (int r = 0; r < 600; r++)
      rows.append(
          random.nextInt(90_000)
              + ","
              + random.nextGaussian()
              + ",k"
              + r % 30
              + ",class-"
              + random.nextInt(classes)
              + "\n");
    Path data = Files.writeString(folder.resolve("rows.csv"), rows);
    InProcess.frost(
        0,
        ("simulate --label y --agents 2 --data " + data + " --out " + folder + " " + flags)
            .split(" "));
    Path report = folder.resolve("report.html");
    List<String> figures = new ArrayList<>();
    for (JsonNode term : Runs.embeddedIn(report).at("/results/model/terms")) {
      term.get("texts").forEach(text -> figures.add(text.asText()));
      for (String key : List.of("interval_text", "ratio", "ratio_interval", "error", "p")) {
        if (term.has(key)) figures.addAll(List.of(term.get(key).asText().split(" to ")));
      }
    }
    assertThat(figures).hasSize(32 * (classes == 2 ? 8 : classes));

    browser.open(report.toUri());
    assertThat(printed("-raw").split("\\s+")).containsAll(figures);

    browser.narrowTo(390);
    browser.open(report.toUri());
    assertThat(browser.legibleWords("#terms")).containsAll(figures);
    assertThat(browser.texts("#terms td:first-child")).contains(stem + "pump", stem + "motor");
  }

  @Test
  void showsSoftmaxByClassAndFindsATerm() throws IOException {
    String rows =
        IntStream.range(0, 60)
            .mapToObj(r -> "k" + r % 20 + "," + List.of("<b>", "b", "c").get(r % 3) + "\n")
            .collect(Collectors.joining("", "kind,y\n", ""));
    Files.writeString(folder.resolve("rows.csv"), rows);
    Frost.run(
        0,
        folder,
        List.of(
            "simulate --data rows.csv --label y --model softmax --agents 2 --out out".split(" ")));
    browser.open(folder.resolve("out/report.html").toUri());

    assertThat(browser.texts("#terms th")).containsExactly("Term", "<b>", "b", "c");
    assertThat(browser.texts("#agents td[data-title=Round]"))
        .containsOnly(Frost.json(folder.resolve("out/summary.json")).get("rounds").asText());
    browser.type("term-filter", "K17");
    assertThat(browser.texts("#terms td:first-child")).containsExactly("kind=k17");
  }
}
