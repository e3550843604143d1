package frost.data.formula;

import static java.util.Objects.requireNonNull;

import frost.data.NumberSyntax;
import frost.data.formula.Expression.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Computes an expression for every row. A missing value is NaN, and true and false are 1 and 0.
 * StrictMath gives the same bits on every machine.
 */
public final class Arithmetic {
  private static final Map<String, DoubleUnaryOperator> OF_ONE =
      Map.ofEntries(
          Map.entry("I", x -> x),
          Map.entry("+", x -> x),
          Map.entry("-", x -> -x),
          Map.entry("!", x -> truth(x == 0, x, x)),
          Map.entry("log", StrictMath::log),
          Map.entry("log2", Arithmetic::log2),
          Map.entry("log10", StrictMath::log10),
          Map.entry("log1p", StrictMath::log1p),
          Map.entry("exp", StrictMath::exp),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("abs", Math::abs),
          Map.entry("floor", Math::floor));
  private static final Map<String, DoubleBinaryOperator> OF_TWO =
      Map.ofEntries(
          Map.entry("+", (x, y) -> x + y),
          Map.entry("-", (x, y) -> x - y),
          Map.entry("*", (x, y) -> x * y),
          Map.entry("/", (x, y) -> x / y),
          Map.entry("^", StrictMath::pow),
          Map.entry("<", (x, y) -> truth(x < y, x, y)),
          Map.entry("<=", (x, y) -> truth(x <= y, x, y)),
          Map.entry(">", (x, y) -> truth(x > y, x, y)),
          Map.entry(">=", (x, y) -> truth(x >= y, x, y)),
          Map.entry("==", (x, y) -> truth(x == y, x, y)),
          Map.entry("!=", (x, y) -> truth(x != y, x, y)),
          Map.entry("&", (x, y) -> x == 0 || y == 0 ? 0 : truth(true, x, y)),
          Map.entry("|", (x, y) -> Math.abs(x) > 0 || Math.abs(y) > 0 ? 1 : truth(false, x, y)),
          Map.entry("log", Arithmetic::log),
          Map.entry("pmin", Math::min),
          Map.entry("pmax", Math::max));

  private static final Set<String> OTHERS = Set.of("ifelse", "is.na", "cut", "%in%");

  /** The columns that an expression reads, by name. */
  public record Inputs(int rows, Function<String, Cells> columns) {
    Cells of(Expression column) {
      return columns.apply(column.bare().word());
    }
  }

  /** One of those. NaN and null are missing cells. */
  public interface Cells {
    /** The caller does not change the array. */
    double[] numbers();

    /** Whether they are categories that are not all numbers. */
    boolean holdsText();

    boolean holdsDates();

    /** As {@link IsoDates#day}. */
    double[] days();

    @Nullable String[] texts();

    /** Whether each cell is one of the texts. A date among those stands for its whole day. */
    double[] among(List<String> texts);
  }

  private Arithmetic() {}

  /** For an expression that {@link Formula} has accepted. The result must not be changed. */
  public static double[] evaluate(Expression expression, Inputs inputs) {
    if (expression.isColumn()) return inputs.of(expression).numbers();
    List<Expression> operands = expression.operands();
    int text = textArgument(expression);
    if (text >= 0) {
      Expression other = operands.get(1 - text);
      double[] equal =
          testsForGap(expression)
              ? gaps(other, inputs)
              : among(other, List.of(operands.get(text).word()), inputs);
      return expression.calls("==") ? equal : map(equal, x -> 1 - x);
    }
    if (expression.calls("%in%")) return members(expression, inputs);
    if (expression.calls("is.na")) return gaps(operands.get(0), inputs);
    if (expression.kind() == Kind.NUMBER) {
      double[] values = new double[inputs.rows()];
      Arrays.fill(values, Constants.value(expression));
      return values;
    }
    Function<Expression, double[]> operand =
        IsoDates.compares(expression, inputs)
            ? side -> IsoDates.days(side, inputs)
            : side -> evaluate(side, inputs);
    double[] first = operand.apply(operands.get(0));
    if (operands.size() == 1) return map(first, ofOne(expression));
    double[] second = operand.apply(operands.get(1));
    double[] values = new double[inputs.rows()];
    if (expression.calls("ifelse")) {
      double[] third = evaluate(operands.get(2), inputs);
      Arrays.setAll(
          values,
          row ->
              Double.isNaN(first[row]) ? Double.NaN : first[row] == 0 ? third[row] : second[row]);
    } else {
      DoubleBinaryOperator function = requireNonNull(OF_TWO.get(expression.word()));
      Arrays.setAll(values, row -> function.applyAsDouble(first[row], second[row]));
    }
    return values;
  }

  /** Whether its values are to be had from {@link #texts}, and not from {@link #evaluate}. */
  public static boolean isText(Expression expression, Inputs inputs) {
    Expression bare = expression.bare();
    if (bare.isColumn()) return inputs.of(bare).holdsText();
    if (bare.calls("ifelse"))
      return bare.operands().stream().skip(1).anyMatch(branch -> isText(branch, inputs));
    return bare.kind() == Kind.STRING || !order(bare).isEmpty();
  }

  /** The values as categories; null for a missing one. */
  public static @Nullable String[] texts(Expression expression, Inputs inputs) {
    Expression bare = expression.bare();
    if (bare.isColumn() && isText(bare, inputs)) return inputs.of(bare).texts();
    @Nullable String[] texts = new String[inputs.rows()];
    if (bare.kind() == Kind.STRING) {
      Arrays.fill(texts, bare.word());
    } else if (bare.calls("ifelse")) {
      double[] test = evaluate(bare.operands().get(0), inputs);
      @Nullable String[] yes = texts(bare.operands().get(1), inputs);
      @Nullable String[] no = texts(bare.operands().get(2), inputs);
      for (int row = 0; row < texts.length; row++)
        if (!Double.isNaN(test[row])) texts[row] = test[row] == 0 ? no[row] : yes[row];
    } else {
      double[] numbers = evaluate(bare, inputs);
      List<String> labels = order(bare);
      for (int row = 0; row < texts.length; row++) {
        double number = numbers[row];
        if (Double.isNaN(number)) continue;
        texts[row] = labels.isEmpty() ? NumberSyntax.spell(number) : labels.get((int) number - 1);
      }
    }
    return texts;
  }

  /** The categories in their order, if the formula gives one. */
  public static List<String> order(Expression expression) {
    Expression bare = expression.bare();
    return bare.calls("cut") ? new Bands(Arguments.of(bare)).labels() : List.of();
  }

  /** 1 where the value is missing, and otherwise 0. */
  static double[] gaps(Expression expression, Inputs inputs) {
    double[] values =
        isText(expression, inputs)
            ? among(expression, List.of(), inputs)
            : evaluate(expression, inputs);
    return map(values, x -> Double.isNaN(x) ? 1 : 0);
  }

  /** Whether it compares something with empty quotes, which stand for a missing value. */
  public static boolean testsForGap(Expression expression) {
    int text = textArgument(expression);
    return text >= 0 && expression.argument(text).word().isEmpty();
  }

  /** Whether it computes that function or operator. */
  static boolean knows(String word) {
    return OF_ONE.containsKey(word) || OF_TWO.containsKey(word) || OTHERS.contains(word);
  }

  /** Of an expression that names no column. */
  static double constant(Expression expression) {
    return evaluate(
        expression,
        new Inputs(
            1,
            name -> {
              throw new IllegalStateException(name);
            }))[0];
  }

  /** Of a STRING or a NUMBER. */
  static String spell(Expression constant) {
    return constant.kind() == Kind.STRING
        ? constant.word()
        : NumberSyntax.spell(Constants.value(constant));
  }

  /** Where something is compared with a text, which argument the text is; otherwise -1. */
  static int textArgument(Expression expression) {
    if (!expression.calls("==") && !expression.calls("!=")) return -1;
    return expression.argument(1).kind() == Kind.STRING
        ? 1
        : expression.argument(0).kind() == Kind.STRING ? 0 : -1;
  }

  private static DoubleUnaryOperator ofOne(Expression call) {
    if (call.kind() == Kind.BRACKETS) return x -> x;
    if (call.kind() == Kind.BASIS)
      return new NaturalSpline(Arguments.of(call.argument(0)))
          .feature(Integer.parseInt(call.word()));
    if (call.calls("cut")) return new Bands(Arguments.of(call))::number;
    return requireNonNull(OF_ONE.get(call.word()));
  }

  /** As in R, %in% is never missing: a gap is a member only of a list that holds NA. */
  private static double[] members(Expression call, Inputs inputs) {
    Expression value = call.argument(0);
    List<String> texts = new ArrayList<>();
    Set<Double> numbers = new HashSet<>();
    boolean quoted = false;
    for (Expression item : Constants.of(call.argument(1), new FormulaText(""))) {
      if (item.kind() == Kind.STRING) quoted = true;
      else numbers.add(Constants.value(item));
      texts.add(spell(item));
    }
    if (!quoted && !isText(value, inputs))
      return map(evaluate(value, inputs), x -> numbers.contains(x + 0.0) ? 1 : 0);
    double ofGap = numbers.contains(Double.NaN) ? 1 : 0;
    return map(among(value, texts, inputs), x -> Double.isNaN(x) ? ofGap : x);
  }

  private static double[] among(Expression value, List<String> texts, Inputs inputs) {
    if (value.bare().isColumn()) return inputs.of(value).among(texts);
    Set<String> wanted = Set.copyOf(texts);
    return Arrays.stream(texts(value, inputs))
        .mapToDouble(text -> text == null ? Double.NaN : wanted.contains(text) ? 1 : 0)
        .toArray();
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }

  /** As in R, a whole power of 10 or of 2 gives a whole number, which a quotient need not. */
  private static double log(double x, double base) {
    if (base == 10) return StrictMath.log10(x);
    return base == 2 ? log2(x) : StrictMath.log(x) / StrictMath.log(base);
  }

  private static double log2(double x) {
    double near = StrictMath.log(x) / StrictMath.log(2);
    if (!Double.isFinite(near)) return near;
    int whole = (int) Math.rint(near);
    return whole + StrictMath.log(Math.scalb(x, -whole)) / StrictMath.log(2);
  }

  private static double truth(boolean holds, double x, double y) {
    return Double.isNaN(x) || Double.isNaN(y) ? Double.NaN : holds ? 1 : 0;
  }
}
