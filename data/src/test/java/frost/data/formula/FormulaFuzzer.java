package frost.data.formula;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import frost.core.BadInputException;
import frost.data.LabelKind;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A Jazzer target: any text is refused with a position, or is a formula that can be used in every
 * way.
 */
public final class FormulaFuzzer {
  private static final Arithmetic.Inputs ONE_ROW = new Arithmetic.Inputs(1, OneCell::new);

  private record OneCell(String column) implements Arithmetic.Cells {
    @Override
    public boolean holdsDates() {
      return column.startsWith("d");
    }

    @Override
    public double[] days() {
      return new double[] {18_000};
    }

    @Override
    public double[] numbers() {
      return new double[] {column.length()};
    }

    @Override
    public boolean holdsText() {
      return column.length() % 2 == 0;
    }

    @Override
    public String[] texts() {
      return new String[] {column};
    }

    @Override
    public double[] among(List<String> texts) {
      return new double[] {1};
    }
  }

  private FormulaFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    LabelKind kind = data.pickValue(LabelKind.values());
    String text = data.consumeRemainingAsString();
    check(text, kind);
    checkCondition(text);
  }

  /** The same for a subset, and for a line of a site's allowed terms. */
  static void checkCondition(String text) {
    try {
      AllowedTerms allowed = new AllowedTerms(List.of(text), "--terms");
      Expression condition = Formula.condition(text);
      Arithmetic.evaluate(condition, ONE_ROW);
      // It must allow itself, and this refusal would not pass below.
      allowed.checkSubset(condition);
    } catch (BadInputException refusal) {
      if (!refusal.getMessage().matches("(?s)--.* has a mistake at character [1-9].*"))
        throw refusal;
    }
  }

  /** Whether the text is a formula. */
  static boolean check(String text, LabelKind kind) {
    Formula formula;
    Terms terms;
    try {
      formula = Formula.parse(text, kind);
      terms = formula.terms(UnaryOperator.identity(), List.of("p", "q"));
    } catch (BadInputException refusal) {
      if (!refusal.getMessage().matches("(?s)--formula has a mistake at character [1-9].*"))
        throw refusal;
      return false;
    }
    if (!Formula.parse(formula.toString(), kind).toString().equals(formula.toString()))
      throw new AssertionError("prints another formula: " + text);
    formula.isBeyondSecondRelease();
    terms.coded(variable -> variable % 2 == 0, terms.intercept());
    for (Expression variable : terms.variables()) {
      Expression stored = Formula.variable(variable.text());
      if (!stored.text().equals(variable.text()))
        throw new AssertionError("stores another term: " + text);
      Arithmetic.gaps(stored.unfactored(), ONE_ROW);
      if (stored.isLogical()) Arithmetic.evaluate(stored, ONE_ROW);
    }
    for (Expression offset : terms.offsets()) Arithmetic.evaluate(offset, ONE_ROW);
    return true;
  }
}
