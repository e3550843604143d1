package frost.core.objective;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RowsTest {
  /** The paper's methods give the iterates of earlier releases only if this holds. */
  @Property(tries = 200, seed = "1")
  void aBlockOfRowsGivesTheBitsOfOneRowAfterAnother(
      @ForAll @IntRange(max = 5) int first,
      @ForAll @IntRange(max = 13) int count,
      @ForAll @IntRange(max = 9) int columns,
      @ForAll long seed) {
    Random random = new Random(seed);
    Rows rows =
        Rows.dense(
            first + count,
            columns,
            random.doubles((long) (first + count) * columns, -9, 9).toArray());
    double[] w = random.doubles(columns + 1L, -9, 9).toArray();
    double[] dots = new double[count];
    double[] sum = w.clone();
    for (int k = 0; k < count; k++) {
      dots[k] = rows.dot(first + k, w, 0);
      rows.add(first + k, dots[k], sum, 0);
    }

    double[] blockDots = new double[count];
    double[] blockSum = w.clone();
    rows.dots(first, w, blockDots);
    rows.addAll(first, blockDots, blockSum);
    assertThat(blockDots).containsExactly(dots);
    assertThat(blockSum).containsExactly(sum);
  }
}
