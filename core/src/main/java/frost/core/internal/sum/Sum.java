package frost.core.internal.sum;

import java.util.Arrays;

/**
 * Takes this agent's term, waits, and returns the total of all agents' terms. Every agent gets the
 * same bits. All must make the same calls in the same order, so a caller may decide by totals
 * alone, and never by its own term.
 */
public interface Sum {
  /** A figure of any size takes 304 bytes, so this many make a frame of 15 MB. */
  int MOST_FREE_FIGURES = 50_000;

  /**
   * One agent's part of a sum.
   *
   * @param free figures of any size, whose totals are rounded once. A total is NaN if any of its
   *     terms is not finite.
   * @param fixed figures that are rounded to a step, and take 16 bytes each
   * @param steps for each of those, the exponent of its step; the same at all agents
   * @param place a digest of whatever else all agents must have in common, such as the estimate
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Term(double[] free, double[] fixed, int[] steps, long place) {}

  /** No further sum fits within the job's rounds. All agents meet this at the same sum. */
  final class OutOfRounds extends RuntimeException {
    public OutOfRounds() {
      super(null, null, false, false);
    }
  }

  /**
   * The totals of the free figures, and then those of the fixed ones. The latter are left out if
   * any agent's term has more steps than {@link FixedPoint#BITS} can count. Nothing is clipped.
   */
  double[] of(Term term);

  /** For figures that are no secret, but may round differently at each agent: the first one's. */
  double[] first(double[] values);

  /** The totals of figures of any size. */
  default double[] of(double... figures) {
    double[] totals = new double[figures.length];
    for (int from = 0; from < figures.length; from += MOST_FREE_FIGURES) {
      double[] part =
          Arrays.copyOfRange(figures, from, Math.min(figures.length, from + MOST_FREE_FIGURES));
      System.arraycopy(
          of(new Term(part, new double[0], new int[0], 0)), 0, totals, from, part.length);
    }
    return totals;
  }

  /** The totals of whole numbers. */
  default double[] counts(double... counts) {
    return of(new Term(new double[0], counts, new int[counts.length], 0));
  }
}
