package frost.data.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A part of a formula. As in R, one kind of tree serves for terms and for arithmetic.
 *
 * @param word the column's name, the constant as written, the function or the operator
 * @param position of the word in the formula's text, from 0
 */
public record Expression(Kind kind, String word, List<Expression> arguments, int position) {
  public enum Kind {
    COLUMN,
    DOT,
    NUMBER,
    STRING,
    BRACKETS,
    OPERATOR,
    FUNCTION,
    /** An argument with its name, such as base = 2. */
    NAMED,
    /** One of a spline's features, with its number from 1. */
    BASIS
  }

  /** The operators that R prints without spaces. */
  private static final Set<String> TIGHT = Set.of("^", "/", ":");

  private static final Set<String> LOGICAL =
      Set.of("<", "<=", ">", ">=", "==", "!=", "&", "|", "!", "%in%", "is.na");

  public static Expression column(String name) {
    return new Expression(Kind.COLUMN, name, List.of(), 0);
  }

  public boolean isColumn() {
    return kind == Kind.COLUMN;
  }

  /** Whether this applies that function or operator. */
  public boolean calls(String name) {
    return (kind == Kind.FUNCTION || kind == Kind.OPERATOR) && word.equals(name);
  }

  public Expression argument(int index) {
    return arguments.get(index);
  }

  /** What the user calls it: a column's name, or else the text. */
  public String name() {
    return isColumn() ? word : text();
  }

  /** Spaced as R prints it. It parses to the same tree. */
  public String text() {
    return switch (kind) {
      case COLUMN -> Parser.needsNoQuotes(word) ? word : quoted('`');
      case DOT, NUMBER -> word;
      case STRING -> quoted('"');
      case BRACKETS -> "(" + argument(0).text() + ")";
      case NAMED -> word + " = " + argument(0).text();
      case BASIS -> argument(0).text() + word;
      case FUNCTION ->
          word
              + arguments.stream()
                  .map(Expression::text)
                  .collect(Collectors.joining(", ", "(", ")"));
      case OPERATOR ->
          arguments.size() == 1
              ? word + argument(0).text()
              : argument(0).text()
                  + (TIGHT.contains(word) ? word : " " + word + " ")
                  + argument(1).text();
    };
  }

  /** This and everything inside it, from left to right. */
  public List<Expression> parts() {
    List<Expression> parts = new ArrayList<>();
    collect(parts);
    return parts;
  }

  /** The names of the columns that it mentions. */
  public List<String> columns() {
    return parts().stream().filter(Expression::isColumn).map(Expression::word).distinct().toList();
  }

  /** Without any brackets or I() around it, which change no value. */
  public Expression bare() {
    return kind == Kind.BRACKETS || calls("I") ? operands().get(0).bare() : this;
  }

  /** Whether its values are true and false. */
  public boolean isLogical() {
    Expression bare = bare();
    if (bare.calls("ifelse")) return bare.operands().stream().skip(1).allMatch(Expression::isTruth);
    return LOGICAL.stream().anyMatch(bare::calls);
  }

  /** Whether it makes categories of its one argument. */
  public boolean isFactor() {
    return calls("factor") || calls("strata");
  }

  /** What its categories are made of, if it is a factor; otherwise itself. */
  public Expression unfactored() {
    return isFactor() && arguments.size() == 1 ? argument(0).unfactored() : this;
  }

  /** The arguments that have a value for each row, in their usual order and without names. */
  public List<Expression> operands() {
    if (kind == Kind.FUNCTION) return Arguments.of(this).operands();
    if (kind == Kind.BASIS) return argument(0).operands();
    return calls("%in%") ? List.of(argument(0)) : arguments;
  }

  /** Whether it applies that function or operator anywhere. */
  public boolean uses(String name) {
    return parts().stream().anyMatch(part -> part.calls(name));
  }

  private boolean isTruth() {
    return isLogical() || (kind == Kind.NUMBER && Set.of("TRUE", "FALSE", "NA").contains(word));
  }

  private void collect(List<Expression> parts) {
    parts.add(this);
    for (Expression argument : arguments) argument.collect(parts);
  }

  private String quoted(char quote) {
    return quote + word.replace("\\", "\\\\").replace("" + quote, "\\" + quote) + quote;
  }
}
