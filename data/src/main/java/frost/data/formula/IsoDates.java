package frost.data.formula;

import frost.data.formula.Expression.Kind;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates such as 2020-01-31. They only compare, so that no plain number is ever taken for one. */
public final class IsoDates {
  private static final List<String> ORDERS = List.of("<", "<=", ">", ">=");
  private static final Pattern DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)([ T]\\d\\d?:\\d\\d.*)?");

  private IsoDates() {}

  /** Days since 1970, whatever the time of day; NaN for any other text. */
  public static double day(String text) {
    Matcher date = DATE.matcher(text);
    try {
      return date.matches() ? (double) LocalDate.parse(date.group(1)).toEpochDay() : Double.NaN;
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }

  /** Whether it is a day as a whole, with no time. */
  public static boolean isDate(String text) {
    return !text.contains(":") && !Double.isNaN(day(text));
  }

  static boolean isDate(Expression part) {
    return part.kind() == Kind.STRING && isDate(part.word());
  }

  /** Whether it asks if a column is before or after a date in quotes. */
  static boolean comparesWithDate(Expression call) {
    return isOrder(call)
        && call.arguments().stream().anyMatch(side -> side.bare().isColumn())
        && call.arguments().stream().anyMatch(IsoDates::isDate);
  }

  /** The same, or whether it compares two columns of dates. */
  static boolean compares(Expression call, Arithmetic.Inputs inputs) {
    return comparesWithDate(call)
        || ((isOrder(call) || call.calls("==") || call.calls("!="))
            && call.arguments().stream().allMatch(side -> side.bare().isColumn())
            && call.columns().stream()
                .map(inputs.columns())
                .anyMatch(Arithmetic.Cells::holdsDates));
  }

  /** Of one side of such a comparison. */
  static double[] days(Expression side, Arithmetic.Inputs inputs) {
    if (side.bare().isColumn()) return inputs.of(side).days();
    double[] days = new double[inputs.rows()];
    Arrays.fill(days, day(side.word()));
    return days;
  }

  private static boolean isOrder(Expression call) {
    return ORDERS.stream().anyMatch(call::calls);
  }
}
