package frost.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Predictions that a shell sends where they do not all fit. */
class PredictIT {
  @TempDir Path folder;

  @BeforeEach
  void fit() throws IOException {
    Files.writeString(folder.resolve("fit.csv"), "x,y\n1,2\n2,4\n3,7\n4,8\n");
    Files.writeString(folder.resolve("new.csv"), "x\n" + "5\n".repeat(100_000));
    Frost.run(0, folder, "simulate", "--data=fit.csv", "--agents=2", "--model=linear", "--out=out");
  }

  private String predict(int exit, String redirection) {
    List<String> shell = List.of("bash", "-o", "pipefail", "-c", "\"$@\" " + redirection, "bash");
    try (Frost frost = Frost.startWith(shell, folder, "predict", "--model=out", "--data=new.csv")) {
      return frost.expectExit(exit);
    }
  }

  @Test
  void aReaderThatStopsEarlyEndsItQuietly() {
    assertThat(predict(141, "| head -n 1")).isEqualToIgnoringNewLines("row,prediction");
  }

  @Test
  void aFullDiskIsAnError() {
    assumeTrue(Files.exists(Path.of("/dev/full")), "This test needs /dev/full.");
    assertThat(predict(2, ">/dev/full")).contains("full before all predictions were written");
  }
}
