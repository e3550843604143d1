package frost.data;

import frost.data.formula.Formula;

/** Tells what release 0.2.0 would not read as it is meant. */
public final class LaterOptions {
  private LaterOptions() {}

  /** Whether it would refuse the formula, which may be empty, or compute other values from it. */
  public static boolean inFormula(String formula, LabelKind kind) {
    return !formula.isEmpty() && Formula.parse(formula, kind).isBeyondSecondRelease();
  }
}
