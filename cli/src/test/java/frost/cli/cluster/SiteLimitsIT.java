package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A site's own limits, given to frost agent, against jobs that keep and that break them. */
@Tag("slow")
class SiteLimitsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y ~ .|--columns|x,y|0|left out 1 column",
        "y ~ x + ward|--columns|x,y|2|--columns",
        "y ~ x + ward|--min-rows|3|2|--min-rows"
      })
  void noJobOverridesThem(String formula, String flag, String limit, int exit, String says)
      throws IOException {
    Files.writeString(
        folder.resolve("site.csv"),
        "x,ward,y\n1,main,2\n2,main,5\n3,main,5\n4,main,9\n5,secret,9\n");
    String address = "127.0.0.1:" + Frost.freePort();
    try (Frost coordinator =
            Frost.start(
                folder,
                List.of("coordinator", "--agents", 1, "--listen", address, "--out", "out"),
                List.of("--model", "linear", "--formula", formula));
        Frost agent =
            Frost.start(
                folder,
                List.of("agent", "--coordinator", address, "--name", "clinic"),
                List.of("--data", "site.csv", flag, limit))) {
      assertThat(coordinator.expectExit(exit)).contains(says).doesNotContain("secret");
      if (exit != 0) assertThat(coordinator.output()).contains("clinic");
      agent.expectExit(exit);
    }
  }
}
