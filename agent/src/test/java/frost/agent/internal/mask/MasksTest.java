package frost.agent.internal.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import frost.proto.security.internal.MaskPartners;
import frost.proto.security.internal.Parties;
import frost.proto.v1.Configure;
import frost.proto.v1.MaskOffer;
import frost.proto.v1.ReadOptions;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MasksTest {
  private static final BigInteger PRIME = BigInteger.TWO.pow(127).subtract(BigInteger.ONE);

  private final Random random = new Random(1);

  private static BigInteger entry(long[] term, int k) {
    return BigInteger.valueOf(term[2 * k + 1])
        .shiftLeft(64)
        .add(new BigInteger(Long.toUnsignedString(term[2 * k])));
  }

  @Test
  void theArithmeticIsThatOfTheFieldAtEveryEdge() {
    long[] lows = {0, 1, -1, -2, Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong()};
    List<long[]> values = new ArrayList<>();
    for (long low : lows) {
      for (long high : new long[] {0, 1, 1L << 62, Long.MAX_VALUE - 1, Long.MAX_VALUE})
        values.add(new long[] {low, high});
    }
    for (long[] own : values) {
      if (entry(own, 0).equals(PRIME)) continue;
      for (long[] mask : values) {
        long[] sum = own.clone();
        long[] difference = own.clone();
        constant(mask, false).hide(sum, History.NONE);
        constant(mask, true).hide(difference, History.NONE);
        assertThat(entry(sum, 0)).isEqualTo(entry(own, 0).add(entry(mask, 0)).mod(PRIME));
        assertThat(entry(difference, 0))
            .isEqualTo(entry(own, 0).subtract(entry(mask, 0)).mod(PRIME));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "3, 2500", "32, 3", "40, 3"})
  void masksHideEveryEntryAndCancel(int agents, int entries) {
    BigInteger[] total = new BigInteger[entries];
    Arrays.fill(total, BigInteger.ZERO);
    for (Masks masks : agree(agreements(agents, id -> "y"))) {
      long[] term = new long[2 * entries];
      long[] next = new long[2 * entries];
      masks.hide(term, History.NONE);
      masks.hide(next, History.NONE);
      assertThat(term).doesNotHaveDuplicates().doesNotContain(0).doesNotContain(next[0], next[1]);
      for (int k = 0; k < entries; k++) total[k] = total[k].add(entry(term, k)).mod(PRIME);
    }
    assertThat(total).containsOnly(BigInteger.ZERO);
  }

  @Test
  void agentsThatWereToldDifferentThingsGetNoise() {
    History other = History.NONE.and(new double[] {1});
    assertThat(totalOfZeros(agree(agreements(2, id -> "y")), History.NONE)).containsOnly(0);
    assertThat(totalOfZeros(agree(agreements(2, id -> "y")), other)).doesNotContain(0);
    assertThat(totalOfZeros(agree(agreements(2, id -> "y" + id)), History.NONE)).doesNotContain(0);
  }

  @Test
  void noKeyIsUsedTwiceOrWithAPointThatFixesTheSecret() {
    List<MaskAgreement> both = agreements(2, id -> "y");
    MaskOffer zero = MaskOffer.newBuilder().setKey(ByteString.copyFrom(new byte[32])).build();
    assertThatThrownBy(() -> both.get(0).accept(List.of(zero))).hasMessageContaining("unusable");
    both.get(1).accept(List.of(both.get(0).offer()));
    assertThatThrownBy(() -> both.get(1).accept(List.of(both.get(0).offer())))
        .hasMessageContaining("sends no sum");
  }

  private static Masks constant(long[] mask, boolean subtracts) {
    MaskKey.Keystream stream =
        new MaskKey.Keystream() {
          @Override
          public void begin(byte[] occasion) {}

          @Override
          public void next(long[] out, int longs) {
            System.arraycopy(mask, 0, out, 0, longs);
          }
        };
    return new Masks(List.of(new Masks.Pair(stream, subtracts)));
  }

  private static long[] totalOfZeros(List<Masks> two, History seconds) {
    long[] total = new long[2];
    two.get(0).hide(total, History.NONE);
    two.get(1).hide(total, seconds);
    return total;
  }

  private static List<MaskAgreement> agreements(int agents, IntFunction<String> label) {
    Configure.Builder epoch = Configure.newBuilder().setAgents(agents);
    for (int id = 0; id < agents; id++) epoch.addSites("site " + id);
    return IntStream.range(0, agents)
        .mapToObj(
            id ->
                new MaskAgreement(
                    ReadOptions.newBuilder().setLabel(label.apply(id)).build(),
                    epoch.setId(id).build(),
                    MaskKey.random(),
                    Parties.UNNAMED))
        .toList();
  }

  private static List<Masks> agree(List<MaskAgreement> all) {
    return IntStream.range(0, all.size())
        .mapToObj(
            id ->
                all.get(id)
                    .accept(
                        IntStream.of(MaskPartners.of(id, all.size()))
                            .mapToObj(other -> all.get(other).offer())
                            .toList()))
        .toList();
  }
}
