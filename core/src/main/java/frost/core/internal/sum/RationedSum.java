package frost.core.internal.sum;

import java.util.function.Supplier;

/** A period's share of the sums. One more ends in {@link Sum.OutOfRounds}. */
public final class RationedSum implements Sum {
  private final Sum sum;
  private long left;
  private boolean lenient;

  public RationedSum(Sum sum) {
    this.sum = sum;
  }

  public void renew(long sums) {
    left = sums;
  }

  public boolean isSpent() {
    return left <= 0;
  }

  /** For work that is of no use unless it is finished. Its sums count, but none is refused. */
  public <T> T finishing(Supplier<T> work) {
    lenient = true;
    try {
      return work.get();
    } finally {
      lenient = false;
    }
  }

  @Override
  public double[] of(Term term) {
    spend();
    return sum.of(term);
  }

  @Override
  public double[] first(double[] values) {
    spend();
    return sum.first(values);
  }

  private void spend() {
    if (left-- <= 0 && !lenient) throw new OutOfRounds();
  }
}
