package frost.data;

import frost.data.formula.Expression;
import frost.proto.v1.ReadOptions;

/** What messages say of a job's formula. It needs no rows, so the coordinator may ask too. */
public final class FormulaWords {
  private FormulaWords() {}

  /** Where the user gave the formula. */
  public static String flag(ReadOptions options) {
    return options.getStudy().hasSurvival() ? "--survival" : "--formula";
  }

  /** Completes "leave it ..." in a message. */
  public static String leaveOut(ReadOptions options) {
    return options.getFormula().isEmpty() ? "out with --ignore" : "out of " + flag(options);
  }

  /** A column's name as a formula must spell it. */
  public static String spelled(String column) {
    return Expression.column(column).text();
  }
}
