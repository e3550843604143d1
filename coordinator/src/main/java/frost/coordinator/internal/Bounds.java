package frost.coordinator.internal;

import frost.core.BadInputException;
import frost.core.Numbers;
import frost.proto.v1.SolverStart;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Limits by feature, as in {@code a=0:,b=-1:1}. The name {@code *} stands for all that are not
 * named.
 */
public final class Bounds {
  private static final String END =
      "\\s*([-+]?(?:[0-9.]+(?:[eE][-+]?[0-9]+)?|(?i:inf|infinity)))?\\s*";

  /**
   * A name may itself hold equals signs, colons and commas, so it is whatever comes before a range.
   */
  private static final Pattern ENTRY =
      Pattern.compile("\\G\\s*(.+?)\\s*=" + END + ":" + END + "(?:,|\\z)", Pattern.DOTALL);

  private static final String OTHERS = "*";
  private static final String EXAMPLE =
      "Write NAME=LOW:HIGH with commas between, as in 'age=0:,dose=-1:1'; an empty end is open.";

  private record Range(double lower, double upper) {}

  private final Map<String, Range> ranges = new LinkedHashMap<>();

  public Bounds(String text) {
    Matcher entry = ENTRY.matcher(text);
    int read = 0;
    while (entry.find()) {
      String name = entry.group(1);
      Range range =
          new Range(
              end(entry.group(2), Double.NEGATIVE_INFINITY),
              end(entry.group(3), Double.POSITIVE_INFINITY));
      if (range.lower > range.upper
          || range.lower == Double.POSITIVE_INFINITY
          || range.upper == Double.NEGATIVE_INFINITY)
        throw new BadInputException(
            "--bounds leaves no room for '" + name + "'. Put the lower limit first.");
      if (ranges.put(name, range) != null)
        throw new BadInputException(
            "--bounds names '" + name + "' twice. Give both limits at once, as LOW:HIGH.");
      read = entry.end();
    }
    if (ranges.isEmpty() || !text.substring(read).isBlank())
      throw new BadInputException(
          "Cannot read '" + text.substring(read) + "' in --bounds. " + EXAMPLE);
  }

  /**
   * For parameters that lie in {@code scores} rows of that width, each of which begins with the
   * features.
   */
  public List<SolverStart.Bound> placed(List<String> features, int scores, int width) {
    Set<String> known = new HashSet<>(features);
    for (String name : ranges.keySet()) {
      if (!name.equals(OTHERS) && !known.contains(name)) throw unknown(name, features);
    }
    Range others = known.contains(OTHERS) ? null : ranges.get(OTHERS);
    List<SolverStart.Bound> bounds = new ArrayList<>();
    for (int k = 0; k < scores; k++) {
      for (int j = 0; j < features.size(); j++) {
        Range range = ranges.getOrDefault(features.get(j), others);
        if (range != null)
          bounds.add(
              SolverStart.Bound.newBuilder()
                  .setParameter(k * width + j)
                  .setLower(range.lower)
                  .setUpper(range.upper)
                  .build());
      }
    }
    return bounds;
  }

  /** One spelling for all texts that give the same limits. */
  @Override
  public String toString() {
    return ranges.entrySet().stream()
        .map(named -> named.getKey() + "=" + named.getValue().lower + ":" + named.getValue().upper)
        .sorted()
        .collect(Collectors.joining(","));
  }

  private static BadInputException unknown(String name, List<String> features) {
    String typed = name.toLowerCase(Locale.ROOT);
    List<String> alike =
        features.stream()
            .filter(feature -> feature.toLowerCase(Locale.ROOT).contains(typed))
            .toList();
    List<String> offered = alike.isEmpty() ? features : alike;
    return new BadInputException(
        "--bounds names '"
            + name
            + "', which is no feature"
            + (typed.contains("intercept") ? "; the intercept is always free" : "")
            + ". The features include "
            + offered.stream()
                .limit(10)
                .map(feature -> "'" + feature + "'")
                .collect(Collectors.joining(", "))
            + ". "
            + EXAMPLE);
  }

  private static double end(@Nullable String text, double open) {
    if (text == null) return open;
    if (!text.toLowerCase(Locale.ROOT).contains("inf"))
      return Numbers.parse(text, "A limit in --bounds");
    return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }
}
