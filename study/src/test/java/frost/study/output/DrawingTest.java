package frost.study.output;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.analysis.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawingTest {
  private static Curve curve(Curve.Ending ending, double... residuals) {
    return new Curve(
        ending,
        IntStream.range(0, residuals.length)
            .mapToObj(k -> new Curve.Point(k, k, k, 0, residuals[k]))
            .toList());
  }

  private static DrawnCurve drawn(Curve curve, boolean logX) {
    return DrawnCurve.of(Spread.of(curve, List.of(curve), CostAxis.ROUNDS), CostAxis.ROUNDS, logX);
  }

  @Test
  void aDashedLineHasLongSegmentsAndKeepsItsEndsAndItsSwings() {
    double[] residuals = new double[1_000];
    Arrays.setAll(residuals, k -> k == 500 ? 1e-3 : 1);
    DrawnCurve dashed = drawn(curve(Curve.Ending.LIMIT_REACHED, residuals), false).forDashes();
    assertThat(dashed.x()).hasSizeLessThan(45).startsWith(0).contains(500, 501).endsWith(999);
  }

  @Test
  void aRunThatBlowsUpEndsAtTheTopInsteadOfLevellingOff() {
    Curve curve = curve(Curve.Ending.DIVERGED, 1, 100, 1e9, 1e200, Double.NaN);
    assertThat(drawn(curve, false).y()).containsExactly(1, 100, 1e4);
  }

  @Test
  void aRunThatRecoversIsDrawnWholeAndZerosFitTheLogarithmicAxes() {
    DrawnCurve line = drawn(curve(Curve.Ending.CONVERGED, 1, 1e9, 0), true);
    assertThat(line.x()).containsExactly(1, 1, 2);
    assertThat(line.y()).containsExactly(1, 1e9, 1e-16);
  }

  @ParameterizedTest
  @CsvSource({"100, 100", "0.5, 0.5", "10.04, 10", "1e-10, 1e-10", "1.5e20, 1.5e+20", "0, 0"})
  void onlyNeedlessZerosAreDropped(double value, String text) {
    assertThat(Digits.brief(value)).isEqualTo(text);
  }

  @Test
  void aRadiusNearOneKeepsItsDigits() {
    assertThat(Stream.of(3.5e-40, -2e-9, 0.25).map(Digits::radius))
        .containsExactly("1 - 3.5e-40", "1 + 2e-09", "0.75");
  }
}
