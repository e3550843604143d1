package frost.core;

import java.math.BigDecimal;

/** Numbers as users write them in settings. */
public final class Numbers {
  private Numbers() {}

  /** A finite decimal number; {@code what} begins the error's sentence. */
  public static double parse(String text, String what) {
    try {
      double value = new BigDecimal(text.strip()).doubleValue();
      if (Double.isFinite(value)) return value;
      throw new BadInputException(what + " is too large: '" + text + "'. Give a smaller number.");
    } catch (NumberFormatException e) {
      throw new BadInputException(
          what + " is not a number: '" + text + "'. Write it like 0.01 or 1e-2.");
    }
  }
}
