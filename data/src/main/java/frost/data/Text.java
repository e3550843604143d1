package frost.data;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Tidies, compares and quotes what people type into cells. */
public final class Text {
  private static final int QUOTED_CHARS = 60;
  private static final int LISTED_NAMES = 30;

  private Text() {}

  /** Whether c is space or invisible, and so means nothing at either end of a cell. */
  public static boolean blank(char c) {
    return c <= ' '
        || (c >= 0x7f && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff || c == 0x200e));
  }

  /** Without blanks at its ends, and with each accent joined to its letter. */
  public static String tidy(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && blank(text.charAt(from))) from++;
    while (from < to && blank(text.charAt(to - 1))) to--;
    String inner = text.substring(from, to);
    return ascii(inner) ? inner : Normalizer.normalize(inner, Normalizer.Form.NFC);
  }

  /** With full-width and similar forms replaced by the plain ones. */
  public static String plain(String text) {
    return ascii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFKC);
  }

  /**
   * Equal for column names that differ only in letter case, spacing, underscores or single quotes.
   */
  public static String nameKey(String name) {
    boolean quoted = name.length() > 2 && name.startsWith("'") && name.endsWith("'");
    return fold((quoted ? name.substring(1, name.length() - 1) : name).replace('_', ' '));
  }

  /** Equal for values that are one number, or differ only in case, spacing or a final full stop. */
  public static String valueKey(String value, boolean caseSensitive) {
    String text = tidy(value);
    double number = NumberSyntax.PLAIN.parse(text);
    if (!Double.isNaN(number)) return NumberSyntax.spell(number);
    return wordKey(text, caseSensitive);
  }

  /** The same for a value that is not read as a number, so that 1.5 and 1.50 differ. */
  public static String wordKey(String value, boolean caseSensitive) {
    String text = tidy(value);
    if (caseSensitive) return plainMarks(text);
    String key = fold(text);
    return key.length() > 1 && key.endsWith(".") ? key.substring(0, key.length() - 1) : key;
  }

  /** With one dash for all that look like it, and one apostrophe. */
  public static String plainMarks(String text) {
    if (ascii(text)) return text.replace('`', '\'');
    return text.replaceAll("[\u2010-\u2015\u2212\ufe58\ufe63\uff0d]", "-")
        .replaceAll("[`\u00b4\u02bc\u2018\u2019\u2032\uff07]", "'");
  }

  /** In quotes, short, and safe to print on a terminal. */
  public static String quote(String text) {
    return "'" + printable(text, QUOTED_CHARS) + "'";
  }

  /** At most {@code limit} characters, none of them a control character. */
  public static String printable(String text, int limit) {
    StringBuilder out = new StringBuilder();
    int end = text.length() <= limit ? text.length() : limit - 3;
    if (end > 0 && Character.isHighSurrogate(text.charAt(end - 1))) end--;
    for (int i = 0; i < end; i++) {
      out.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    return end < text.length() ? out + "..." : out.toString();
  }

  public static String list(List<String> names) {
    String shown =
        names.stream().limit(LISTED_NAMES).map(Text::quote).collect(Collectors.joining(", "));
    int more = names.size() - LISTED_NAMES;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  /** Each without the space around it, and none that is blank. */
  public static List<String> stripped(List<String> names) {
    return names.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
  }

  /** Such as "1 row" and "2 rows". */
  public static String count(long n, String noun) {
    return n + " " + noun + (n == 1 ? "" : "s");
  }

  private static String fold(String text) {
    String lower = tidy(plain(plainMarks(text))).toLowerCase(Locale.ROOT);
    StringBuilder out = new StringBuilder(lower.length());
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (!blank(c)) out.append(c);
      else if (!blank(lower.charAt(i - 1))) out.append(' ');
    }
    return out.toString();
  }

  private static boolean ascii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7f) return false;
    }
    return true;
  }
}
