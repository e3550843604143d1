package frost.core.internal.sum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CompactSumTest {
  @Test
  void figuresOfAnySizeGiveTheTotalsOfTheUsualForm() {
    Party.of(
        3,
        (id, sum) -> {
          Random random = new Random(id);
          for (int exponent = -1070; exponent < 1020; exponent += 11) {
            double[] figures = {
              Math.scalb(random.nextDouble(), exponent), -id, id == 1 ? Double.NaN : 0
            };
            double[] usual = sum.of(figures);
            double[] compact = new CompactSum(sum).of(figures);
            assertThat(Math.abs(compact[0] - usual[0])).isLessThanOrEqualTo(Math.ulp(usual[0]));
            assertThat(compact[1]).isEqualTo(-3);
            assertThat(compact[2]).isNaN();
          }
          return id;
        });
  }
}
