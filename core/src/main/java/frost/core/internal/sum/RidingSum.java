package frost.core.internal.sum;

import frost.core.Vectors;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Adds some whole numbers to every term of a sum, so that they need no sum of their own.
 *
 * @param onTotals is not called for a sum whose fixed figures did not fit
 */
public record RidingSum(Sum sum, Supplier<double[]> riders, Consumer<double[]> onTotals)
    implements Sum {
  @Override
  public double[] of(Term term) {
    double[] fixed = Vectors.joined(term.fixed(), riders.get());
    double[] totals =
        sum.of(
            new Term(term.free(), fixed, Arrays.copyOf(term.steps(), fixed.length), term.place()));
    if (totals.length == term.free().length) return totals;
    int ridersAt = term.free().length + term.fixed().length;
    onTotals.accept(Arrays.copyOfRange(totals, ridersAt, totals.length));
    return Arrays.copyOf(totals, ridersAt);
  }

  @Override
  public double[] first(double[] values) {
    return sum.first(values);
  }
}
