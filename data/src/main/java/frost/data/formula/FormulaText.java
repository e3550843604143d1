package frost.data.formula;

import frost.core.BadInputException;
import frost.data.Text;

/** The text of a flag as the user wrote it, which words a mistake with its position. */
record FormulaText(String flag, String text) {
  /** Enough of the text before a mistake to find the place by. */
  private static final int CONTEXT_CHARS = 30;

  FormulaText(String text) {
    this("--formula", text);
  }

  BadInputException mistake(int position, String complaint) {
    int from = Math.max(0, position - CONTEXT_CHARS);
    if (from > 0 && Character.isLowSurrogate(text.charAt(from))) from--;
    String before = text.substring(from, position).strip();
    return new BadInputException(
        flag
            + " has a mistake at character "
            + (text.codePointCount(0, position) + 1)
            + (before.isEmpty() ? "" : ", after " + Text.quote((from > 0 ? "..." : "") + before))
            + ": "
            + complaint);
  }
}
