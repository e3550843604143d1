package frost.core.internal.sum;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Sums doubles by way of the {@link Field}, and checks that all agents meant the same sum. */
public final class ExactSum implements Sum {
  /** The agents' terms did not belong together. The message quotes no data. */
  public static final class Mismatch extends RuntimeException {
    public Mismatch(String message) {
      super(message);
    }

    public static Mismatch ofLengths() {
      return new Mismatch(
          "The agents' terms of one sum differ in length, so they were not all told the same job."
              + " Check who runs the coordinator, and install the same Frost on all.");
    }
  }

  /** Each term ends in three entries: a 1, its place, and whether it failed to fit. */
  private static final int CHECKS = 3;

  private final UnaryOperator<long[]> field;
  private final int id;
  private final int agents;

  /** {@code field} takes this agent's vector, which it may change, and returns the total. */
  public ExactSum(UnaryOperator<long[]> field, int id, int agents) {
    this.field = field;
    this.id = id;
    this.agents = agents;
  }

  /** For one who holds all the data. */
  public static ExactSum alone() {
    return new ExactSum(term -> term, 0, 1);
  }

  @Override
  public double[] of(Term term) {
    int free = term.free().length;
    int fixedAt = 2 * FixedPoint.FREE_ENTRIES * free;
    long[] entries = new long[fixedAt + 2 * (term.fixed().length + CHECKS)];
    for (int k = 0; k < free; k++)
      FixedPoint.putFree(term.free()[k], entries, 2 * FixedPoint.FREE_ENTRIES * k);
    boolean fits = true;
    for (int k = 0; k < term.fixed().length; k++)
      fits &= FixedPoint.put(term.fixed()[k], term.steps()[k], entries, fixedAt + 2 * k);
    entries[entries.length - 2] = fits ? 0 : 1;

    long[] total = checked(entries, term.place() + Arrays.hashCode(term.steps()));
    double[] totals = new double[free + (total[total.length - 2] == 0 ? term.fixed().length : 0)];
    for (int k = 0; k < totals.length; k++)
      totals[k] =
          k < free
              ? FixedPoint.getFree(total, 2 * FixedPoint.FREE_ENTRIES * k)
              : FixedPoint.get(total, fixedAt + 2 * (k - free), term.steps()[k - free]);
    return totals;
  }

  @Override
  public double[] first(double[] values) {
    return from(0, values);
  }

  /** The very bits of one agent's values. The others' only give the length. */
  public double[] from(int agent, double[] values) {
    long[] entries = new long[2 * (values.length + CHECKS)];
    for (int k = 0; id == agent && k < values.length; k++)
      entries[2 * k] = Double.doubleToRawLongBits(values[k]);
    long[] total = checked(entries, agent);
    double[] shared = new double[values.length];
    Arrays.setAll(shared, k -> Double.longBitsToDouble(total[2 * k]));
    return shared;
  }

  private long[] checked(long[] entries, long place) {
    int at = entries.length - 2 * CHECKS;
    entries[at] = 1;
    entries[at + 2] = place;
    BigInteger common = Field.get(entries, at + 2).multiply(BigInteger.valueOf(agents));
    long[] total = field.apply(entries);
    if (total[at] != agents || total[at + 1] != 0)
      throw new Mismatch(
          "The masks of a sum did not cancel, so the agents were not all told the same job and"
              + " members. Nothing was revealed. Check who runs the coordinator.");
    if (!Field.get(total, at + 2).equals(common))
      throw new Mismatch(
          "The agents were not at the same point of the computation. Install the same Frost on"
              + " all, and check that they were given the same constraints.");
    return total;
  }
}
