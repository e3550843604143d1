package frost.cli.internal.wording;

import frost.model.report.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as the tables print them. */
public final class Figures {
  /** Of a coefficient for which no precision is claimed. */
  public static final int USUAL_DIGITS = 6;

  /** These tell any two doubles apart. */
  private static final int MOST_DIGITS = 17;

  /** A figure between the ends of its interval. */
  public record Interval(String middle, String low, String high) {}

  private Figures() {}

  /** The significant digits whose rounding stays within a relative tolerance. */
  public static int digitsFor(double tolerance) {
    if (!(tolerance > 0)) return USUAL_DIGITS;
    return (int)
        Math.min(MOST_DIGITS, Math.max(USUAL_DIGITS, 1 + Math.ceil(-Math.log10(tolerance))));
  }

  /** So many significant digits, or a dash for what is not finite. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) return "-";
    double size = Math.abs(value);
    if (size == 0) return "0";
    if (size < 1e-4 || size >= 1e9)
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    // Whole digits are never rounded away, as zeros in their place would pass for digits.
    BigDecimal exact = BigDecimal.valueOf(value);
    int kept = Math.max(digits, exact.precision() - exact.scale());
    BigDecimal rounded = exact.round(new MathContext(kept));
    return rounded.setScale(rounded.scale() + kept - rounded.precision()).toPlainString();
  }

  public static String pValue(double p) {
    return p < 1e-16 ? "<1e-16" : number(p, 2);
  }

  /** The coefficient, with at least these digits, and its interval. */
  public static Interval coefficient(Estimate one, int digits) {
    int needed = digitsToResolve(one.low(), one.high());
    return new Interval(
        number(one.value(), Math.max(digits, needed)),
        number(one.low(), needed),
        number(one.high(), needed));
  }

  /**
   * The ratio whose log the coefficient is. Its interval shows on which side of 1 each end lies.
   */
  public static Interval ratio(Estimate one) {
    double low = Math.exp(one.low());
    double high = Math.exp(one.high());
    int digits = digitsToResolve(low, high);
    while (digits < MOST_DIGITS && (roundsToOne(low, digits) || roundsToOne(high, digits)))
      digits++;
    return new Interval(
        number(Math.exp(one.value()), digits), number(low, digits), number(high, digits));
  }

  /** Four, or as many as give the interval's width two of its own. */
  private static int digitsToResolve(double low, double high) {
    double share = (high - low) / Math.max(Math.abs(low), Math.abs(high));
    return share > 0
        ? (int) Math.min(MOST_DIGITS, Math.max(4, 2 + Math.ceil(-Math.log10(share))))
        : 4;
  }

  private static boolean roundsToOne(double value, int digits) {
    return value != 1 && Double.isFinite(value) && Double.parseDouble(number(value, digits)) == 1;
  }

  /** As JSON holds it: null unless it is finite. */
  public static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
