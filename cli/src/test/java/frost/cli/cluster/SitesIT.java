package frost.cli.cluster;

import static frost.cli.InProcess.frost;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.Frost;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which of the agents that stand ready take part. */
@Tag("slow")
class SitesIT {
  @TempDir Path folder;

  @Test
  void namedSitesTakePartAndASurplusIsAWarning() throws IOException {
    try (Study study = new Study(folder)) {
      for (Frost site :
          List.of(study.site("a", "--stay"), study.site("b"), study.site("c", "--stay")))
        site.awaitOutput("Waiting for the coordinator");
      String listen = "127.0.0.1:" + study.port;
      study
          .start(
              List.of(),
              List.of("coordinator", "--sites", "c, a", "--listen", listen),
              List.of("--label", "failed", "--out", "named"),
              study.keyOf("ann"))
          .expectExit(0);
      assertThat(names(Frost.json(folder.resolve("named/summary.json")))).isEqualTo("a,c");

      assertThat(study.coordinator(2).expectExit(0)).containsPattern("Warning: \\S+ also asked");
      JsonNode summary = Frost.json(folder.resolve("out/summary.json"));
      assertThat(summary.get("command").asText()).endsWith(" --sites " + names(summary));
      assertThat(summary.get("masked").asBoolean()).isTrue();
    }
  }

  @Test
  void aSimulationTakesTheNamedFiles() throws IOException {
    List<Path> files = Frost.sites(folder, 3);
    String[] job = {
      "simulate",
      "--label=failed",
      "--out=" + folder.resolve("out"),
      "--data=" + files.get(0),
      "--data=" + files.get(1),
      "--data=" + files.get(2),
      "--sites=plant-3,plant-1"
    };
    frost(0, job);
    assertThat(names(Frost.json(folder.resolve("out/summary.json")))).isEqualTo("plant-1,plant-3");
    job[job.length - 1] = "--sites=plant-1,plant-9";
    assertThat(frost(2, job)).contains("plant-9", "plant-2");
    assertThat(frost(2, "coordinator", "--sites=a,b", "--agents=3")).contains("Leave out --agents");
    assertThat(frost(2, "coordinator", "--sites=a,b,a")).contains("each once");
  }

  private static String names(JsonNode summary) {
    return String.join(",", summary.get("agents").findValuesAsText("name"));
  }
}
