package frost.data.formula;

import frost.data.Text;
import frost.data.formula.Expression.Kind;
import java.util.List;

/** Refuses an expression that {@link Arithmetic} could not compute. */
final class Computable {
  private Computable() {}

  /** For a place that needs a number. */
  static void check(Expression expression, FormulaText formula) {
    check(expression, false, formula);
  }

  /** With {@code takesText}, its values may be categories. */
  static void check(Expression part, boolean takesText, FormulaText formula) {
    String complaint = complaint(part, takesText, formula);
    if (!complaint.isEmpty()) throw formula.mistake(part.position(), complaint);
    if (part.calls("%in%")) Constants.of(part.argument(1), formula);
    List<Expression> operands =
        part.kind() == Kind.FUNCTION ? new Arguments(part, formula).operands() : part.operands();
    boolean passesOn = part.kind() == Kind.BRACKETS || part.calls("I");
    boolean readsText =
        part.calls("%in%")
            || part.calls("is.na")
            || Arithmetic.textArgument(part) >= 0
            || IsoDates.comparesWithDate(part);
    for (int i = 0; i < operands.size(); i++) {
      boolean isResult = passesOn || (part.calls("ifelse") && i > 0);
      check(operands.get(i), readsText || (takesText && isResult), formula);
    }
  }

  private static String complaint(Expression part, boolean takesText, FormulaText formula) {
    String word = part.word();
    return switch (part.kind()) {
      case COLUMN, NUMBER, BRACKETS, BASIS -> "";
      case DOT -> "a dot stands for terms, not for a number. Name a column.";
      case NAMED -> "this argument takes no name. To compare, write ==.";
      case STRING ->
          takesText
              ? ""
              : "text in quotes is no number. Compare it with a column by ==, != or %in%, and put a"
                  + " column's name in backquotes. Only a date, written as in \"2020-01-31\","
                  + " also takes < and >.";
      case OPERATOR ->
          Arithmetic.knows(word)
              ? ""
              : Text.quote(word) + " joins terms, and is no arithmetic. Multiply with *.";
      case FUNCTION -> {
        if (!Arithmetic.knows(word)) yield whyNot(word);
        boolean text =
            part.calls("cut") && !new Bands(new Arguments(part, formula)).labels().isEmpty();
        yield text && !takesText
            ? "cut() gives categories, and a number belongs here. Add labels = FALSE."
            : "";
      }
    };
  }

  private static String whyNot(String function) {
    return switch (function) {
      case "factor", "offset", "strata", "ns" ->
          function + "() must be a term of its own. Move it out.";
      case "cbind", "Surv" -> function + "() must be all that stands before the ~.";
      case "c", "seq" -> function + "() lists values for %in%, cut() or ns() only.";
      case "poly", "scale", "mean", "sd", "median", "quantile" ->
          function
              + "() depends on the rows of all sites together, so no site can compute it. Write it"
              + " out, as in x + I(x^2) or I((x - 50)/10).";
      case "bs", "rcs", "pspline", "s" ->
          function + "() is not available. Use ns() with knots and Boundary.knots.";
      case "relevel" -> "relevel() is not available. Give --reference COLUMN=VALUE.";
      case "cluster" -> "cluster() is not available. Give --cluster COLUMN.";
      default ->
          "there is no function "
              + Text.quote(function)
              + ". Choose from I, factor, offset, log, log2, log10, log1p, exp, sqrt, abs, floor,"
              + " pmin, pmax, ifelse, is.na, cut and ns.";
    };
  }
}
