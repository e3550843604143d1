package frost.agent.internal.program;

import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A line of the protocol: a word, and then text or numbers. */
record Message(String word, String rest) {
  /** The longest shortest form of a double has 24 characters; C's %.30e needs 38. */
  private static final long NUMBER_BYTES = 64;

  private static final long TEXT_BYTES = 4096;

  private static final Pattern GAP = Pattern.compile("[ \\t]+");

  static Message parse(String line) {
    String[] parts = GAP.split(line, 2);
    return new Message(parts[0], parts.length == 2 ? parts[1] : "");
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
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (StringTokenizer words = new StringTokenizer(rest); words.hasMoreTokens(); )
      numbers.add(number(words.nextToken()));
    return numbers.build().toArray();
  }

  private static double number(String word) {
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
