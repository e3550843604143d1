package frost.data.format;

import frost.data.MissingMarks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** The first rows of a table, and what they show about its width and its columns. */
final class FirstRows {
  private static final int ROWS = 1_000;
  private static final int CHARS = 1 << 20;
  private static final int LEAST_ROWS = 20;

  /** Rows below a supposed header that tell what its columns hold. */
  private static final int WITNESSES = 100;

  private final List<Cells> rows = new ArrayList<>();
  private final MissingMarks missing;
  private final boolean ragged;
  private final int width;

  /**
   * The cells of a row that speak for or against its being a header.
   *
   * @param overNumbers words above a column of numbers
   * @param overWords words that never recur in a column whose values do
   * @param data cells like those below them
   */
  record Evidence(int overNumbers, int overWords, int data) {}

  /** In a {@code ragged} source, such as a sheet, a row ends at its last filled cell. */
  FirstRows(Cells.Source source, boolean ragged, ReadRequest request, boolean guarded)
      throws IOException {
    this.ragged = ragged;
    // At a site with limits, no job has a say in which row is the header.
    missing = new MissingMarks(guarded ? request.ownMarks() : request.options().getNaList());
    Cells row = new Cells();
    long chars = 0;
    while (rows.size() < ROWS && (chars < CHARS || rows.size() < LEAST_ROWS) && source.next(row)) {
      if (row.extent() == 0 || (rows.isEmpty() && row.startsWith(0, "sep=") && row.extent() == 1))
        continue;
      rows.add(row.copy());
      chars += row.start(row.count()) + row.count();
    }
    width = measure(request.width());
  }

  List<Cells> rows() {
    return rows;
  }

  /** The table's columns, not counting empty ones at the right. */
  int width() {
    return width;
  }

  boolean fits(Cells row) {
    return (ragged || row.count() >= width) && row.extent() <= width;
  }

  /** Whether the cell is a number, with either decimal mark. */
  static boolean number(String cell) {
    return !Double.isNaN(DecimalMarks.POINT.parse(cell))
        || !Double.isNaN(DecimalMarks.COMMA.parse(cell));
  }

  /** Weighs {@code cells} as the header of the rows after {@code index}. */
  Evidence weigh(List<String> cells, int index) {
    int overNumbers = 0;
    int overWords = 0;
    int data = 0;
    for (int j = 0; j < width; j++) {
      String top = cells.get(j);
      if (missing.marksAmongNumbers(top)) continue;
      List<String> below = below(index, j);
      int numbers = 0;
      for (String cell : below) numbers += number(cell) ? 1 : 0;
      if (number(top) ? numbers > 0 || below.isEmpty() : below.contains(top)) data++;
      else if (2 * numbers > below.size()) overNumbers++;
      else if (!below.isEmpty() && 2 * new HashSet<>(below).size() <= below.size()) overWords++;
    }
    return new Evidence(overNumbers, overWords, data);
  }

  /** The filled cells of a column in the rows that follow {@code index}. */
  List<String> below(int index, int column) {
    List<String> cells = new ArrayList<>();
    for (Cells row : rows.subList(index + 1, Math.min(rows.size(), index + 1 + WITNESSES))) {
      if (row.sameAs(rows.get(index))) continue; // Perhaps the header of a file that was appended.
      if (fits(row) && !missing.marksAmongNumbers(row.text(column))) cells.add(row.text(column));
    }
    return cells;
  }

  /**
   * Whether {@code cells} can be nothing but the header of the rows after {@code index}: no cell is
   * like data, and names stand above all columns of numbers, or above several of recurring words.
   */
  boolean surelyNames(List<String> cells, int index) {
    for (int j = 0; j < width; j++) {
      String top = cells.get(j);
      // pandas and R leave the row names' column unnamed.
      if (top.isEmpty() && (j == 0 || below(index, j).isEmpty())) continue;
      boolean amount = missing.marksAmongNumbers(top) || top.matches("(?s)\\P{L}*\\d.*");
      if (amount && below(index, j).stream().anyMatch(FirstRows::number)) return false;
      if (missing.marks(top) || number(top)) return false;
    }
    Evidence evidence = weigh(cells, index);
    return evidence.data() == 0 && (evidence.overNumbers() > 0 || evidence.overWords() > 1);
  }

  private int measure(int expected) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    int votes = 0;
    for (Cells row : rows) {
      // A title is one cell, so rows of one cell decide only where there is nothing else.
      int seen = row.count() == 1 || row.remark() ? 0 : counts.getOrDefault(row.count(), 0) + 1;
      if (seen > 0) counts.put(row.count(), seen);
      if (seen > 0 ? seen >= votes : usual == 0) usual = row.count();
      votes = Math.max(votes, seen);
    }
    int extent = 0;
    for (Cells row : rows) {
      if (ragged || row.count() <= usual) extent = Math.max(extent, row.extent());
    }
    // A header may name a last column that is empty so far, and end in a delimiter that rows lack.
    return Math.max(extent, ragged ? 0 : Math.min(usual, expected));
  }
}
