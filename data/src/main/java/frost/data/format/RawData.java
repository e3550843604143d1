package frost.data.format;

import frost.proto.v1.IndexRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A file's cells, before any column has a role. */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public sealed interface RawData {
  /** Each row's line in the file. */
  int[] lines();

  /**
   * A delimited table or a sheet.
   *
   * @param columns by position; those that nobody wants hold no cells
   * @param unnamed the positions that the header leaves without a name
   * @param withheld the positions that the site lets no job read
   * @param width how many of the columns are the file's own; any others follow them
   */
  record Grid(
      List<RawColumn> columns,
      boolean header,
      BitSet unnamed,
      BitSet withheld,
      int width,
      int[] lines)
      implements RawData {
    /** With a column that the file lacks. */
    public Grid with(RawColumn column) {
      List<RawColumn> all = new ArrayList<>(columns);
      all.add(column);
      return new Grid(all, header, unnamed, withheld, width, lines);
    }

    /** As if the file had only these rows. */
    public Grid select(int[] rows) {
      return new Grid(
          columns.stream()
              .map(column -> column.size() == 0 ? column : column.select(rows))
              .toList(),
          header,
          unnamed,
          withheld,
          width,
          Arrays.stream(rows).map(row -> lines[row]).toArray());
    }

    public List<String> names() {
      return columns.stream().map(RawColumn::name).toList();
    }
  }

  /**
   * LIBSVM text, as compressed rows under the file's own indices. NaN is a missing value.
   *
   * @param marked how many rows have a number that only the job takes for a gap
   */
  record Sparse(
      int[] starts,
      int[] indices,
      double[] values,
      IndexRange range,
      RawColumn label,
      int marked,
      int[] lines)
      implements RawData {}
}
