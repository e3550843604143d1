package frost.data.formula;

import frost.core.BadInputException;
import frost.data.Text;
import frost.data.formula.Expression.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns tokens into a tree, by R's precedence of operators. */
final class Parser {
  /** How deep brackets, calls and signs may nest. */
  static final int DEPTH = 50;

  /** A chain such as a + b + c is a tree as deep as it is long, and the stack must hold that. */
  static final int OPERATORS = 1_000;

  /** From the loosest to the tightest. A leading ! binds at NOT, and a leading + or - at SIGNED. */
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("|"),
          Set.of("&"),
          Set.of(),
          Set.of("<", "<=", ">", ">=", "==", "!="),
          Set.of("+", "-"),
          Set.of("*", "/"),
          Set.of("%in%"),
          Set.of(":"),
          Set.of(),
          Set.of("^"));

  private static final int NOT = 2;
  private static final int COMPARISON = 3;
  private static final int SIGNED = 8;
  private static final Set<String> TRUTHS = Set.of("TRUE", "FALSE");

  /** Constants within {@link #WITH_CONSTANTS} only, since sodium and infection are columns too. */
  private static final Set<String> CONSTANTS = Set.of("NA", "Inf");

  private static final Set<String> WITH_CONSTANTS = Set.of("c", "ifelse");

  /** The arguments for which T and F are short for TRUE and FALSE, and no columns. */
  private static final Set<String> SWITCHES =
      Set.of("labels", "include.lowest", "right", "intercept");

  private final FormulaText formula;
  private final List<Token> tokens;
  private int next;
  private int depth;
  private int operators;
  private boolean takesConstants;

  Parser(FormulaText formula) {
    this.formula = formula;
    tokens = Token.all(formula);
  }

  static boolean needsNoQuotes(String name) {
    return Token.PLAIN_NAME.matcher(name).matches()
        && !name.matches("\\.(\\d.*)?")
        && !TRUTHS.contains(name)
        && !CONSTANTS.contains(name);
  }

  /** What stands before the ~. */
  Expression label() {
    if (peek().is("~"))
      throw formula.mistake(
          peek().position(), "the label is missing. Write it before the ~, as in y ~ a + b.");
    Expression label = expression(0);
    if (!peek().is("~")) throw unexpected("Write the label, a ~ and the terms, as in y ~ a + b.");
    next++;
    return label;
  }

  /** All that is left. */
  Expression rest() {
    Expression rest = expression(0);
    if (peek().kind() != Token.Kind.END)
      throw unexpected(
          peek().is(")")
              ? "It closes no bracket."
              : peek().is("=")
                  ? "Compare with ==."
                  : "Join terms with +, and put a name with spaces or signs in backquotes.");
    return rest;
  }

  private Expression expression(int loosest) {
    if (depth++ > DEPTH)
      throw formula.mistake(
          peek().position(), "it is nested more than " + DEPTH + " deep, the limit. Simplify it.");
    Expression left = operand();
    for (int level = level(peek()); level >= loosest; level = level(peek())) {
      Token sign = tokens.get(next++);
      if (++operators > OPERATORS)
        throw formula.mistake(
            sign.position(),
            "it has more than "
                + OPERATORS
                + " operators, the limit. A dot stands for all other columns.");
      // Only ^ groups from the right.
      Expression right = expression(sign.is("^") ? level : level + 1);
      if (level == COMPARISON && level(peek()) == COMPARISON)
        throw unexpected("Join two comparisons with &.");
      left = new Expression(Kind.OPERATOR, sign.text(), List.of(left, right), sign.position());
    }
    depth--;
    return left;
  }

  private Expression operand() {
    Token token = peek();
    if (token.is("-") || token.is("+") || token.is("!")) {
      next++;
      return new Expression(
          Kind.OPERATOR,
          token.text(),
          List.of(expression(token.is("!") ? NOT : SIGNED)),
          token.position());
    }
    if (token.is("(")) {
      next++;
      Expression inner = expression(0);
      close(token);
      return new Expression(Kind.BRACKETS, "(", List.of(inner), token.position());
    }
    Kind kind =
        switch (token.kind()) {
          case NAME ->
              token.text().equals(".")
                  ? Kind.DOT
                  : isConstant(token.text()) ? Kind.NUMBER : Kind.COLUMN;
          case BACKQUOTED -> Kind.COLUMN;
          case NUMBER -> Kind.NUMBER;
          case STRING -> Kind.STRING;
          case SIGN, END -> throw unexpected("A name, a number or a bracket belongs here.");
        };
    next++;
    if (token.kind() == Token.Kind.NAME && peek().is("(")) return call(token);
    return new Expression(kind, token.text(), List.of(), token.position());
  }

  private Expression call(Token function) {
    Token opening = peek();
    List<Expression> arguments = new ArrayList<>();
    boolean outside = takesConstants;
    takesConstants |= WITH_CONSTANTS.contains(function.text());
    do {
      next++;
      arguments.add(argument());
    } while (peek().is(","));
    takesConstants = outside;
    close(opening);
    String name = function.text().equals("as.factor") ? "factor" : function.text();
    return new Expression(Kind.FUNCTION, name, List.copyOf(arguments), function.position());
  }

  private Expression argument() {
    Token name = peek();
    if (name.kind() != Token.Kind.NAME || !tokens.get(next + 1).is("=")) return expression(0);
    next += 2;
    Expression value = expression(0);
    if (SWITCHES.contains(name.text()) && Set.of("T", "F").contains(value.text()))
      value =
          new Expression(
              Kind.NUMBER,
              value.word().equals("T") ? "TRUE" : "FALSE",
              List.of(),
              value.position());
    return new Expression(Kind.NAMED, name.text(), List.of(value), name.position());
  }

  private boolean isConstant(String name) {
    return TRUTHS.contains(name) || (takesConstants && CONSTANTS.contains(name));
  }

  private void close(Token opening) {
    if (peek().kind() == Token.Kind.END)
      throw formula.mistake(opening.position(), "this bracket is never closed. Close it.");
    if (peek().is("=")) throw unexpected("Compare with ==.");
    if (!peek().is(")")) throw unexpected("An operator or a closing bracket belongs here.");
    next++;
  }

  private Token peek() {
    return tokens.get(next);
  }

  /** Negative unless the token joins two operands. */
  private static int level(Token token) {
    for (int level = 0; token.kind() == Token.Kind.SIGN && level < LEVELS.size(); level++) {
      if (LEVELS.get(level).contains(token.text())) return level;
    }
    return -1;
  }

  private BadInputException unexpected(String advice) {
    Token token = peek();
    return formula.mistake(
        token.position(),
        (token.kind() == Token.Kind.END
                ? "it ends too soon. "
                : Text.quote(token.text()) + " is not expected. ")
            + advice);
  }
}
