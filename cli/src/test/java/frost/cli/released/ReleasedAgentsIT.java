package frost.cli.released;

import static frost.cli.released.ReleasedFilesTest.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agents of earlier releases join today's coordinator, and find the model that those found. */
class ReleasedAgentsIT {
  private static final String RELEASES = System.getenv("FROST_RELEASES");
  private static final String LOGISTIC = "--label broke --ignore grade,hours,faults --l2 0";
  private static final String HOURS = "--label hours --ignore broke,grade,faults";
  private static final String PAPERS_METHOD = HOURS + " --model linear --l2 0 --algorithm frost";
  private static final String SOFTMAX =
      "--model softmax --label grade --ignore broke,hours,faults --curvature lbfgs";
  private static final String FORMULA =
      "--formula broke~load*line+I(heat^2) --reference line=west --errors robust";
  static final String LASSO =
      "--label broke --ignore grade,hours,faults --l1 2 --bounds heat=-0.1:0.1 --codes line"
          + " --column-na load=-9";

  private static final List<String> NAMES = List.of("a", "b", "c");

  @TempDir Path folder;

  private final List<Frost> started = new ArrayList<>();

  @AfterEach
  void stop() {
    started.forEach(Frost::close);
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
        Arguments.of("0.2.0", "b", "linear", PAPERS_METHOD));
  }

  @ParameterizedTest(name = "{0} at {1}: {2}")
  @MethodSource("jobs")
  void oldAgentsFindTheSameModel(String release, String old, String model, String flags)
      throws IOException {
    startCluster(
        Frost.HOME,
        home(release),
        old,
        name -> stored(name + ".csv"),
        "--topology skewed " + flags);
    started.forEach(process -> process.expectExit(0));

    Path found = folder.resolve("out/model.json");
    assertThat(Frost.distance(found, stored(model + ".json"))).isLessThan(1e-6);
    if (model.equals("logistic") || model.equals("formula")) {
      JsonNode errors = Frost.json(stored(model + ".json")).at("/standard_errors/0");
      for (int j = 0; j < errors.size(); j++)
        assertThat(Frost.json(found).at("/standard_errors/0/" + j).asDouble())
            .isCloseTo(errors.get(j).asDouble(), within(1e-6));
    }
  }

  @Test
  void separatedRowsAreNotCalledConverged() throws IOException {
    for (String name : NAMES)
      Files.writeString(folder.resolve(name), "x,y\n-2,0\n-1,0\n1,1\n3,1\n");
    startCluster(Frost.HOME, home("0.1.0"), "b", folder::resolve, "--l2 0");
    assertThat(started.get(0).expectExit(3)).contains("The Frost at b is too old to tell why.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void aRunThatTheReleaseBeganIsResumedAfterTheUpgrade(String release) throws IOException {
    for (String name : NAMES)
      Files.writeString(folder.resolve(name), "x,treated,y\n-2,0,0\n-1,1,1\n1,1,0\n3,0,1\n");
    startCluster(home(release), home(release), "abc", folder::resolve, "--tick-interval 1m");
    started
        .get(0)
        .await(() -> Files.exists(folder.resolve("out/coordinator.checkpoint")), "a checkpoint");
    stop();
    started.clear();
    startCluster(Frost.HOME, home(release), "", folder::resolve, "--tick-interval 0s");
    assertThat(started.get(0).expectExit(0)).contains("The coordinator resumed");
  }

  private void startCluster(
      Path coordinator, Path release, String old, Function<String, Path> data, String flags)
      throws IOException {
    String address = "127.0.0.1:" + Frost.freePort();
    List<Object> key = List.of("--key", stored("test-credentials.txt"));
    started.add(
        Frost.startFrom(
            coordinator,
            folder,
            List.of("coordinator", "--agents", 3, "--listen", address, "--out", "out"),
            List.of(flags.split(" ")),
            key));
    for (String name : NAMES)
      started.add(
          Frost.startFrom(
              old.contains(name) ? release : Frost.HOME,
              folder,
              List.of(
                  "agent", "--coordinator", address, "--name", name, "--data", data.apply(name)),
              key));
  }

  private static Path home(String release) {
    assumeTrue(RELEASES != null, "needs the releases: export FROST_RELEASES=$(.ci/release)");
    return Path.of(RELEASES, release, "cli/target/frost");
  }
}
