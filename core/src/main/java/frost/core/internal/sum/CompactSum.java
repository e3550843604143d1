package frost.core.internal.sum;

import java.util.Arrays;

/**
 * Sends each free figure in 5 entries instead of 19, so that a small term fits in one datagram.
 * That holds every bit of a figure from 1e-68 to 1e54. If anything does not fit, the sum is
 * repeated in the usual form.
 */
public record CompactSum(Sum sum) implements Sum {
  /** The entries for a figure's bits. One more counts the terms that are not finite. */
  private static final int PIECES = 4;

  private static final int LOWEST_STEP = -280;

  /** Too many steps for any entry. */
  private static final double UNFIT = Double.MAX_VALUE;

  @Override
  public double[] of(Term term) {
    int free = term.free().length;
    int given = term.fixed().length;
    if (free == 0) return sum.of(term);
    double[] fixed = Arrays.copyOf(term.fixed(), given + free * (PIECES + 1));
    int[] steps = Arrays.copyOf(term.steps(), fixed.length);
    for (int k = 0; k < free; k++) split(term.free()[k], fixed, steps, given + k * (PIECES + 1));
    double[] pieces = sum.of(new Term(new double[0], fixed, steps, term.place()));
    if (pieces.length == 0) return sum.of(term);

    double[] totals = new double[free + given];
    for (int k = 0; k < free; k++) totals[k] = join(pieces, given + k * (PIECES + 1));
    System.arraycopy(pieces, 0, totals, free, given);
    return totals;
  }

  @Override
  public double[] first(double[] values) {
    return sum.first(values);
  }

  private static void split(double figure, double[] pieces, int[] steps, int at) {
    pieces[at + PIECES] = Double.isFinite(figure) ? 0 : 1;
    double rest = Double.isFinite(figure) ? figure : 0;
    for (int k = PIECES - 1; k >= 0; k--) {
      steps[at + k] = LOWEST_STEP + k * FixedPoint.BITS;
      double lower = rest % Math.scalb(1.0, steps[at + k]);
      pieces[at + k] = rest - lower;
      rest = lower;
    }
    if (rest != 0) pieces[at] = UNFIT;
  }

  private static double join(double[] pieces, int at) {
    double total = 0;
    for (int k = PIECES - 1; k >= 0; k--) total += pieces[at + k];
    return pieces[at + PIECES] == 0 ? total : Double.NaN;
  }
}
