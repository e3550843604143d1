package frost.data.format;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.MissingMarks;
import frost.data.NumberSyntax;
import frost.data.SourceFile;
import frost.data.Text;
import frost.proto.v1.IndexRange;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads lines of the form {@code LABEL [qid:N] INDEX:VALUE ... [# comment]}. */
final class LibsvmReader {
  private final SourceFile origin;
  private final MissingMarks missing;
  private final MissingMarks own;
  private final RawColumn label;
  private final BitSet marked = new BitSet();
  private int[] lines = new int[64];
  private int[] starts = new int[65];
  private int[] indices = new int[1024];
  private double[] values = new double[1024];
  private int rows;
  private int size;
  private int highest;
  private boolean hasZero;

  LibsvmReader(ReadRequest request, SourceFile origin) {
    this.origin = origin;
    missing = new MissingMarks(request.options().getNaList());
    own = new MissingMarks(request.ownMarks());
    label = new RawColumn("label", NumberSyntax.PLAIN, missing, own, Set.of());
  }

  RawData.Sparse read(Cells.Source source) throws IOException {
    for (Cells row = new Cells(); source.next(row); ) {
      if (row.count() > 0 && !row.remark()) add(row);
    }
    if (rows == 0) throw origin.refuseOpenly("is empty. Export or copy it again.");
    marked.or(label.disputed());
    return new RawData.Sparse(
        Arrays.copyOf(starts, rows + 1),
        Arrays.copyOf(indices, size),
        Arrays.copyOf(values, size),
        IndexRange.newBuilder().setHasZero(hasZero).setHighest(highest).build(),
        label,
        marked.cardinality(),
        Arrays.copyOf(lines, rows));
  }

  private void add(Cells row) {
    char[] chars = row.chars();
    int labelEnd = find(chars, 0, row.end(0), '#');
    boolean labelled = find(chars, 0, labelEnd, ':') == labelEnd;
    if (find(chars, 0, labelEnd, ',') < labelEnd) {
      throw origin.refuseCell(
          row.line(),
          "the label",
          row.text(0),
          "has a comma. Give each row one label, with a decimal point.");
    }
    label.add(chars, 0, labelled ? labelEnd : 0);
    boolean comment = labelled && labelEnd < row.end(0);
    for (int cell = labelled ? 1 : 0; cell < row.count() && !comment; cell++) {
      int start = row.start(cell);
      int end = find(chars, start, row.end(cell), '#');
      comment = end < row.end(cell);
      if (start < end && !(chars[start] == 'q' && row.startsWith(cell, "qid:")))
        addPair(row, cell, end);
    }
    order(row);
    if (rows == lines.length) {
      lines = Arrays.copyOf(lines, 2 * rows);
      starts = Arrays.copyOf(starts, 2 * rows + 1);
    }
    lines[rows++] = row.line();
    starts[rows] = size;
  }

  private void addPair(Cells row, int cell, int end) {
    char[] chars = row.chars();
    int at = row.start(cell);
    int index = 0;
    for (; at < end && chars[at] >= '0' && chars[at] <= '9'; at++) {
      index = Math.min(index * 10 + (chars[at] - '0'), Limits.FEATURES + 1);
    }
    if (at == row.start(cell) || at + 1 >= end || chars[at] != ':') throw malformed(row, cell);
    if (index > Limits.FEATURES) {
      throw origin.refuse(
          row.line(),
          "index "
              + Text.printable(new String(chars, row.start(cell), at - row.start(cell)), 30)
              + " is above the limit of "
              + Limits.FEATURES
              + " features. Renumber the features, or hash them into a smaller range.");
    }
    double value = NumberSyntax.PLAIN.parse(chars, at + 1, end);
    if (Double.isNaN(value) && !missing.marks(new String(chars, at + 1, end - at - 1))) {
      throw malformed(row, cell);
    }
    if (Math.abs(value) > NumberSyntax.LARGEST) {
      throw origin.refuseCell(row.line(), item(cell), row.text(cell), NumberSyntax.TOO_LARGE);
    }
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    indices[size] = index;
    if (missing.marks(value) && !own.marks(value)) marked.set(rows);
    values[size++] = missing.marks(value) ? Double.NaN : value;
    highest = Math.max(highest, index);
    hasZero |= index == 0;
  }

  /** Sorts the row just read by index, if it is not so already. */
  private void order(Cells row) {
    int start = starts[rows];
    int at = start + 1;
    while (at < size && indices[at - 1] < indices[at]) at++;
    if (at >= size) return;
    Map<Integer, Double> pairs = new TreeMap<>();
    for (at = start; at < size; at++) {
      if (pairs.put(indices[at], values[at]) != null) {
        throw origin.refuse(
            row.line(), "index " + indices[at] + " occurs twice. Keep one of them.");
      }
    }
    at = start;
    for (Map.Entry<Integer, Double> pair : pairs.entrySet()) {
      indices[at] = pair.getKey();
      values[at++] = pair.getValue();
    }
  }

  private BadInputException malformed(Cells row, int cell) {
    return origin.refuseCell(
        row.line(),
        item(cell),
        row.text(cell),
        "is not INDEX:VALUE with a whole index and a finite number, as in 7:0.5. Correct the"
            + " line.");
  }

  /** A position would tell how many features one row has. */
  private String item(int cell) {
    return origin.guarded() ? "an item" : "item " + (cell + 1);
  }

  private static int find(char[] chars, int from, int to, char wanted) {
    int at = from;
    while (at < to && chars[at] != wanted) at++;
    return at;
  }
}
