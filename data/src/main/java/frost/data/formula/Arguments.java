package frost.data.formula;

import frost.core.BadInputException;
import frost.data.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** A call's arguments, matched to its function's parameters as in R: by name, then in order. */
final class Arguments {
  /** The parameters of each function that has other than a single x. */
  private static final Map<String, List<String>> PARAMETERS =
      Map.of(
          "log", List.of("x", "base"),
          "pmin", List.of("x", "y"),
          "pmax", List.of("x", "y"),
          "ifelse", List.of("test", "yes", "no"),
          "seq", List.of("from", "to", "by"),
          "Surv", List.of("time", "event"),
          "cut", List.of("x", "breaks", "labels", "include.lowest", "right", "dig.lab"),
          "ns", List.of("x", "df", "knots", "intercept", "Boundary.knots"));

  /** R's names for the start, the stop and the status. */
  private static final List<String> INTERVAL = List.of("time", "time2", "event");

  private final Expression call;
  private final FormulaText formula;
  private final List<String> parameters;
  private final Map<String, Expression> values = new HashMap<>();

  Arguments(Expression call, FormulaText formula) {
    this.call = call;
    this.formula = formula;
    parameters =
        call.calls("Surv") && call.arguments().size() == INTERVAL.size()
            ? INTERVAL
            : PARAMETERS.getOrDefault(call.word(), List.of("x"));
    for (Expression argument : call.arguments()) {
      if (argument.kind() != Expression.Kind.NAMED) continue;
      if (!parameters.contains(argument.word()))
        throw formula.mistake(
            argument.position(),
            "%s() has no argument %s. It takes %s. To compare, write ==."
                .formatted(call.word(), Text.quote(argument.word()), Text.list(parameters)));
      if (values.put(argument.word(), argument.argument(0)) != null)
        throw formula.mistake(argument.position(), "this argument is given twice. Keep one.");
    }
    Iterator<String> free = parameters.stream().filter(name -> !has(name)).toList().iterator();
    for (Expression argument : call.arguments()) {
      if (argument.kind() == Expression.Kind.NAMED) continue;
      if (!free.hasNext()) throw mistake("takes no more than " + Text.list(parameters) + ".");
      values.put(free.next(), argument);
    }
  }

  /** For a call that has been checked, and so has no mistake to show. */
  static Arguments of(Expression call) {
    return new Arguments(call, new FormulaText(""));
  }

  /** As {@link Expression#operands}. */
  List<Expression> operands() {
    boolean one = call.calls("cut") || call.calls("ns") || (call.calls("log") && !has("base"));
    return (one ? List.of("x") : parameters).stream().map(this::get).toList();
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  Expression get(String name) {
    Expression value = values.get(name);
    if (value == null) throw mistake("lacks its argument " + Text.quote(name) + ". Add it.");
    return value;
  }

  boolean flag(String name, boolean usual) {
    if (!has(name)) return usual;
    if (!get(name).text().matches("TRUE|FALSE"))
      throw mistake("takes TRUE or FALSE for " + name + ".");
    return get(name).word().equals("TRUE");
  }

  List<Expression> constants(String name) {
    return Constants.of(get(name), formula);
  }

  /** Different numbers, in rising order. */
  double[] sorted(String name) {
    double[] numbers = Constants.numbers(get(name), formula);
    Arrays.sort(numbers);
    for (int i = 1; i < numbers.length; i++) {
      if (numbers[i] == numbers[i - 1]) throw mistake("has a number twice in " + name + ".");
    }
    return numbers;
  }

  /** {@code complaint} follows the function's name. */
  BadInputException mistake(String complaint) {
    return formula.mistake(call.position(), call.word() + "() " + complaint);
  }
}
