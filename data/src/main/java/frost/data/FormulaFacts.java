package frost.data;

import frost.data.formula.Formula;
import java.util.List;

/**
 * What a job's formula shows without any row, so the coordinator may ask too.
 *
 * @param strata how many of the columns of --survival, which come last, make strata and not groups
 * @see Formula
 */
public record FormulaFacts(
    boolean beyondSecondRelease,
    boolean refusedByThirdRelease,
    boolean hasStart,
    int strata,
    List<String> onBothSides) {
  /** The formula may be empty. */
  public static FormulaFacts of(String text, LabelKind kind) {
    if (text.isEmpty()) return new FormulaFacts(false, false, false, 0, List.of());
    Formula formula = Formula.parse(text, kind);
    return new FormulaFacts(
        formula.isBeyondSecondRelease(),
        formula.isRefusedByThirdRelease(),
        formula.hasStart(),
        formula.terms().strataAsVariables().size(),
        formula.onBothSides());
  }

  /** Of a --subset, which may be empty. */
  public static boolean isRefusedByThirdRelease(String subset) {
    return !subset.isEmpty() && Formula.isRefusedByThirdRelease(Formula.condition(subset));
  }

  /**
   * Whether two subsets, which may be empty, differ by no more than spaces, quotes and outer
   * brackets.
   */
  public static boolean areAlike(String subset, String other) {
    if (subset.isEmpty() || other.isEmpty()) return subset.equals(other);
    return Formula.condition(subset).bare().text().equals(Formula.condition(other).bare().text());
  }
}
