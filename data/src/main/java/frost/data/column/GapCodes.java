package frost.data.column;

import frost.data.NumberSyntax;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Recognises numbers such as -99 and 999 that stand for a missing cell among measurements. */
final class GapCodes {
  /** Runs of one digit, as surveys and SPSS users write them: 99, -888, 9998, 99.9; and -1. */
  private static final Pattern CODE =
      Pattern.compile("-?(9+[6-9](\\.9+)?|88+|77+|9\\.9+|9)|-[178]");

  /** Fewer other rows than this give no range that a value could lie outside. */
  private static final int LEAST_ROWS = 10;

  /** In ranges of the other values: how far off a short code in one row must lie. */
  private static final int FAR = 4;

  private GapCodes() {}

  /** How many rows hold the code at either end of the column; 0 if neither end is one. */
  static long rows(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
    if (!(least < greatest) || !(isCode(least) || isCode(greatest))) return 0;
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    int from = 0;
    int to = sorted.length;
    while (from < to && sorted[from] < 0 && sameOrCode(sorted, from, from - 1)) from++;
    while (from < to && sorted[to - 1] > 0 && sameOrCode(sorted, to - 1, to)) to--;
    if (to - from < LEAST_ROWS || sorted[from] == sorted[to - 1]) return 0;
    double range = sorted[to - 1] - sorted[from];
    long low = count(sorted, least);
    long high = count(sorted, greatest);
    // A long tail can reach a short code once by chance, though not from much further away.
    boolean farBelow = sorted[from] - least > (least < -9 || low > 1 ? 1 : FAR) * range;
    boolean farAbove = greatest - sorted[to - 1] > (greatest > 100 || high > 1 ? 1 : FAR) * range;
    // The only negative number recurs, and is no -1 at the end of a scale.
    boolean loneNegative =
        low > (least < -1 ? 1 : 2)
            && low == from
            && sorted[from] >= 0
            && (least < -1 || sorted[from] > 1);
    return (farBelow || loneNegative ? low : 0) + (farAbove ? high : 0);
  }

  private static boolean sameOrCode(double[] sorted, int at, int passed) {
    return (passed >= 0 && passed < sorted.length && sorted[at] == sorted[passed])
        || isCode(sorted[at]);
  }

  private static boolean isCode(double value) {
    return CODE.matcher(NumberSyntax.spell(value)).matches();
  }

  private static long count(double[] values, double wanted) {
    return Arrays.stream(values).filter(value -> value == wanted).count();
  }
}
