package frost.cli.job;

import frost.core.BadInputException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Durations as users write them: {@code 250ms}, {@code 1.5s}, {@code 10m}, {@code 2h}, {@code 30}.
 */
public final class Durations {
  private static final Pattern FORM =
      Pattern.compile("(\\d{1,7}(?:\\.\\d+)?|\\.\\d+) ?(us|ms|s|m|min|h|)");

  private Durations() {}

  public static Duration parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches())
      throw new BadInputException(
          "Cannot read the duration '" + text + "'. Write it like 250ms, 30s, 10m or 2h.");
    double seconds =
        Double.parseDouble(match.group(1))
            * switch (match.group(2)) {
              case "us" -> 1e-6;
              case "ms" -> 1e-3;
              case "m", "min" -> 60;
              case "h" -> 3_600;
              default -> 1;
            };
    if (seconds > 365 * 86_400)
      throw new BadInputException(
          "The duration '" + text + "' is over a year. Give a shorter one.");
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }
}
