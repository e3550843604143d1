package frost.model.survival;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The expected times are those of aeqSurv in R's survival 3.5. */
class TiedTimesTest {
  @Test
  void neighboursJoinInAChainAtItsEarliestTime() {
    assertThat(TiedTimes.joined(new double[] {1 + 2e-8, 1, 0.1, 1 + 1e-8, 1 + 5e-8}))
        .containsExactly(1, 1, 0.1, 1, 1 + 5e-8);
  }

  @Test
  void theToleranceGrowsWithTheMeanTime() {
    assertThat(TiedTimes.joined(new double[] {1, 1.001, 1e6})).containsExactly(1, 1, 1e6);
    assertThat(TiedTimes.joined(new double[] {1, 1.001, 1e4})).containsExactly(1, 1.001, 1e4);
  }
}
