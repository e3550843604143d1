package frost.data.format;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.ColumnNames;
import frost.data.MissingMarks;
import frost.data.NumberSyntax;
import frost.data.SourceFile;
import frost.data.Text;
import frost.proto.v1.ColumnMarks;
import frost.proto.v1.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gathers the rows of a delimited table or a sheet into columns. */
final class TableReader {
  /** In place of a delimiter, for a sheet. */
  static final char SHEET = 0;

  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "total:", "sum");

  private final ReadRequest request;
  private final TextSize size;
  private final SourceFile origin;
  private final List<RawColumn> columns = new ArrayList<>();
  private final BitSet kept = new BitSet();
  private int[] keptPositions = new int[0];
  private final BitSet withheld = new BitSet();
  private int[] lines = new int[64];
  private int rows;
  private int lastLine;
  private int repeatedHeaders;
  private int comments;

  /** The first row that starts with a word such as Total, or -1. */
  private int firstTotal = -1;

  TableReader(ReadRequest request, TextSize size, SourceFile origin) {
    this.size = size;
    this.request = request;
    this.origin = origin;
  }

  static BadInputException tooWide(SourceFile origin) {
    return origin.refuseOpenly(
        "has more than " + Limits.FEATURES + " columns, the limit. Keep the features that matter.");
  }

  RawData.Grid read(Cells.Source source, char delimiter) throws IOException {
    FirstRows sample = new FirstRows(source, delimiter == SHEET, request, origin.guarded());
    if (sample.width() == 0) throw origin.refuseOpenly("is empty. Export or copy it again.");
    if (sample.width() > Limits.FEATURES) throw tooWide(origin);
    Heading heading = Heading.find(sample, request, origin);
    BitSet unnamed = new BitSet();
    List<String> names = new ArrayList<>();
    for (int j = 0; j < sample.width(); j++) {
      String name = heading.present() ? heading.names().get(j) : "";
      unnamed.set(j, heading.present() && (name.isEmpty() || name.startsWith("Unnamed: ")));
      names.add(name.isEmpty() ? Integer.toString(j + 1) : name);
    }
    choose(names, heading.present());
    NumberSyntax numbers = numbers(sample, heading, names, delimiter);
    createColumns(names, numbers);

    lastLine = sample.rows().get(Math.max(heading.firstRow() - 1, 0)).line();
    reserve(size.rowsAfter(heading.present() ? lastLine : lastLine - 1, sample.width()));
    for (Cells row : sample.rows().subList(heading.firstRow(), sample.rows().size())) {
      add(row, sample, heading);
    }
    double[] values = new double[sample.width()];
    for (Cells row = new Cells(); ; add(row, sample, heading)) {
      if (takesBareNumbers()) {
        for (int line; (line = source.nextNumbers(numbers, values)) > 0; ) store(values, line);
      }
      if (!source.next(row)) break;
    }
    if (rows == 0)
      throw origin.refuseOpenly("has a header but no rows of data. Export or copy it again.");
    if (repeatedHeaders > 0)
      origin.warn("skipped " + Text.count(repeatedHeaders, "repeat") + " of the header.");
    if (comments > 0)
      origin.warn("skipped " + Text.count(comments, "line") + " starting with # as comments.");
    refuseTotals();
    return new RawData.Grid(
        columns, heading.present(), unnamed, withheld, columns.size(), Arrays.copyOf(lines, rows));
  }

  private void choose(List<String> names, boolean header) {
    ColumnNames index = new ColumnNames(names);
    if (request.only() && header) {
      kept.or(index.positions(request.expected()));
    } else {
      kept.set(0, names.size());
      kept.andNot(index.positions(request.options().getIgnoreList()));
    }
    if (request.offered().isEmpty()) return;
    withheld.set(0, names.size());
    withheld.andNot(index.positions(request.offered()));
    kept.andNot(withheld);
  }

  private void createColumns(List<String> names, NumberSyntax numbers) {
    ReadOptions options = request.options();
    ColumnNames index = new ColumnNames(names);
    MissingMarks[] missing = new MissingMarks[names.size()];
    Arrays.fill(missing, new MissingMarks(options.getNaList()));
    for (ColumnMarks more : options.getColumnNaList()) {
      for (int j : index.all(more.getColumn())) missing[j] = missing[j].and(more.getMarksList());
    }

    MissingMarks own = new MissingMarks(request.ownMarks());
    BitSet categorical = index.positions(request.categorical());
    BitSet verbatim = index.positions(options.getCodesList());
    BitSet clusters = index.positions(List.of(options.getCluster()));
    for (int j = 0; j < names.size(); j++) {
      Set<RawColumn.Trait> traits = new HashSet<>();
      if (categorical.get(j)) traits.add(RawColumn.Trait.CATEGORICAL);
      if (verbatim.get(j)) traits.add(RawColumn.Trait.VERBATIM);
      if (clusters.get(j)) traits.add(RawColumn.Trait.CLUSTERS);
      columns.add(new RawColumn(names.get(j), numbers, missing[j], own, traits));
    }
  }

  private void reserve(int expectedRows) {
    keptPositions = kept.stream().toArray();
    for (int j : keptPositions) columns.get(j).reserve(expectedRows);
    if (expectedRows > lines.length) lines = new int[expectedRows];
  }

  private NumberSyntax numbers(
      FirstRows sample, Heading heading, List<String> names, char delimiter) {
    ReadOptions options = request.options();
    String decimal = options.getDecimal();
    if (delimiter == SHEET)
      return decimal.isEmpty() ? NumberSyntax.PLAIN : new NumberSyntax(decimal.charAt(0), true);
    // A code such as 250.1 says nothing of how amounts are written.
    ColumnNames index = new ColumnNames(names);
    BitSet amounts = (BitSet) kept.clone();
    amounts.andNot(index.positions(options.getCodesList()));
    if (!decimal.isEmpty()) {
      amounts.andNot(index.positions(request.categorical()));
      amounts.andNot(index.positions(List.of(options.getCluster())));
    }
    return new DecimalMarks(sample, heading.firstRow(), amounts)
        .syntax(decimal, delimiter, names, origin);
  }

  private void add(Cells row, FirstRows sample, Heading heading) {
    int extent = row.extent();
    if (extent == 0) return;
    int previousLine = lastLine;
    lastLine = row.line();
    // "#N/A" and "#ff0000" are cells.
    if (row.remark()
        && (!sample.fits(row)
            || extent == 1
            || row.startsWith(0, "# ")
            || row.text(0).equals("#"))) {
      comments += extent > 1 ? 1 : 0;
      return;
    }
    if (repeats(row, heading.names())) {
      repeatedHeaders++;
      return;
    }
    if (!sample.fits(row)) {
      throw origin.refuse(
          row.line(),
          "this row has %s, but the table has %s. Complete or remove the row, and quote any cell that holds the delimiter."
              .formatted(
                  Text.count(extent > sample.width() ? extent : row.count(), "cell"),
                  Text.count(sample.width(), "column")));
    }
    if (sample.width() == 1) addGaps(previousLine + 1, row.line());
    store(row);
  }

  /** In a table of one column, a blank line is a row whose cell is missing. */
  private void addGaps(int firstLine, int endLine) {
    Cells blank = new Cells();
    for (int line = firstLine; line < endLine; line++) {
      blank.begin(line);
      store(blank);
    }
  }

  private void store(Cells row) {
    for (int j : keptPositions) columns.get(j).add(row, j);
    if (firstTotal < 0 && startsWithTotal(row)) firstTotal = rows;
    endRow(row.line());
  }

  /** In a table of one column, the lines between rows count too. */
  private boolean takesBareNumbers() {
    for (int j : keptPositions) {
      if (columns.get(j).needsText()) return false;
    }
    return columns.size() > 1;
  }

  private void store(double[] values, int line) {
    for (int j : keptPositions) columns.get(j).add(values[j]);
    endRow(line);
  }

  private void endRow(int line) {
    if (rows == lines.length) lines = Arrays.copyOf(lines, 2 * rows);
    lines[rows++] = line;
  }

  /** Files that were joined end to end keep each one's header. */
  private static boolean repeats(Cells row, List<String> names) {
    boolean words = false;
    for (int j = 0; j < names.size(); j++) {
      if (!row.startsWith(j, names.get(j)) || !row.text(j).equals(names.get(j))) return false;
      words |= !names.get(j).isEmpty() && !FirstRows.number(names.get(j));
    }
    return words;
  }

  private static boolean startsWithTotal(Cells row) {
    if (row.count() == 0 || row.end(0) == 0) return false;
    // The first letter spares nearly every row the comparison.
    return "tTsSgG".indexOf(row.chars()[0]) >= 0 && TOTALS.contains(Text.nameKey(row.text(0)));
  }

  private void refuseTotals() {
    if (rows >= 3 && firstTotal == rows - 1)
      throw origin.refuse(lines[rows - 1], "the last row looks like a row of totals. Remove it.");
  }
}
