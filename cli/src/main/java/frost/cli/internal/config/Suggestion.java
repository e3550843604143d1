package frost.cli.internal.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** The known word nearest to a mistyped one. */
public final class Suggestion {
  private Suggestion() {}

  /** A sentence with a space before it, or nothing if no word is near. */
  public static String among(Collection<String> known, String typed) {
    String word = typed.toLowerCase(Locale.ROOT).split("=", 2)[0];
    return known.stream()
        .filter(
            name ->
                edits(name, word) <= 1 + word.length() / 3
                    || (word.length() > 3 && name.contains(word)))
        .min(Comparator.comparingInt(name -> edits(name, word)))
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }

  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int swapped = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(swapped, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
