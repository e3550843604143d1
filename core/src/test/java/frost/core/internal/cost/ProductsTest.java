package frost.core.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ProductsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void raggedRowsWithZeroFactorsGetTheBitsOfPlainLoops() {
    for (int trial = 0; trial < 50; trial++) {
      double[][] targets = ragged();
      double[][] sources = ragged();
      double[][] factors = new double[targets.length][sources.length];
      double[][] expected = Arrays.stream(targets).map(double[]::clone).toArray(double[][]::new);
      for (int i = 0; i < targets.length; i++) {
        for (int k = 0; k < sources.length; k++) {
          factors[i][k] = random.nextInt(8) == 0 ? 0 : random.nextDouble(-1, 1);
          for (int j = 0; j < Math.min(targets[i].length, sources[k].length); j++)
            expected[i][j] += factors[i][k] * sources[k][j];
        }
      }
      Products.add(targets, sources, (i, k) -> factors[i][k]);
      assertThat(targets).isDeepEqualTo(expected);
    }
  }

  private double[][] ragged() {
    double[][] rows = new double[random.nextInt(1, 40)][];
    Arrays.setAll(rows, i -> random.doubles(random.nextInt(20)).toArray());
    return rows;
  }
}
