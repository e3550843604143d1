package frost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Little memory, as on a robot or in a container. */
class SmallHeapIT {
  @TempDir Path folder;

  /** Java sets MaxRAM to a container's limit. */
  @ParameterizedTest
  @CsvSource({"simulate, -Xmx96m", "run, -XX:MaxRAM=140m"})
  @Tag("slow")
  void mostOfTheHeapHoldsData(String command, String limit) throws IOException {
    Random random = new Random(1);
    Files.write(
        folder.resolve("rows.csv"),
        IntStream.range(0, 400_000).mapToObj(row -> row == 0 ? "a,b,y" : line(random)).toList());
    frost(0, limit, command, "--data=rows.csv", "--model=linear");
  }

  @Test
  void aCommandThatRunsOutOfMemorySaysSo() {
    assertThat(frost(2, "-Xmx32m", "analyze", "--topology=complete", "--agents=1000"))
        .contains("ran out of memory", "-Xmx")
        .doesNotContain("\tat ");
  }

  private static String line(Random random) {
    return random.nextInt(100) + "," + random.nextInt(100) + "," + random.nextInt(100);
  }

  private String frost(int code, String limit, Object... args) {
    try (Frost frost =
        Frost.startWith(List.of("env", "FROST_JAVA_OPTIONS=" + limit), folder, args)) {
      return frost.expectExit(code);
    }
  }
}
