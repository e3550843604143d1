package frost.model.survival;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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

  /** Here R would tie all the times, or all but one. */
  @Test
  void aFarOriginATinyUnitOrAHugeValueLeavesTheOrder() {
    for (IntToDoubleFunction time :
        List.<IntToDoubleFunction>of(i -> 1.7e9 + i, i -> i * 1e-200, i -> i == 7 ? 1e12 : i)) {
      double[] times = IntStream.range(0, 40).mapToDouble(time).toArray();
      double[] expected = times.clone();
      times[2] = Math.nextUp(times[1]);
      expected[2] = times[1];
      assertThat(TiedTimes.joined(times)).containsExactly(expected);
    }
  }
}
