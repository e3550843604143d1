package frost.cli.released;

import static frost.cli.released.ReleasedFilesTest.stored;
import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Killed clusters left these checkpoints: release 0.2.0 those in format-2, and release 0.3.0 the
 * others. They are never made anew.
 */
@Tag("slow")
class ReleasedCheckpointsIT {
  @TempDir Path folder;

  private StoredSites sites;
  private Path out;

  @BeforeEach
  void prepare() throws IOException {
    sites = new StoredSites(folder);
    out = Files.createDirectory(folder.resolve("out"));
  }

  @AfterEach
  void stop() {
    sites.close();
  }

  @Test
  void aRunResumesFromCheckpointsOfFormatTwo() throws IOException {
    sites.withSites(name -> List.of("--data", stored(name + ".csv"), "--state", out));
    assertThat(resume("format-2", StoredSites.LASSO))
        .contains("The coordinator resumed from round");
    assertThat(Frost.distance(out.resolve("model.json"), stored("lasso.json"))).isLessThan(1e-7);
  }

  @Test
  void aFitOnExactSumsResumes() throws IOException {
    sites.withOwnKeys();
    assertThat(resume("spline-unfinished", StoredSites.SPLINE))
        .containsPattern("The coordinator resumed from round [1-9]");
    assertThat(Frost.distance(out.resolve("model.json"), stored("spline.json"))).isLessThan(1e-7);
  }

  @Test
  void aStudyStepResumes() throws IOException {
    sites.withOwnKeys();
    assertThat(resume("describe-unfinished", StoredSites.DESCRIBE))
        .contains("The coordinator resumed");
    StoredSites.assertExtends(out.resolve("describe.csv"));
  }

  private String resume(String checkpoints, String flags) throws IOException {
    try (Stream<Path> files = Files.list(stored(checkpoints))) {
      for (Path file : files.toList()) Files.copy(file, out.resolve(file.getFileName()));
    }
    return sites.startToday(flags).expectExit(0);
  }
}
