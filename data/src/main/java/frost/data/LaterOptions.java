package frost.data;

import frost.data.formula.Formula;

/** Tells what an earlier release would not read as it is meant. */
public final class LaterOptions {
  private LaterOptions() {}

  /** Whether 0.3.0 would refuse the condition, which may be empty, for a date or empty quotes. */
  public static boolean datesInSubset(String subset) {
    return !subset.isEmpty() && Formula.isBeyondThirdRelease(Formula.condition(subset));
  }

  /** Whether 0.3.0 would refuse the formula, which may be empty, for a date or empty quotes. */
  public static boolean datesIn(String formula, LabelKind kind) {
    return !formula.isEmpty() && Formula.parse(formula, kind).isBeyondThirdRelease();
  }

  /** Whether the formula, which may be empty, has Surv(start, stop, status). 0.3.0 refuses that. */
  public static boolean startIn(String formula, LabelKind kind) {
    return !formula.isEmpty() && Formula.parse(formula, kind).hasStart();
  }

  /**
   * Whether 0.2.0 would refuse the formula, which may be empty, or compute other values from it.
   */
  public static boolean inFormula(String formula, LabelKind kind) {
    return !formula.isEmpty() && Formula.parse(formula, kind).isBeyondSecondRelease();
  }
}
