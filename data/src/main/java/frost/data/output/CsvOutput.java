package frost.data.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Writes CSV whose text no spreadsheet takes for a formula, and whose numbers read back exactly. A
 * failure to write is an {@link UncheckedIOException}.
 */
public final class CsvOutput implements AutoCloseable {
  private static final String UNSEEN = "[\\p{Z}\\p{C}\"]";

  /** Also after a semicolon, tab or line end, where a spreadsheet may start a cell of its own. */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(^|[;\\t\\r\\n])(?="
              + UNSEEN
              + "{0,100}+(?:[-=+@\uff1d\uff0b\uff0d\uff20]|"
              + UNSEEN
              + "))|^(?=[\\t\\r\\n])");

  /** A plain number, or signs with nothing to act on, as in the grades -, +/- and ++. */
  private static final Pattern HARMLESS =
      Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?|[-+]+(/[-+]+)?");

  private final CsvWriter writer;
  private final List<String> row = new ArrayList<>();

  private CsvOutput(Writer out) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
  }

  /** Each row goes to {@code out} as it ends. Closing closes {@code out}. */
  public static CsvOutput to(Writer out) {
    return new CsvOutput(out);
  }

  /** What these rows come to as text. */
  public static String written(Consumer<CsvOutput> rows) {
    StringWriter text = new StringWriter();
    try (CsvOutput csv = to(text)) {
      rows.accept(csv);
    }
    return text.toString();
  }

  /** A whole row of texts. */
  public CsvOutput row(List<String> texts) {
    texts.forEach(this::text);
    endRow();
    return this;
  }

  /** An apostrophe goes before whatever could start a formula. */
  public CsvOutput text(String text) {
    row.add(HARMLESS.matcher(text).matches() ? text : FORMULA.matcher(text).replaceAll("$1'"));
    return this;
  }

  public CsvOutput number(double number) {
    row.add(exactly(number));
    return this;
  }

  /** "-Infinity" would be a formula, so it is written as a number that overflows. */
  static String exactly(double number) {
    return number == Double.NEGATIVE_INFINITY ? "-1e999" : Double.toString(number);
  }

  public CsvOutput number(long number) {
    row.add(Long.toString(number));
    return this;
  }

  public void endRow() {
    writer.writeRecord(row);
    row.clear();
  }

  @Override
  public void close() {
    try {
      writer.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
