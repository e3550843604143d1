package frost.core.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ExponentialTest {
  @Test
  void itAgreesWithStrictMathToAUnitInTheLastPlace() {
    SplittableRandom random = new SplittableRandom(1);
    double worst =
        DoubleStream.concat(random.doubles(200_000, -750, 0), random.doubles(200_000, -2, 0))
            .map(
                x ->
                    Math.abs(Exponential.ofNegative(x) - StrictMath.exp(x))
                        / Math.ulp(StrictMath.exp(x)))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThanOrEqualTo(1);
  }

  @Test
  void itIsExactAtTheEnds() {
    assertThat(Exponential.ofNegative(-0.0)).isEqualTo(1);
    assertThat(Exponential.ofNegative(-Double.MIN_VALUE)).isEqualTo(1);
    assertThat(Exponential.ofNegative(Double.NEGATIVE_INFINITY)).isZero();
    assertThat(Exponential.ofNegative(Double.NaN)).isNaN();
  }
}
