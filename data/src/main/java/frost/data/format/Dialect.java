package frost.data.format;

import frost.core.BadInputException;
import frost.data.NumberSyntax;
import frost.data.SourceFile;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells from the start of a text whether it is LIBSVM, and otherwise what sets its cells apart. */
final class Dialect {
  /** Stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  private static final int SAMPLE_ROWS = 200;

  /** In order of preference: a comma also occurs within numbers and words. */
  private static final char[] DELIMITERS = {'\t', ';', '|', ','};

  private final String head;
  private final SourceFile origin;

  /** How many of the sampled rows have the commonest width above one, and their numeric cells. */
  private record Regularity(int rows, int agreeing, int numbers) {}

  Dialect(String head, SourceFile origin) {
    this.head = head;
    this.origin = origin;
  }

  Cells.Source rows(Reader text, char delimiter) {
    if (delimiter == SPACES) return new SpacedRows(text);
    boolean spacedQuotes =
        head.contains(delimiter + " \"")
            || head.contains(delimiter + "  ")
            || head.contains("\" " + delimiter)
            || head.contains("\" \n")
            || head.contains("\" \r");
    return new DelimitedRows(text, delimiter, spacedQuotes, origin);
  }

  /** Whether most words after each line's first are INDEX:VALUE. */
  boolean libsvm() throws IOException {
    int balance = 0;
    for (Cells row : sample(SPACES)) {
      int pairs = 0;
      int others = 0;
      for (int i = 0; i < row.count() && !row.startsWith(i, "#"); i++) {
        if (pair(row.text(i), row.text(0))) pairs++;
        else if (i > 0) others++;
      }
      balance += Integer.signum(pairs - others);
      if (pairs > 1 && pairs == others) balance++;
    }
    return balance > 0;
  }

  char delimiter() throws IOException {
    if (head.startsWith("sep=") && head.length() > 5 && head.charAt(5) < ' ') return head.charAt(4);
    char best = ',';
    Regularity bestRegularity = new Regularity(0, 0, 0);
    for (char candidate : DELIMITERS) {
      if (head.indexOf(candidate) < 0) continue;
      Regularity regularity = regularity(candidate);
      if (regularity.agreeing > bestRegularity.agreeing) {
        best = candidate;
        bestRegularity = regularity;
      }
    }
    if (best != '\t' && 2 * bestRegularity.agreeing > bestRegularity.rows) return best;
    Regularity spaced = regularity(SPACES);
    boolean better =
        spaced.agreeing > bestRegularity.agreeing
            ? spaced.numbers >= bestRegularity.numbers
            : spaced.agreeing == bestRegularity.agreeing
                && spaced.numbers > 2 * bestRegularity.numbers + spaced.rows;
    if (better && 2 * spaced.agreeing > spaced.rows) return SPACES;
    return best;
  }

  /**
   * The given one, unless it was meant for another site: it is absent, and all rows show another.
   */
  char delimiter(char given) throws IOException {
    if (given == SPACES || head.indexOf(given) >= 0) return given;
    char shown = delimiter();
    Regularity regularity = regularity(shown);
    // A single column of numbers with decimal commas is as regular, but has no names.
    boolean named =
        head.strip().lines().limit(1).anyMatch(line -> line.chars().anyMatch(Character::isLetter));
    return shown != SPACES && named && regularity.agreeing == regularity.rows ? shown : given;
  }

  /** A time of day in a table looks like a pair too, but has delimiters on its line. */
  private static boolean pair(String word, String first) {
    int colon = word.indexOf(':');
    if (colon < 1 || colon != word.lastIndexOf(':') || word.indexOf(';') >= 0) return false;
    boolean commas = word.indexOf(',') >= 0 || first.indexOf(',') >= 0;
    if (first.indexOf(';') >= 0 || first.indexOf('|') >= 0 || word.indexOf('|') >= 0) return false;
    if (commas && Double.isNaN(NumberSyntax.PLAIN.parse(first.replace(",", "")))) return false;
    return word.startsWith("qid:")
        || !Double.isNaN(NumberSyntax.PLAIN.parse(word.toCharArray(), 0, colon));
  }

  private Regularity regularity(char delimiter) throws IOException {
    Map<Integer, Integer> widths = new HashMap<>();
    int rows = 0;
    int agreeing = 0;
    int numbers = 0;
    for (Cells row : sample(delimiter)) {
      if (row.remark()) continue;
      rows++;
      int seen = widths.getOrDefault(row.count(), 0) + 1;
      widths.put(row.count(), seen);
      if (row.count() > 1) agreeing = Math.max(agreeing, seen);
      for (int i = 0; i < row.count(); i++) {
        if (!Double.isNaN(NumberSyntax.PLAIN.parse(row.chars(), row.start(i), row.end(i))))
          numbers++;
      }
    }
    return new Regularity(rows, agreeing, numbers);
  }

  private List<Cells> sample(char delimiter) throws IOException {
    List<Cells> sample = new ArrayList<>();
    Cells.Source source = rows(new StringReader(head), delimiter);
    try {
      for (Cells row = new Cells(); sample.size() < SAMPLE_ROWS && source.next(row); ) {
        if (row.extent() > 0) sample.add(row.copy());
      }
    } catch (BadInputException wrongDelimiterOrCutQuote) {
      return sample;
    }
    return sample;
  }
}
