package frost.model.study;

import static org.assertj.core.api.Assertions.assertThat;

import frost.proto.v1.GroupCounts;
import frost.proto.v1.ShownCurve;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShownCurvesTest {
  private static List<Double> shown(long early, long late) {
    GroupCounts counts =
        GroupCounts.newBuilder()
            .addAllEvents(List.of(0L, early, late))
            .addAllCensored(List.of(0L, 0L, 0L))
            .build();
    return ShownCurves.of(counts, 1, (double) (early + late), 8, false).getStepsList().stream()
        .map(ShownCurve.Step::getSurvival)
        .toList();
  }

  @Test
  void aCurveFallsToZeroOnlyWhereEnoughRowsShareTheLastTime() {
    assertThat(shown(8, 2)).containsExactly(1.0, Double.NaN);
    assertThat(shown(2, 8)).containsExactly(1.0, Double.NaN, 0.0);
  }
}
