package frost.cli.released;

import static frost.cli.released.ReleasedFilesTest.stored;
import static frost.cli.released.StoredSites.DESCRIBE;
import static frost.cli.released.StoredSites.LASSO;
import static frost.cli.released.StoredSites.NAMES;
import static frost.cli.released.StoredSites.SPLINE;
import static frost.cli.released.StoredSites.home;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import frost.cli.netns.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agents of earlier releases join today's coordinator, and find the model that those found. */
@Tag("slow")
class ReleasedAgentsIT {
  private static final String LOGISTIC = "--label broke --ignore grade,hours,faults --l2 0";
  private static final String HOURS = "--label hours --ignore broke,grade,faults";
  private static final String PAPERS_METHOD = HOURS + " --model linear --l2 0 --algorithm frost";
  private static final String SOFTMAX =
      "--model softmax --label grade --ignore broke,hours,faults --curvature lbfgs";
  private static final String FORMULA =
      "--formula broke~load*line+I(heat^2) --reference line=west --errors robust";

  @TempDir Path folder;

  private StoredSites sites;

  @BeforeEach
  void prepare() {
    sites = new StoredSites(folder);
  }

  @AfterEach
  void stop() {
    sites.close();
  }

  /** The release; which of the agents a, b and c run it; the stored model; and the job's flags. */
  static Stream<Arguments> jobs() {
    return Stream.of(
        Arguments.of("0.1.0", "abc", "logistic", LOGISTIC),
        Arguments.of("0.1.0", "b", "logistic", LOGISTIC),
        Arguments.of("0.1.0", "abc", "softmax", SOFTMAX),
        Arguments.of("0.1.0", "b", "softmax", SOFTMAX),
        Arguments.of("0.1.0", "abc", "huber", HOURS + " --model huber"),
        Arguments.of("0.1.0", "b", "huber", HOURS + " --model huber"),
        Arguments.of("0.1.0", "abc", "linear", PAPERS_METHOD),
        Arguments.of("0.1.0", "b", "linear", PAPERS_METHOD),
        Arguments.of("0.2.0", "abc", "formula", FORMULA),
        Arguments.of("0.2.0", "b", "lasso", LASSO),
        Arguments.of("0.2.0", "b", "softmax", SOFTMAX),
        Arguments.of("0.2.0", "b", "linear", PAPERS_METHOD),
        Arguments.of("0.3.0", "b", "formula", FORMULA),
        Arguments.of("0.3.0", "ac", "lasso", LASSO),
        Arguments.of("0.3.0", "a", "softmax", SOFTMAX),
        Arguments.of("0.3.0", "b", "logistic", LOGISTIC + " --mixing learned"),
        Arguments.of("0.3.0", "b", "linear", PAPERS_METHOD));
  }

  @ParameterizedTest(name = "{0} at {1}: {2}")
  @MethodSource("jobs")
  void oldAgentsFindTheSameModel(String release, String old, String model, String flags)
      throws IOException {
    sites.start(Frost.HOME, home(release), old, "--topology skewed " + flags);
    sites.expectSuccess();
    assertSameModel(model);
  }

  private void assertSameModel(String model) throws IOException {
    Path found = folder.resolve("out/model.json");
    assertThat(Frost.distance(found, stored(model + ".json"))).isLessThan(1e-6);
    if (List.of("logistic", "formula", "spline").contains(model)) {
      JsonNode errors = Frost.json(stored(model + ".json")).at("/standard_errors/0");
      for (int j = 0; j < errors.size(); j++)
        assertThat(Frost.json(found).at("/standard_errors/0/" + j).asDouble())
            .isCloseTo(errors.get(j).asDouble(), within(1e-6));
    }
  }

  /** Release 0.3.0 brought exact sums, masks and a key for each party. */
  @ParameterizedTest
  @CsvSource({"abc, ring", "b, complete", "ac, moving"})
  void oldAgentsTakePartInMaskedSums(String old, String topology) throws IOException {
    String flags = SPLINE + " --topology " + topology;
    sites.withOwnKeys().start(Frost.HOME, home("0.3.0"), old, flags);
    sites.expectSuccess();
    assertThat(Frost.json(folder.resolve("out/summary.json")).get("masked").asBoolean()).isTrue();
    assertSameModel("spline");
  }

  @Test
  void anOldAgentCostsACoxModelItsTest() throws IOException {
    String flags = "--model cox --formula Surv(hours,broke==\"yes\")~heat";
    sites.withOwnKeys().start(Frost.HOME, home("0.3.0"), "b", flags);
    sites.expectSuccess();
    assertThat(
            Frost.json(folder.resolve("out/model.json"))
                .path("proportional_hazards_withheld")
                .asText())
        .contains("0.3.0");
  }

  @Test
  void anOldAgentIsRefusedForLateEntry() throws IOException {
    String flags = "--model cox --formula Surv(hours-1,hours,broke==\"yes\")~heat";
    sites.start(Frost.HOME, home("0.3.0"), "b", flags);
    assertThat(sites.agents().get(1).expectExit(2)).contains("Surv(start, stop, status)");
  }

  static Stream<Arguments> steps() {
    return Stream.of(
        Arguments.of("ac", "describe", DESCRIBE),
        Arguments.of("b", "survival", "--survival Surv(hours,broke==\"yes\")~line --grid 0.5"),
        Arguments.of("a", "calibration", "--score spline.json"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("steps")
  void oldAgentsTakePartInAStudyStep(String old, String table, String flags) throws IOException {
    Files.copy(stored("spline.json"), folder.resolve("spline.json"));
    sites.withOwnKeys().start(Frost.HOME, home("0.3.0"), old, flags);
    sites.expectSuccess();
    StoredSites.assertExtends(folder.resolve("out/" + table + ".csv"));
    if (!table.equals("calibration")) return;
    JsonNode summary = Frost.json(folder.resolve("out/summary.json"));
    assertThat(summary.get("scores").fieldNames())
        .toIterable()
        .containsExactly("accuracy", "auc", "log_loss");
    assertThat(summary.get("warnings").toString()).contains("no Brier score");
  }

  /** Without today's agents among them, only the coordinator can notice. */
  @ParameterizedTest
  @ValueSource(strings = {"b", "abc"})
  void figuresThatAnOldAgentWouldRoundAreRefused(String old) throws IOException {
    Files.writeString(
        folder.resolve("gap.csv"), "load,heat\n" + "1,1\n2,2\n3,3\n".repeat(9) + ",4\n");
    sites.withSites(name -> List.of("--data", "gap.csv", "--min-rows", name.equals("b") ? 5 : 0));
    assertThat(sites.start(Frost.HOME, home("0.3.0"), old, "--describe load").expectExit(2))
        .contains("0.3.0 with --min-rows");
    assertThat(folder.resolve("out/describe.csv")).doesNotExist();
  }

  @Test
  void anOldAgentIsRefusedForAStratifiedTest() throws IOException {
    String flags = "--survival Surv(hours,broke==\"yes\")~line+strata(site) --grid 0.5";
    sites.start(Frost.HOME, home("0.3.0"), "b", flags).awaitOutput("b is too old for strata");
  }

  /** The targets are 1, 2 and 6 times the period, so the minimum is 3 times the period. */
  @ParameterizedTest
  @CsvSource({
    "ac, --topology ring",
    "b, --topology moving",
    "b, --algorithm frost --step 0.1 --period-passes 200"
  })
  void oldAgentsFollowACost(String old, String flags) throws IOException {
    Shell.assumeInstalled("python3");
    Files.writeString(
        folder.resolve("cost.py"),
        """
        import sys
        from frost_objective import serve
        speed, periods = float(open(sys.argv[1]).read()), [0]
        serve(lambda x: [x[0] - speed * periods[-1]], dimension=1, convex=True,
              advance=lambda period, seconds: periods.append(period),
              estimate=lambda period, x: print(f"period {period} at {x[0]:.4f}"))
        """);
    for (var site : Map.of("a", "1", "b", "2", "c", "6").entrySet())
      Files.writeString(folder.resolve(site.getKey()), site.getValue());
    sites
        .withSites(name -> List.of("--data", name, "--objective-command", "python3 cost.py"))
        .start(Frost.HOME, home("0.3.0"), old, "--follow 100ms --periods 3 " + flags);
    sites.expectSuccess();
    for (Frost agent : sites.agents())
      assertThat(agent.output())
          .containsSubsequence("period 1 at 3.0000", "period 2 at 6.0000", "period 3 at 9.0000");
    assertThat(Frost.json(folder.resolve("out/summary.json")).get("periods").asInt()).isEqualTo(3);
  }

  @Test
  void separatedRowsAreNotCalledConverged() throws IOException {
    giveEachSite("x,y\n-2,0\n-1,0\n1,1\n3,1\n");
    assertThat(sites.start(Frost.HOME, home("0.1.0"), "b", "--l2 0").expectExit(3))
        .contains("The Frost at b is too old to tell why.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0", "0.3.0"})
  void aRunThatTheReleaseBeganIsResumedAfterTheUpgrade(String release) throws IOException {
    giveEachSite("x,treated,y\n-2,0,0\n-1,1,1\n1,1,0\n3,0,1\n");
    sites
        .start(home(release), home(release), "abc", "--tick-interval 1m")
        .await(() -> Files.exists(folder.resolve("out/coordinator.checkpoint")), "a checkpoint");
    sites.close();
    assertThat(sites.startToday("--tick-interval 0s").expectExit(0))
        .contains("The coordinator resumed");
  }

  private void giveEachSite(String rows) throws IOException {
    for (String name : NAMES) Files.writeString(folder.resolve(name), rows);
    sites.withSites(name -> List.of("--data", name));
  }
}
