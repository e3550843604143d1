package frost.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisTest {
  @TempDir Path folder;

  private final StringJoiner screen = new StringJoiner("\n");

  private Analysis analysis(String topology, int agents) {
    List<String> names = Bench.names(agents);
    return Analysis.ofGraph("", Bench.topology(topology).build(names, 1), names, screen::add);
  }

  private JsonNode saved(String topology) throws IOException {
    analysis(topology, 8).save(Bench.in(folder));
    return new ObjectMapper().readTree(folder.resolve("analysis.json").toFile());
  }

  @Test
  void aRingHasItsKnownFigures() throws IOException {
    JsonNode ring = saved("ring");
    assertThat(ring.get("diameter").asInt()).isEqualTo(7);
    assertThat(ring.get("dip").asDouble()).isEqualTo(1.0 / 128);
    assertThat(ring.get("sigma").asDouble()).isCloseTo(Math.cos(Math.PI / 8), within(1e-12));
    assertThat(ring.get("perron")).hasSize(8);
    assertThat(ring.has("l")).isFalse();
    assertThat(saved(Files.readString(folder.resolve("graph.txt")))).isEqualTo(ring);
  }

  @Test
  void aLargeGraphGetsItsDiameterAlone() {
    analysis("ring", 301);
    assertThat(screen.toString()).containsPattern("diameter +300").contains("at most 300 agents");
  }
}
