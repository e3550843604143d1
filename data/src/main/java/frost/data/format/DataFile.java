package frost.data.format;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.data.SourceFile;
import frost.data.Text;
import frost.proto.v1.ReadOptions;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** An open data file, unpacked if need be, whose kind is told from its content. */
public final class DataFile implements Closeable {
  /** The first bytes of a table that Frost saved in its own binary form. */
  public static final String SAVED_TABLE = "\u0089FROST\r\n";

  private static final int HEAD_CHARS = 1 << 16;
  private static final int HEAD_LINES = 8;
  private static final int SIGNATURE_BYTES = 32;

  /**
   * How each program's data files begin. Before version 13, Stata's begin with four small bytes.
   */
  private static final Map<String, String> STATISTICS_FILES =
      Map.of(
          "Stata", "<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01",
          "SPSS", "\\$FL[23]@\\(#\\)",
          "SAS", "\\x00{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*{7}LIB",
          "R", "(RD[XA][23]\\n)?X\\n\\x00{3}[\\x02\\x03]\\x00\\p{Cntrl}");

  private final BufferedInputStream in;
  private final SourceFile origin;

  /** The file, if it holds just these bytes and can be read again. */
  private final @Nullable Path plain;

  /** Work on an open file. */
  public interface Reading<T> {
    T from(DataFile file) throws IOException;
  }

  private DataFile(InputStream in, @Nullable Path plain, SourceFile origin) {
    this.plain = plain;
    this.in = new BufferedInputStream(in, 1 << 16);
    this.origin = origin;
  }

  /** Opens the file for {@code reading}, and words whatever goes wrong for the user. */
  public static <T> T read(Path path, SourceFile origin, Reading<T> reading) {
    if (Files.isDirectory(path)) throw origin.refuseOpenly("is a folder. Name a file in it.");
    if (!Files.exists(path)) throw origin.refuseOpenly("there is no such file. Check the path.");
    try (DataFile file =
        new DataFile(
            new FileInputStream(path.toFile()), Files.isRegularFile(path) ? path : null, origin)) {
      if (!file.startsWith("\u001f\u008b")) return reading.from(file);
      try (DataFile unpacked = new DataFile(new GZIPInputStream(file.in, 1 << 16), null, origin)) {
        return reading.from(unpacked);
      }
    } catch (IOException e) {
      throw unreadable(origin, e);
    } catch (UncheckedIOException e) {
      throw unreadable(origin, requireNonNull(e.getCause()));
    } catch (OutOfMemoryError e) {
      throw origin.refuseOpenly(
          "does not fit in memory. Give Java more, as in FROST_JAVA_OPTIONS=-Xmx8g, or spread the"
              + " rows over more files.");
    }
  }

  public InputStream bytes() {
    return in;
  }

  /** As lines of text, in whatever encoding a table may have. */
  public List<String> lines() throws IOException {
    return new BufferedReader(new DecodingReader(in, "", origin)).lines().toList();
  }

  /** Each character of {@code magic} is a byte. */
  public boolean startsWith(String magic) throws IOException {
    in.mark(magic.length());
    byte[] head = in.readNBytes(magic.length());
    in.reset();
    return new String(head, StandardCharsets.ISO_8859_1).equals(magic);
  }

  public RawData parse(ReadRequest request) throws IOException {
    ReadOptions options = request.options();
    if (startsWith("PK\u0003\u0004")) {
      return SheetReader.read(
          in,
          request,
          origin,
          rows -> new TableReader(request, TextSize.UNKNOWN, origin).read(rows, TableReader.SHEET));
    }
    refuseOtherFormats();
    Reader decoded = new DecodingReader(in, options.getEncoding(), origin);
    String head = head(decoded, options.getSkip());
    refuseOtherText(head);
    Reader text = new JoinedReader(new StringReader(head), decoded);
    Dialect dialect = new Dialect(head, origin);
    boolean delimiterGiven = !options.getDelimiter().isEmpty();
    if (!delimiterGiven && dialect.libsvm()) return readLibsvm(text, request);
    char delimiter =
        delimiterGiven ? dialect.delimiter(options.getDelimiter().charAt(0)) : dialect.delimiter();
    if (request.libsvm() && head.indexOf(delimiter) < 0) return readLibsvm(text, request);
    return new TableReader(request, plain == null ? TextSize.UNKNOWN : TextSize.of(plain), origin)
        .read(dialect.rows(text, delimiter), delimiter);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private RawData readLibsvm(Reader text, ReadRequest request) throws IOException {
    return new LibsvmReader(request, origin).read(new SpacedRows(text));
  }

  /** Whole lines from the start. Skipped ones are left empty, which keeps the line numbers. */
  private static String head(Reader text, int skip) throws IOException {
    StringBuilder head = new StringBuilder();
    char[] chunk = new char[HEAD_CHARS];
    int lines = 0;
    int skipped = 0;
    char previous = 0;
    // Up to the least length, there is no need to watch for the end of the head.
    for (int count;
        (count = text.read(chunk, 0, Math.max(1, HEAD_CHARS - (head.length() - skipped)))) > 0; ) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        char c = chunk[i];
        boolean lineEnd = c == '\r' || c == '\n';
        if (lineEnd || lines >= skip) chunk[kept++] = c;
        if (lines < skip) skipped = head.length() + kept;
        if (lineEnd && !(previous == '\r' && c == '\n')) lines++;
        previous = c;
      }
      head.append(chunk, 0, kept);
      if ((previous == '\r' || previous == '\n')
          && lines - skip >= HEAD_LINES
          && head.length() - skipped >= HEAD_CHARS) break;
    }
    return head.toString();
  }

  private void refuseOtherFormats() throws IOException {
    in.mark(SIGNATURE_BYTES);
    String start = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
    in.reset();
    for (Map.Entry<String, String> program : STATISTICS_FILES.entrySet()) {
      if (start.matches("(?s)(" + program.getValue() + ").*"))
        throw origin.refuseOpenly(
            "is a binary file of "
                + program.getKey()
                + ", not a text table. Export it from there as CSV.");
    }
    if (startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw origin.refuseOpenly(
          "is an old (.xls) or password-protected workbook. Save it as .xlsx or CSV.");
    }
    if (startsWith("BZh91AY") || startsWith("\u00fd7zXZ") || startsWith("(\u00b5/\u00fd")) {
      throw origin.refuseOpenly(
          "is packed with bzip2, xz or zstd. Unpack it; only gzip is read as it is.");
    }
    if (startsWith("PAR1\u0015")
        || startsWith("%PDF")
        || startsWith("SQLite format")
        || startsWith("\u0089PNG")
        || startsWith("\u0093NUMPY")
        || startsWith(SAVED_TABLE)) {
      throw notData();
    }
  }

  private void refuseOtherText(String head) {
    int controls = 0;
    for (int i = 0; i < Math.min(head.length(), 1000); i++) {
      if (head.charAt(i) < '\t') controls++;
    }
    if (controls > 10 && 4 * controls > Math.min(head.length(), 1000)) throw notData();
    String start =
        Text.tidy(head.substring(0, Math.min(head.length(), 100))).toLowerCase(Locale.ROOT);
    if (start.startsWith("version https://git-lfs")) {
      throw origin.refuseOpenly(
          "is a Git LFS pointer, not the data. Fetch it with 'git lfs pull'.");
    }
    for (String opening : List.of("<!doctype", "<html", "<?xml", "{\"", "[{", "{\n", "[\n")) {
      if (start.startsWith(opening)) throw notData();
    }
  }

  private BadInputException notData() {
    return origin.refuseOpenly(
        "is not a delimited table, an .xlsx workbook or LIBSVM text. Export it as CSV.");
  }

  private static BadInputException unreadable(SourceFile origin, IOException e) {
    return e instanceof EOFException || e instanceof ZipException
        ? origin.refuseOpenly("is damaged or cut short. Copy it again.")
        : origin.refuse(
            "cannot be read: " + e.getMessage() + ". Check the file and its permissions.");
  }
}
