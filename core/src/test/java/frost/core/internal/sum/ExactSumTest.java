package frost.core.internal.sum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.Problems;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  private static long[] entry(BigInteger value) {
    return new long[] {value.longValue(), value.shiftRight(64).longValue()};
  }

  private static BigInteger awkward(Random random) {
    BigInteger value = new BigInteger(1 + random.nextInt(127), random);
    return (random.nextBoolean() ? value : value.negate()).mod(Field.PRIME);
  }

  @Test
  void theFieldAgreesWithBigIntegers() {
    Random random = new Random(1);
    for (int k = 0; k < 20_000; k++) {
      BigInteger a = awkward(random);
      BigInteger b = awkward(random);
      long[] sum = entry(a);
      long[] difference = entry(a);
      long[] product = entry(a);
      Field.add(sum, entry(b));
      Field.subtract(difference, 0, entry(b)[0], entry(b)[1]);
      Field.scale(product, b);
      assertThat(sum).isEqualTo(entry(a.add(b).mod(Field.PRIME)));
      assertThat(difference).isEqualTo(entry(a.subtract(b).mod(Field.PRIME)));
      assertThat(product).isEqualTo(entry(a.multiply(b).mod(Field.PRIME)));
    }
  }

  @Test
  void figuresOfAnySizeAreRoundedOnce() {
    Random random = new Random(2);
    double[][] terms = new double[4][500];
    for (int k = 0; k < 500; k++) {
      int exponent = random.nextInt(2_090) - 1_074;
      for (double[] term : terms)
        term[k] =
            Math.scalb(random.nextGaussian(), exponent - random.nextInt(k % 2 == 0 ? 3 : 200));
      if (k % 3 == 0) terms[3][k] = -terms[0][k];
    }
    for (double[] totals : Party.of(4, (id, sum) -> sum.of(terms[id]))) {
      for (int k = 0; k < 500; k++) {
        BigDecimal exact = BigDecimal.ZERO;
        for (double[] term : terms) exact = exact.add(new BigDecimal(term[k]));
        assertThat(totals[k]).isEqualTo(Double.parseDouble(exact.toString()));
      }
    }
  }

  @Test
  void oneUndefinedTermSpoilsItsOwnTotalAlone() {
    assertThat(Party.of(3, (id, sum) -> sum.of(id == 1 ? Double.NaN : -1e308, id)).get(0))
        .containsExactly(Double.NaN, 3);
  }

  @Test
  void aTermThatDoesNotFitIsNeverClipped() {
    List<double[]> totals =
        Party.of(
            3,
            (id, sum) ->
                sum.of(
                    new Sum.Term(
                        new double[] {id}, new double[] {id == 2 ? 1e40 : 1}, new int[1], 0)));
    assertThat(totals).allSatisfy(total -> assertThat(total).containsExactly(3));
    assertThat(Party.of(3, (id, sum) -> sum.counts(id, -4e30, 0)).get(1))
        .containsExactly(3, 3 * -4e30, 0);
  }

  @Test
  void agentsAtDifferentPlacesAreCaught() {
    assertThatThrownBy(
            () ->
                Party.of(
                    2,
                    (id, sum) ->
                        sum.of(new Sum.Term(new double[1], new double[0], new int[0], id))))
        .hasMessageContaining("not at the same point");
    assertThat(Party.of(2, (id, sum) -> sum.first(new double[] {0.1 + id, -0.0})).get(1))
        .containsExactly(0.1, -0.0);
  }

  @Test
  void aPassIsAsShortAsTheGraphAllows() {
    assertThat(PassPlan.of(Problems.graph("complete", 8, 1)).rounds()).isEqualTo(1);
    assertThat(PassPlan.of(Problems.graph("ring", 8, 1)).rounds()).isEqualTo(7);
    assertThat(PassPlan.of(Problems.graph("exponential", 8, 1)).rounds()).isEqualTo(6);
    assertThat(PassPlan.of(Problems.graph("skewed", 40, 1)).rounds()).isEqualTo(40);
  }
}
