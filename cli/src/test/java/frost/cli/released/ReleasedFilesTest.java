package frost.cli.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import frost.agent.net.KeyFile;
import frost.cli.Frost;
import frost.cli.Main;
import frost.proto.security.Credentials;
import frost.proto.security.internal.Party;
import frost.proto.security.internal.Role;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Released files open whole. From the made-up sites a, b and c, release 0.2.0 wrote the models and
 * predictions named formula, cox and lasso, which have format 2. Release 0.3.0 wrote spline, which
 * has format 3, the tables of the three study steps, and the keys in parties. Release 0.1.0 wrote
 * the others, the graph and the shared key. They are never written anew, and the keys protect
 * nothing.
 */
class ReleasedFilesTest {
  @TempDir Path folder;

  static Path stored(String name) {
    try {
      return Path.of(ReleasedFilesTest.class.getResource(name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "logistic, new.csv",
    "softmax, new.csv",
    "linear, new.csv",
    "huber, new.csv",
    "poisson, new.csv",
    "libsvm, sparse.svm",
    "formula, new.csv",
    "cox, new.csv",
    "lasso, new.csv",
    "spline, new.csv"
  })
  void aModelPredictsWhatItDid(String model, String rows) throws IOException {
    Path out = folder.resolve("predictions.csv");
    assertThat(
            Main.run(
                "predict",
                "--model=" + stored(model + ".json"),
                "--data=" + stored(rows),
                "--out=" + out))
        .isZero();
    assertThat(Files.readAllLines(out)).isEqualTo(Files.readAllLines(stored(model + ".csv")));
  }

  @Test
  void aJobFileWithItsGraphMeansWhatItDid() throws IOException {
    assertThat(Main.run("simulate", "--config", stored("job.yaml").toString(), "--out=" + folder))
        .isZero();
    assertThat(links(folder.resolve("graph.txt")))
        .containsExactlyInAnyOrderElementsOf(links(stored("graph.txt")));
    JsonNode settings = Frost.json(folder.resolve("summary.json")).get("configuration");
    assertThat(settings.get("tolerance").asDouble()).isEqualTo(1e-9);
    assertThat(settings.get("max-rounds").asLong()).isEqualTo(100_000);
    assertThat(settings.get("timeout").asText()).isEqualTo("30s");

    JsonNode model = Frost.json(folder.resolve("model.json"));
    JsonNode released = Frost.json(stored("poisson.json"));
    assertThat(model.get("features")).isEqualTo(released.get("features"));
    assertThat(Frost.distance(folder.resolve("model.json"), stored("poisson.json")))
        .isLessThan(1e-7);
    assertThat(model.at("/standard_errors/0/0").asDouble())
        .isCloseTo(released.at("/standard_errors/0/0").asDouble(), within(1e-7));
  }

  @Test
  void aJobFileWithPenaltiesMeansWhatItDid() throws IOException {
    assertThat(Main.run("simulate", "--config=" + stored("lasso.yaml"), "--out=" + folder))
        .isZero();
    assertThat(Frost.distance(folder.resolve("model.json"), stored("lasso.json"))).isLessThan(1e-7);
  }

  @Test
  void aJobFileWithASubsetMeansWhatItDid() throws IOException {
    assertThat(Main.run("simulate", "--config=" + stored("spline.yaml"), "--out=" + folder))
        .isZero();
    assertThat(Frost.distance(folder.resolve("model.json"), stored("spline.json")))
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"describe", "survival", "calibration"})
  void aJobFileOfAStudyStepGivesTheTableThatItDid(String step) throws IOException {
    assertThat(Main.run("simulate", "--config=" + stored(step + ".yaml"), "--out=" + folder))
        .isZero();
    // Newer columns may follow the released ones.
    assertThat(Files.readAllLines(folder.resolve(step + ".csv")))
        .zipSatisfy(
            Files.readAllLines(stored(step + ".csv")),
            (line, released) -> assertThat(line + ",").startsWith(released + ","));
  }

  @ParameterizedTest
  @CsvSource({"a, SITE", "ann, ANALYST"})
  void aPartysKeyKeepsAllItsPartsAndItsLine(String name, Role role) throws IOException {
    Path key = stored("parties/" + name + ".txt");
    Path members = stored("parties/members.txt");
    Credentials credentials = KeyFile.read(key, members);
    Party own = credentials.membership().orElseThrow().own();
    assertThat(own.role()).isEqualTo(role);
    assertThat(Files.readAllLines(members)).contains(own.line());

    Path copy = folder.resolve("copy.key");
    KeyFile.create(copy, credentials);
    assertThat(copy).hasSameTextualContentAs(key);
  }

  @Test
  void aKeyKeepsAllItsParts() throws IOException {
    Path copy = folder.resolve("copy.key");
    KeyFile.create(copy, KeyFile.read(stored("test-credentials.txt")));
    assertThat(Files.readAllLines(copy))
        .isEqualTo(Files.readAllLines(stored("test-credentials.txt")));
  }

  private static List<String> links(Path graph) throws IOException {
    return Files.readAllLines(graph).stream().filter(line -> !line.startsWith("#")).toList();
  }
}
