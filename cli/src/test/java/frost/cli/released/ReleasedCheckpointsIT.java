package frost.cli.released;

import static frost.cli.released.ReleasedFilesTest.stored;
import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A killed cluster of release 0.2.0 left the checkpoints in format-2. They are never made anew. */
class ReleasedCheckpointsIT {
  @TempDir Path folder;

  private final List<Frost> started = new ArrayList<>();

  @AfterEach
  void stop() {
    started.forEach(Frost::close);
  }

  @Test
  void aRunResumesFromCheckpointsOfFormatTwo() throws IOException {
    try (Stream<Path> files = Files.list(stored("format-2"))) {
      for (Path file : files.toList()) Files.copy(file, folder.resolve(file.getFileName()));
    }
    String address = "127.0.0.1:" + Frost.freePort();
    List<Object> key = List.of("--key", stored("test-credentials.txt"));
    started.add(
        Frost.start(
            folder,
            List.of("coordinator", "--agents", 3, "--listen", address, "--out", folder),
            List.of(ReleasedAgentsIT.LASSO.split(" ")),
            key));
    for (String name : List.of("a", "b", "c"))
      started.add(
          Frost.start(
              folder,
              List.of("agent", "--coordinator", address, "--name", name),
              List.of("--data", stored(name + ".csv"), "--state", folder),
              key));
    assertThat(started.get(0).expectExit(0)).contains("The coordinator resumed from round");
    assertThat(Frost.distance(folder.resolve("model.json"), stored("lasso.json"))).isLessThan(1e-7);
  }
}
