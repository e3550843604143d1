package frost.cli.data.internal;

import frost.core.BadInputException;
import frost.proto.v1.ReadOptions;

/** Reads the values of the flags that say how a file is saved, a job's and an agent's alike. */
public final class Saving {
  private Saving() {}

  public static void header(String header, ReadOptions.Builder options) {
    switch (header) {
      case "" -> {}
      case "yes", "true" -> options.setHeader(true);
      case "no", "false" -> options.setHeader(false);
      default -> throw new BadInputException("--header takes yes or no, not '" + header + "'.");
    }
  }

  public static int skip(int lines) {
    if (lines < 0) throw new BadInputException("--skip takes a number of lines, 0 or more.");
    return lines;
  }

  public static String delimiter(String delimiter) {
    return switch (delimiter) {
      case "comma" -> ",";
      case "semicolon" -> ";";
      case "tab", "\\t" -> "\t";
      case "space" -> " ";
      default -> {
        if (delimiter.length() > 1
            || (delimiter.length() == 1 && "\"#\r\n\0".contains(delimiter))) {
          throw new BadInputException(
              "--delimiter takes comma, semicolon, tab, space, or one character other than a quote,"
                  + " # or a line end.");
        }
        yield delimiter;
      }
    };
  }

  public static String decimal(String decimal) {
    return switch (decimal) {
      case "" -> "";
      case "point", "." -> ".";
      case "comma", "," -> ",";
      default ->
          throw new BadInputException("--decimal takes point or comma, not '" + decimal + "'.");
    };
  }
}
