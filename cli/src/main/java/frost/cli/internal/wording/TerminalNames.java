package frost.cli.internal.wording;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Users' names, made fit for a terminal's table. */
public final class TerminalNames {
  private TerminalNames() {}

  /**
   * The names cut to the limit in their middle, except that those which would then read alike stay
   * whole.
   */
  public static List<String> of(List<String> names, int limit) {
    List<String> labels = names.stream().map(name -> shortened(inert(name), limit)).toList();
    Map<String, Integer> uses = new HashMap<>();
    labels.forEach(label -> uses.merge(label, 1, Integer::sum));
    String[] distinct = labels.toArray(String[]::new);
    for (int j = 0; j < distinct.length; j++) {
      if (uses.getOrDefault(distinct[j], 0) > 1) distinct[j] = inert(names.get(j));
    }
    return List.of(distinct);
  }

  /** Without the characters that can move the cursor or turn the text round. */
  public static String inert(String text) {
    int[] points = text.codePoints().map(point -> commands(point) ? '?' : point).toArray();
    return new String(points, 0, points.length);
  }

  private static boolean commands(int point) {
    int type = Character.getType(point);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }

  private static String shortened(String text, int limit) {
    if (text.codePointCount(0, text.length()) <= limit) return text;
    int tail = (limit - 3) / 2;
    return text.substring(0, text.offsetByCodePoints(0, limit - 3 - tail))
        + "..."
        + text.substring(text.offsetByCodePoints(text.length(), -tail));
  }
}
