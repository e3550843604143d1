package frost.core.internal.sum;

import static frost.core.internal.sum.PiecewiseSum.LONGEST;
import static org.assertj.core.api.Assertions.assertThat;

import frost.core.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PiecewiseSumTest {
  private final List<Integer> lengths = new ArrayList<>();
  private final double[] free = {3, 4};
  private final double[] fixed = new SplittableRandom(1).doubles(2 * LONGEST + 5).toArray();

  /** One agent alone, at which no figure above 1 fits. */
  private final Sum alone =
      new Sum() {
        @Override
        public double[] of(Term term) {
          lengths.add(term.fixed().length);
          boolean fits = Arrays.stream(term.fixed()).allMatch(figure -> figure <= 1);
          return fits ? Vectors.joined(term.free(), term.fixed()) : term.free();
        }

        @Override
        public double[] first(double[] values) {
          return values;
        }
      };

  @Test
  void thePiecesGiveTheTotalsOfTheWhole() {
    assertThat(totals()).isEqualTo(Vectors.joined(free, fixed));
    assertThat(lengths).containsExactly(LONGEST, LONGEST, 5);
  }

  @Test
  void aPieceThatDoesNotFitLeavesOnlyTheFreeTotals() {
    fixed[LONGEST] = 2;
    assertThat(totals()).isEqualTo(free);
    assertThat(lengths).hasSize(2);
  }

  @Test
  void onlyFitsWithAHessianLongerThanAPieceTakeMoreRounds() {
    assertThat(List.of(510, 511, 2000, 2001, 1_000_000))
        .filteredOn(PiecewiseSum::suits)
        .containsExactly(511, 2000);
  }

  private double[] totals() {
    return new PiecewiseSum(alone).of(new Sum.Term(free, fixed, new int[fixed.length], 0));
  }
}
