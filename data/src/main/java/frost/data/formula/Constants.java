package frost.data.formula;

import frost.core.BadInputException;
import frost.data.formula.Expression.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The lists of numbers and texts that a formula writes out: c(1, 2), 1:3 and seq(0, 90, 10). */
final class Constants {
  /** As many as a column can have categories. */
  private static final int MOST = 10_000;

  /** R lets the end of a sequence fall short by this share of a step, which rounding may cause. */
  private static final double SHORTFALL = 1e-10;

  private Constants() {}

  /** Each is a NUMBER or a STRING. */
  static List<Expression> of(Expression list, FormulaText formula) {
    if (list.kind() == Kind.STRING) return List.of(list);
    if (list.kind() == Kind.BRACKETS) return of(list.argument(0), formula);
    if (list.calls(":")) {
      double from = number(list.argument(0), formula);
      double to = number(list.argument(1), formula);
      return sequence(from, to, from <= to ? 1 : -1, list, formula);
    }
    if (list.calls("seq")) {
      Arguments ends = new Arguments(list, formula);
      double by = ends.has("by") ? number(ends.get("by"), formula) : 1;
      return sequence(
          number(ends.get("from"), formula), number(ends.get("to"), formula), by, list, formula);
    }
    if (!list.calls("c")) return List.of(constant(number(list, formula)));
    List<Expression> items = new ArrayList<>();
    for (Expression item : list.arguments()) {
      items.addAll(of(item, formula));
      if (items.size() > MOST) throw tooLong(list, formula);
    }
    return items;
  }

  static double[] numbers(Expression list, FormulaText formula) {
    List<Expression> items = of(list, formula);
    if (items.stream().anyMatch(item -> item.kind() == Kind.STRING || Double.isNaN(value(item))))
      throw formula.mistake(list.position(), "only numbers belong here, as in c(10, 20).");
    return items.stream().mapToDouble(Constants::value).toArray();
  }

  /** Of a NUMBER. */
  static double value(Expression number) {
    return switch (number.word()) {
      case "TRUE" -> 1;
      case "FALSE" -> 0;
      case "NA" -> Double.NaN;
      case "Inf" -> Double.POSITIVE_INFINITY;
      default -> Double.parseDouble(number.word());
    };
  }

  private static double number(Expression number, FormulaText formula) {
    if (!number.columns().isEmpty())
      throw formula.mistake(
          number.position(),
          "this must be the same at every site, so it can name no column. Write the values out,"
              + " as in c(10, 20) or c(\"a\", \"b\").");
    Computable.check(number, formula);
    return Arithmetic.constant(number) + 0.0;
  }

  private static List<Expression> sequence(
      double from, double to, double by, Expression list, FormulaText formula) {
    double steps = (to - from) / by + SHORTFALL;
    if (!(steps >= 0 && steps < MOST) || Double.isInfinite(by)) throw tooLong(list, formula);
    return IntStream.rangeClosed(0, (int) steps)
        .mapToObj(i -> constant(by > 0 ? Math.min(from + i * by, to) : Math.max(from + i * by, to)))
        .toList();
  }

  private static Expression constant(double value) {
    return new Expression(Kind.NUMBER, Double.toString(value), List.of(), 0);
  }

  private static BadInputException tooLong(Expression list, FormulaText formula) {
    return formula.mistake(
        list.position(), "this list must have from 1 to " + MOST + " values. Check its ends.");
  }
}
