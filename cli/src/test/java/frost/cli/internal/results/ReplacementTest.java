package frost.cli.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacementTest {
  @TempDir Path folder;

  /** Each file holds the run's name, whose first word is its kind. */
  private static Map<String, byte[]> files(String run) {
    Map<String, byte[]> files = new TreeMap<>();
    String text = "{\"run\":[\"" + run + "\"],\"converged\":" + run.startsWith("good") + "}";
    files.put("summary.json", text.getBytes(UTF_8));
    files.put("trace.csv", text.getBytes(UTF_8));
    if (run.startsWith("table")) files.put("describe.csv", text.getBytes(UTF_8));
    else if (!run.startsWith("failed")) files.put("model.json", text.getBytes(UTF_8));
    return files;
  }

  private static void assertHolds(Path set, String run) throws IOException {
    Map<String, byte[]> expected = files(run);
    assertThat(set.toFile().list((unused, name) -> name.matches("\\w+\\.\\w+")))
        .containsExactlyInAnyOrderElementsOf(expected.keySet());
    for (String name : expected.keySet())
      assertThat(Files.readAllBytes(set.resolve(name))).isEqualTo(expected.get(name));
  }

  @ParameterizedTest
  @CsvSource({
    "good good2,",
    "failed good,",
    "good short, good",
    "good failed failed2, good",
    "good short short2 failed, good",
    "good short good2 failed, good2",
    "short failed, short",
    "table good, table",
    "table failed, table",
    "good table failed, good"
  })
  void theBestEarlierSetIsKeptWhole(String runs, String kept) throws IOException {
    for (String run : runs.split(" ", -1)) {
      new Replacement(folder).put(files(run));
      assertHolds(folder, run);
    }
    if (kept == null) assertThat(folder.resolve("previous")).doesNotExist();
    else assertHolds(folder.resolve("previous"), kept);
    assertThat(folder.resolve(".frost-draft")).doesNotExist();
  }

  /** A folder in a file's place makes a write fail as a full disk does, and needs no root. */
  @ParameterizedTest
  @ValueSource(strings = {".frost-draft/.trace.csv.PID.tmp", "previous/trace.csv"})
  void aWriteThatFailsLeavesTheEarlierSetWhole(String obstacle) throws IOException {
    new Replacement(folder).put(files("good"));
    String pid = Long.toString(ProcessHandle.current().pid());
    Files.createDirectories(folder.resolve(obstacle.replace("PID", pid)));

    assertThatIOException().isThrownBy(() -> new Replacement(folder).put(files("short")));
    assertHolds(folder, "good");
  }

  @Test
  void aModelThatCannotBeReadIsKept() throws IOException {
    Files.writeString(folder.resolve("model.json"), "{\"format\": 9");
    new Replacement(folder).put(files("short"));
    new Replacement(folder).put(files("failed"));

    assertThat(folder.resolve("previous/model.json")).hasContent("{\"format\": 9");
  }
}
