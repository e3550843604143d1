package frost.data.formula;

import frost.core.BadInputException;
import frost.data.LabelKind;
import frost.data.Text;
import frost.data.formula.Expression.Kind;
import frost.proto.v1.Schema;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A model formula that has been parsed and checked, but has not yet met a file. */
public final class Formula {
  /** What release 0.2.0 could not parse, beside named arguments. */
  private static final List<String> LATER_FUNCTIONS = List.of("ifelse", "is.na", "cut", "ns");

  /** A spline's feature is named as in R, by the call and a number. */
  private static final Pattern BASIS = Pattern.compile("(?s)(ns\\(.*\\))([1-9]\\d{0,2})");

  private final FormulaText text;
  private final Expression writtenLabel;
  private final Expression label;
  private final Expression predictors;
  private final Terms terms;

  private Formula(FormulaText text, LabelKind kind) {
    this.text = text;
    Parser parser = new Parser(text);
    writtenLabel = parser.label();
    predictors = parser.rest();
    label = byPosition(writtenLabel);
    checkLabel(kind);
    terms = terms(UnaryOperator.identity(), List.of("."));
  }

  /**
   * For a model whose label is of the given kind.
   *
   * @throws BadInputException with the position of the first mistake
   */
  public static Formula parse(String text, LabelKind kind) {
    return parse("--formula", text, kind);
  }

  /** The same, for messages that name another flag. */
  public static Formula parse(String flag, String text, LabelKind kind) {
    Formula formula = new Formula(new FormulaText(flag, text), kind);
    Terms terms = formula.terms;
    if (kind != LabelKind.SURVIVAL && !terms.strata().isEmpty())
      throw formula.mistake(terms.strata().get(0), "strata() is for --model cox. Use factor().");
    if (kind == LabelKind.CLASS && !terms.offsets().isEmpty())
      throw formula.mistake(
          terms.offsets().get(0),
          "a softmax model has a score for each class, so one offset has no meaning. Leave it"
              + " out.");
    return formula;
  }

  /** One variable alone, from its {@link Expression#text}. */
  public static Expression variable(String text) {
    Matcher basis = BASIS.matcher(text);
    FormulaText source = new FormulaText(basis.matches() ? basis.group(1) : text);
    Expression variable = new Parser(source).rest();
    checkVariable(variable, source);
    if (!variable.calls("ns") && !basis.matches()) return variable;
    if (!basis.matches()
        || !variable.calls("ns")
        || Integer.parseInt(basis.group(2)) > new NaturalSpline(Arguments.of(variable)).features())
      throw source.mistake(0, "this is none of a spline's features.");
    return new Expression(Kind.BASIS, basis.group(2), List.of(variable), 0);
  }

  /** Those of a stored model, one for each of its columns. */
  public static List<Expression> variables(Schema model) {
    return model.getColumnsList().stream()
        .map(one -> one.getComputed() ? variable(one.getName()) : Expression.column(one.getName()))
        .toList();
  }

  /** The condition of --subset. */
  public static Expression condition(String text) {
    FormulaText source = new FormulaText("--subset", text);
    Expression condition = new Parser(source).rest();
    Computable.check(condition, source);
    if (condition.columns().isEmpty() || !(condition.isLogical() || condition.bare().isColumn()))
      throw source.mistake(
          condition.position(),
          "this is no condition on a column. Write it like age >= 18 & arm != \"pilot\".");
    return condition;
  }

  /** Whether release 0.2.0 would refuse the formula, or compute other values from it. */
  public boolean isBeyondSecondRelease() {
    // A function is parsed even where its term is subtracted.
    return LATER_FUNCTIONS.stream().anyMatch(predictors::uses)
        || values().stream().flatMap(value -> value.parts().stream()).anyMatch(Formula::isLater);
  }

  /** Whether it has a date or empty quotes, which release 0.3.0 refuses or compares as text. */
  public boolean comparesDatesOrGaps() {
    return isRefusedByThirdRelease()
        || Stream.of(writtenLabel, predictors)
            .anyMatch(side -> side.parts().stream().anyMatch(IsoDates::isDate));
  }

  /** Whether it asks what is before or after a date, or has empty quotes. */
  public boolean isRefusedByThirdRelease() {
    return isRefusedByThirdRelease(writtenLabel) || isRefusedByThirdRelease(predictors);
  }

  /** The same for a condition. */
  public static boolean isRefusedByThirdRelease(Expression whole) {
    return whole.parts().stream()
        .anyMatch(part -> Arithmetic.testsForGap(part) || IsoDates.comparesWithDate(part));
  }

  private static boolean isLater(Expression part) {
    if (part.kind() == Kind.NAMED
        || part.calls("%in%")
        || part.calls("strata")
        || LATER_FUNCTIONS.stream().anyMatch(part::calls)) return true;
    int text = Arithmetic.textArgument(part);
    if (text >= 0) return !part.argument(1 - text).isColumn();
    // Its logarithms to a base differ in the last bit, which matters only before a step.
    return (part.calls("floor")
            || part.calls("factor")
            || (part.kind() == Kind.OPERATOR && part.isLogical()))
        && part.parts().stream()
            .anyMatch(
                log -> log.calls("log2") || (log.calls("log") && log.arguments().size() == 2));
  }

  /** All that stands before the ~. */
  public Expression label() {
    return label;
  }

  /** Whether the label is cbind(successes, failures). */
  public boolean countsTrials() {
    return label.calls("cbind");
  }

  /** Whether the label is Surv(start, stop, status). */
  public boolean hasStart() {
    return label.calls("Surv") && label.arguments().size() == 3;
  }

  public boolean hasDot() {
    return predictors.parts().stream().anyMatch(part -> part.kind() == Kind.DOT);
  }

  /** Every column that it names, the label's first. */
  public List<String> columns() {
    return Stream.concat(label.columns().stream(), predictors.columns().stream())
        .distinct()
        .toList();
  }

  /**
   * The labels, times and statuses that can be computed from the columns after the ~. A change,
   * such as post - pre, may well depend on pre alone.
   */
  public List<String> onBothSides() {
    List<String> used =
        values().stream()
            .skip(1)
            .flatMap(value -> value.columns().stream())
            .map(Text::nameKey)
            .toList();
    return (label.calls("Surv") || countsTrials() ? label.arguments() : List.of(label))
        .stream()
            // The time of entry is known from the outset, and may well predict.
            .skip(hasStart() ? 1 : 0)
            .filter(
                outcome -> outcome.columns().stream().map(Text::nameKey).allMatch(used::contains))
            .map(Expression::name)
            .toList();
  }

  /** The columns that factor() reads as categories. */
  public List<String> factors() {
    return Stream.concat(label.parts().stream(), predictors.parts().stream())
        .filter(part -> part.calls("factor") && part.argument(0).isColumn())
        .map(part -> part.argument(0).word())
        .toList();
  }

  /**
   * Multiplies the right side out.
   *
   * @param spelling gives a column's name as the file spells it
   * @param others the columns that a dot stands for
   */
  public Terms terms(UnaryOperator<String> spelling, List<String> others) {
    return new Expansion(text, spelling, others).of(label, predictors);
  }

  /** The same before it has met a file, with a dot as one column of that name. */
  public Terms terms() {
    return terms;
  }

  public boolean hasIntercept() {
    return terms.intercept();
  }

  /** Every value that it asks for: the label, the variables, the offsets and the strata. */
  public List<Expression> values() {
    return Stream.of(List.of(writtenLabel), terms.variables(), terms.offsets(), terms.strata())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public String toString() {
    return label.text() + " ~ " + predictors.text();
  }

  static void checkVariable(Expression variable, FormulaText text) {
    if (variable.isFactor() && variable.arguments().size() != 1)
      throw text.mistake(
          variable.position(),
          "factor() takes one argument. --reference chooses the category that the others are"
              + " compared with.");
    if (variable.calls("ns")) {
      Arguments spline = new Arguments(variable, text);
      Computable.check(spline.get("x"), text);
      var unused = new NaturalSpline(spline);
    } else {
      Computable.check(variable.unfactored(), true, text);
    }
    if (variable.columns().isEmpty())
      throw text.mistake(
          variable.position(),
          Text.quote(variable.text())
              + " names no column. Put a column's name in backquotes if it is a number, as in"
              + " `2`.");
  }

  private void checkLabel(LabelKind kind) {
    boolean survival = label.calls("Surv");
    if (survival != (kind == LabelKind.SURVIVAL))
      throw mistake(
          label,
          survival
              ? "Surv() is for a Cox model. Give --model cox."
              : (text.flag().equals("--survival") ? "a curve" : "a Cox model")
                  + " needs Surv(time, status) before the ~.");
    if (countsTrials() && kind != LabelKind.BINARY)
      throw mistake(
          label, "cbind(successes, failures) is for a logistic model. Give --model logistic.");
    if (label.calls("factor") && !kind.hasClasses())
      throw mistake(
          label,
          "this model predicts a number, not categories. Leave out factor(), or give --model"
              + " logistic or softmax.");
    if (!survival && !countsTrials()) {
      if (!label.calls("factor")) Computable.check(label, kind.hasClasses(), text);
      checkVariable(label, text);
      return;
    }
    if (label.arguments().size() != 2 && !hasStart())
      throw mistake(
          label,
          survival
              ? "Surv() takes a time and a status, or a start, a stop and a status."
              : "cbind() takes the successes and the failures.");
    Set<String> seen = new HashSet<>();
    for (Expression argument : label.arguments()) {
      Computable.check(argument, text);
      checkVariable(argument, text);
      if (!seen.add(argument.name()))
        throw mistake(
            argument,
            (hasStart() ? "two" : "both") + " arguments are the same. Correct one of them.");
    }
  }

  /** Surv() and cbind() without the names of their arguments. */
  private Expression byPosition(Expression written) {
    List<Expression> arguments = written.arguments();
    if (written.calls("Surv") && (arguments.size() == 2 || arguments.size() == 3))
      arguments = new Arguments(written, text).operands();
    else if (written.calls("cbind"))
      arguments =
          arguments.stream().map(one -> one.kind() == Kind.NAMED ? one.argument(0) : one).toList();
    return new Expression(written.kind(), written.word(), arguments, written.position());
  }

  private BadInputException mistake(Expression where, String complaint) {
    return text.mistake(where.position(), complaint);
  }
}
