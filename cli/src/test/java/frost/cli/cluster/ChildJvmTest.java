package frost.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChildJvmTest {
  private static List<String> firstHeap(int agents, long dataBytes) {
    return new ChildJvm(agents, true, Duration.ZERO)
        .command(dataBytes, false).stream().filter(word -> word.startsWith("-Xms")).toList();
  }

  @Test
  void theFirstHeapFollowsTheData() {
    assertThat(firstHeap(2, 1 << 20)).isEmpty();
    assertThat(firstHeap(2, 20 << 20)).containsExactly("-Xms60m");
  }

  /** Java would refuse to start above its limit. */
  @Test
  void theFirstHeapsOfAllAgentsFitTheLimitOfOne() {
    assertThat(firstHeap(4, 1L << 50))
        .containsExactly("-Xms" + ((Runtime.getRuntime().maxMemory() / 4) >> 20) + "m");
  }
}
