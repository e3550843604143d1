package frost.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.model.gate.Gate;
import frost.proto.v1.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantilesTest {
  /** The rows are the origin plus 0 to 10 units. The last cases have a unit of one last bit. */
  @ParameterizedTest
  @CsvSource({
    "0,1e-320",
    "0,1e-300",
    "-5e-200,1e-200",
    "0,1e-160",
    "1e-145,1e-158",
    "0,1e98",
    "3e-300,0",
    "1e15,1",
    "1e15,0.125",
    "1.7e18,256"
  })
  void theMomentsAndQuartilesHoldAtAnyScaleAndOrigin(double origin, double unit) {
    double[] rows = IntStream.rangeClosed(0, 10).mapToDouble(k -> origin + k * unit).toArray();
    Sites.together(
        2,
        term -> {},
        (site, sum) -> {
          List<double[]> own = List.of(Arrays.copyOfRange(rows, 4 * site, 4 + 7 * site));
          Quantiles quantiles =
              new Quantiles(true, new Gate(Schema.getDefaultInstance(), 0, sum), sum);
          List<Moments> moments = quantiles.moments(own);
          assertThat(moments.get(0).mean()).isCloseTo(rows[5], within(unit / 1000));
          assertThat(moments.get(0).sd()).isCloseTo(Math.sqrt(11) * unit, within(unit / 1000));
          assertThat(
                  quantiles.quartiles(own, moments).get(0).stream()
                      .mapToDouble(Quantiles.Quantile::value)
                      .toArray())
              .containsExactly(
                  new double[] {rows[2], rows[5], rows[8]}, within(Math.sqrt(11) * unit / 100));
          return site;
        });
  }
}
