package frost.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HoldUpTest {
  private static final long SECOND = 1_000_000_000;

  @Test
  void onlyAWaitWithoutProgressIsToldAndOnlyOnce() {
    HoldUp holdUp = new HoldUp();
    List<String> rover = List.of("rover");
    assertThat(holdUp.check(rover, 0)).isEmpty();
    holdUp.onProgress();
    assertThat(holdUp.check(rover, 2 * SECOND)).isEmpty();
    assertThat(holdUp.check(rover, 3 * SECOND).orElseThrow()).contains("from rover.");
    assertThat(holdUp.check(rover, 9 * SECOND)).isEmpty();
  }
}
