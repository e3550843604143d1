package frost.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
  @Test
  void aClaimThatTheRunsDoNotBearOutFailsButTheCommandDoesNot(@TempDir Path folder)
      throws IOException {
    Invocation run = Invocation.of(new ReproduceCommand(), "--max-rounds 5 --out", folder);
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).contains("FAILS     ADD-OPT and AB converge linearly");
    assertThat(Invocation.rows(folder.resolve("claims.csv")))
        .filteredOn(row -> "holds".equals(row.get("verdict")))
        .isNotEmpty()
        .allMatch(row -> row.getOrDefault("claim", "").contains("radius"));
  }
}
