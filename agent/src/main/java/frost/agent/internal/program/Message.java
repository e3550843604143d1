package frost.agent.internal.program;

import frost.data.NumberSyntax;
import java.util.Locale;
import java.util.StringTokenizer;

/** A line of the protocol: a word, and then text or numbers. */
record Message(String word, String rest) {
  /** The longest shortest form of a double has 24 characters; C's %.30e needs 38. */
  private static final long NUMBER_BYTES = 64;

  private static final long TEXT_BYTES = 4096;

  static Message parse(String line) {
    int gap = 0;
    while (gap < line.length() && line.charAt(gap) != ' ' && line.charAt(gap) != '\t') gap++;
    return new Message(line.substring(0, gap), line.substring(gap).stripLeading());
  }

  /** Double.toString gives digits that read back as the same double. */
  static String format(String word, double... numbers) {
    StringBuilder line = new StringBuilder(word);
    for (double number : numbers) line.append(' ').append(number);
    return line.toString();
  }

  /** A line of this many numbers, or an error in their place, is no longer. */
  static long mostBytes(long numbers) {
    return Math.min(TEXT_BYTES + NUMBER_BYTES * numbers, Integer.MAX_VALUE / 2);
  }

  /** Throws a {@link NumberFormatException} whose message is the first word that is no number. */
  double[] numbers() {
    StringTokenizer words = new StringTokenizer(rest);
    double[] numbers = new double[words.countTokens()];
    for (int k = 0; k < numbers.length; k++) numbers[k] = number(words.nextToken());
    return numbers;
  }

  private static double number(String word) {
    // This is far quicker than Java's own parser, but takes only finite decimals, and no -0.
    double plain = NumberSyntax.PLAIN.parse(word.toCharArray(), 0, word.length());
    if (Math.abs(plain) > 0) return plain;
    char last = word.charAt(word.length() - 1);
    try {
      // Java alone would also take 1f and 1d.
      if (Character.isDigit(last) || last == '.') return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw new NumberFormatException(word);
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "nan", "+nan", "-nan" -> Double.NaN;
      default -> throw new NumberFormatException(word);
    };
  }
}
