package frost.data.column;

import frost.data.SourceFile;
import frost.data.Text;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The rows that lack a cell, and the columns that cause it. */
public final class IncompleteRows {
  private static final int NAMED_COLUMNS = 5;

  private final BitSet rows = new BitSet();
  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private final int[] lines;
  private int firstRow = Integer.MAX_VALUE;
  private String firstColumn = "";

  public IncompleteRows(int[] lines) {
    this.lines = lines;
  }

  public void note(int row, String column) {
    rows.set(row);
    counts.put(column, counts.getOrDefault(column, 0) + 1);
    if (row < firstRow) {
      firstRow = row;
      firstColumn = column;
    }
  }

  public void note(Column column) {
    for (int row = 0; row < lines.length; row++) {
      if (column.missing(row)) note(row, column.name());
    }
  }

  public int count() {
    return rows.cardinality();
  }

  /** The rows that lack nothing. */
  public int[] complete() {
    int[] complete = new int[lines.length - count()];
    for (int i = 0, row = -1; i < complete.length; i++) {
      row = rows.nextClearBit(row + 1);
      complete[i] = row;
    }
    return complete;
  }

  public void refuseAny(SourceFile origin) {
    if (rows.isEmpty()) return;
    throw origin.refuseOpenly(
        lines[firstRow],
        "column "
            + Text.quote(firstColumn)
            + " has a missing value. Fill it in, or give --missing drop.");
  }

  /** Tells what became of these rows, if there are any. */
  public void warn(String fate, SourceFile origin) {
    if (count() > 0) origin.warn(fate + " " + summary() + ".", fate + " " + outline(origin) + ".");
  }

  /** For an open message: such as "12 rows with a missing value in 'age', 'sex'". */
  public String outline(SourceFile origin) {
    List<String> columns =
        counts.keySet().stream()
            .filter(name -> !origin.tooFew(counts.getOrDefault(name, 0)))
            .toList();
    return origin.rows(count())
        + " with a missing value"
        + (columns.isEmpty() ? "" : ", above all in " + Text.list(columns));
  }

  /** Such as "3 of 20 rows with a missing value (2 in 'age', 1 in 'sex'; first at line 7)". */
  public String summary() {
    String worst =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(NAMED_COLUMNS)
            .map(entry -> entry.getValue() + " in " + Text.quote(entry.getKey()))
            .collect(Collectors.joining(", "));
    return count()
        + " of "
        + Text.count(lines.length, "row")
        + " with a missing value ("
        + worst
        + (counts.size() > NAMED_COLUMNS ? ", ..." : "")
        + "; first at line "
        + lines[firstRow]
        + ")";
  }
}
