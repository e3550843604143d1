package frost.data.column;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.data.NumberSyntax;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.format.RawColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Turns a column's cells into categories, joining those that are one value spelled two ways. */
public final class Levels {
  private Levels() {}

  /** With {@code numbersOnly}, words count as missing. */
  static Column.Categorical of(
      RawColumn raw, boolean numbersOnly, boolean caseSensitive, SourceFile origin) {
    Map<Double, String> numbers = new HashMap<>();
    for (int row = 0; row < raw.size() && numbers.size() <= RawColumn.CATEGORIES; row++) {
      double number = raw.number(row);
      if (!Double.isNaN(number) && !numbers.containsKey(number))
        numbers.put(number, NumberSyntax.spell(number));
    }
    String[] words = new String[raw.words().size() + 1];
    if (!numbersOnly) spellWords(raw, words, caseSensitive, origin);
    Set<String> distinct = new HashSet<>(numbers.values());
    Arrays.stream(words).filter(Objects::nonNull).forEach(distinct::add);
    if (raw.overflowed() || distinct.size() > RawColumn.CATEGORIES)
      throw tooMany(raw.name(), "out", origin);
    List<String> levels = new ArrayList<>(distinct);
    if (distinct.size() == numbers.size())
      levels.sort(Comparator.comparingDouble(Double::parseDouble));
    else Collections.sort(levels);

    Map<String, Integer> positions = new HashMap<>();
    for (String level : levels) positions.put(level, positions.size());
    int[] codes = new int[raw.size()];
    for (int row = 0; row < codes.length; row++) {
      double number = raw.number(row);
      codes[row] =
          positions.getOrDefault(
              Double.isNaN(number) ? words[raw.wordId(row)] : numbers.get(number), -1);
    }
    return new Column.Categorical(raw.name(), levels, codes, raw.verbatim());
  }

  /** Computed numbers as categories, each spelled by {@code spelling}. */
  public static Column.Categorical of(
      String name, double[] values, DoubleFunction<String> spelling, SourceFile origin) {
    double[] distinct =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .map(value -> value + 0.0)
            .sorted()
            .distinct()
            .toArray();
    if (distinct.length > RawColumn.CATEGORIES) throw tooMany(name, "out", origin);
    int[] codes = new int[values.length];
    Arrays.setAll(codes, row -> Math.max(-1, Arrays.binarySearch(distinct, values[row] + 0.0)));
    return new Column.Categorical(
        name, Arrays.stream(distinct).mapToObj(spelling).toList(), codes, false);
  }

  /** Computed texts as categories. Null is a missing cell. */
  public static Column.Categorical of(String name, @Nullable String[] texts, boolean verbatim) {
    List<String> levels =
        Arrays.stream(texts).filter(Objects::nonNull).distinct().sorted().toList();
    int[] codes = new int[texts.length];
    Arrays.setAll(
        codes, row -> texts[row] == null ? -1 : Collections.binarySearch(levels, texts[row]));
    return new Column.Categorical(name, levels, codes, verbatim);
  }

  static BadInputException tooMany(String name, String leaveOut, SourceFile origin) {
    return origin.refuseOpenly(
        "column %s has more than %d different values, the limit for categories. Leave it %s."
            .formatted(Text.quote(name), RawColumn.CATEGORIES, leaveOut));
  }

  /** Gives each word, by its id, the commonest spelling of its value. */
  private static void spellWords(
      RawColumn raw, String[] words, boolean caseSensitive, SourceFile origin) {
    Map<String, RawColumn.Word> commonest = new HashMap<>();
    for (RawColumn.Word word : raw.words()) {
      String key =
          raw.verbatim()
              ? Text.wordKey(word.text(), caseSensitive)
              : Text.valueKey(word.text(), caseSensitive);
      words[word.id()] = key;
      RawColumn.Word rival = commonest.getOrDefault(key, word);
      int lead = word.count() - rival.count();
      if (lead > 0 || (lead == 0 && word.text().compareTo(rival.text()) <= 0))
        commonest.put(key, word);
    }
    long joined = 0;
    for (RawColumn.Word word : raw.words()) {
      words[word.id()] = requireNonNull(commonest.get(words[word.id()])).text();
      if (!words[word.id()].equals(word.text())) joined += word.count();
    }
    if (joined > 0) {
      origin.warnOfRows(
          joined,
          "in column "
              + Text.quote(raw.name())
              + ", values that differ only in letter case, spacing, a final full stop or the kind"
              + " of dash or apostrophe count as one. --case-sensitive keeps the first three"
              + " apart.");
    }
  }
}
