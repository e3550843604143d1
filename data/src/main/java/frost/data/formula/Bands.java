package frost.data.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** R's cut() with given breaks: the interval that each number lies in. */
final class Bands {
  /** R's labels have this many digits at first, and more until neighbours differ. */
  private static final int USUAL_DIGITS = 3;

  /** Enough to tell any two doubles apart. */
  private static final int MOST_DIGITS = 17;

  private final double[] breaks;
  private final boolean closedRight;
  private final boolean closedEnds;
  private final List<String> labels;

  Bands(Arguments cut) {
    breaks = cut.sorted("breaks");
    if (breaks.length < 2)
      throw cut.mistake(
          "needs the breaks themselves, since no site knows the range of all rows. Write them out,"
              + " as in cut(age, c(0, 40, 65, Inf)).");
    closedRight = cut.flag("right", true);
    closedEnds = cut.flag("include.lowest", false);
    if (!cut.has("labels")) {
      labels = intervals(cut.has("dig.lab") ? (int) cut.sorted("dig.lab")[0] : USUAL_DIGITS);
    } else if (cut.get("labels").text().equals("FALSE")) {
      labels = List.of();
    } else {
      labels = cut.constants("labels").stream().map(Arithmetic::spell).toList();
      if (labels.size() != breaks.length - 1)
        throw cut.mistake("needs one label for each of its " + (breaks.length - 1) + " intervals.");
    }
  }

  /** One for each interval; none with labels = FALSE, where the intervals are numbers. */
  List<String> labels() {
    return labels;
  }

  /** The interval's number from 1, or NaN for a value outside them all. */
  double number(double value) {
    int found = Arrays.binarySearch(breaks, value + 0.0);
    int number = found < 0 ? -found - 1 : closedRight ? found : found + 1;
    if (found >= 0 && closedEnds) number = Math.max(1, Math.min(number, breaks.length - 1));
    return number < 1 || number >= breaks.length ? Double.NaN : number;
  }

  private List<String> intervals(int digits) {
    int shown = Math.max(1, Math.min(digits, MOST_DIGITS));
    List<String> ends = Arrays.stream(breaks).mapToObj(end -> rounded(end, shown)).toList();
    if (Set.copyOf(ends).size() < ends.size()) return intervals(shown + 1);
    List<String> intervals = new ArrayList<>();
    for (int i = 1; i < ends.size(); i++)
      intervals.add(
          (!closedRight || (closedEnds && i == 1) ? "[" : "(")
              + ends.get(i - 1)
              + ","
              + ends.get(i)
              + (closedRight || (closedEnds && i == ends.size() - 1) ? "]" : ")"));
    return intervals;
  }

  /** As C's %g, which Java's differs from. */
  private static String rounded(double value, int digits) {
    if (Double.isInfinite(value)) return value < 0 ? "-Inf" : "Inf";
    BigDecimal near =
        new BigDecimal(value)
            .round(new MathContext(digits, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    int exponent = near.precision() - near.scale() - 1;
    return exponent >= -4 && exponent < digits
        ? near.toPlainString()
        : near.movePointLeft(exponent).stripTrailingZeros().toPlainString()
            + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
