package frost.data.table;

import frost.data.ColumnNames;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.format.DataFile;
import frost.data.format.RawColumn;
import frost.data.format.RawData;
import frost.data.format.ReadRequest;
import frost.data.formula.Expression;
import frost.data.formula.Formula;
import frost.proto.v1.ReadOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a site's file that count in a job. Every job reads its file through this. */
public final class SiteRows {
  private SiteRows() {}

  /**
   * The cells as the site saves them, within its limits, without the rows that --subset leaves out,
   * and with the column {@code site} if the request or the subset names it.
   */
  public static RawData read(
      DataFile file, ReadRequest request, SitePolicy policy, SourceFile origin) throws IOException {
    ReadOptions options = policy.options(request.options(), origin);
    Expression subset =
        options.getSubset().isEmpty() ? null : Formula.condition(options.getSubset());
    if (subset != null) policy.checkSubset(subset);
    policy.checkMarks(options);
    List<String> tested = subset == null ? List.of() : subset.columns();
    List<String> expected = Stream.concat(request.expected().stream(), tested.stream()).toList();
    RawData raw =
        file.parse(
            new ReadRequest(
                stillReading(tested, options),
                expected,
                request.only(),
                request.width(),
                request.libsvm(),
                request.categorical(),
                policy.columns(),
                policy.format().stated().getNaList()));
    if (raw instanceof RawData.Sparse sparse) {
      if (subset != null)
        throw origin.refuseOpenly(
            "is LIBSVM text, which has no named columns. Leave out --subset.");
      policy.checkIndices(sparse, options, origin);
      origin.checkDropped(sparse.marked(), "--na");
      return sparse;
    }
    RawData.Grid grid = (RawData.Grid) raw;
    if (SiteColumn.isAmong(expected)) grid = SiteColumn.addTo(grid, options, origin);
    checkMarks(grid, origin);
    if (subset == null) return grid;
    grid = grid.select(chosen(subset, grid, options, origin));
    checkMarks(grid, origin);
    return grid;
  }

  /**
   * Refuses a job that keeps all but a few rows. It counts them again among the rows without a gap,
   * since rows that any job would drop hide nothing.
   */
  static void checkKept(RawData.Grid grid, int[] kept, String cause, SourceFile origin) {
    if (origin.minRows() == 0) return;
    BitSet dropped = new BitSet();
    dropped.set(0, grid.lines().length);
    for (int row : kept) dropped.clear(row);
    for (RawColumn column : grid.columns()) {
      BitSet own = column.gaps();
      own.andNot(column.disputed());
      dropped.andNot(own);
    }
    origin.checkDropped(dropped.cardinality(), cause);
  }

  /** --ignore may name a column that only chooses or groups the rows. */
  private static ReadOptions stillReading(List<String> tested, ReadOptions options) {
    String by = options.getStudy().getDescribe().getBy();
    ColumnNames needed = new ColumnNames(Stream.concat(tested.stream(), Stream.of(by)).toList());
    return options.toBuilder()
        .clearIgnore()
        .addAllIgnore(
            options.getIgnoreList().stream().filter(name -> needed.all(name).isEmpty()).toList())
        .build();
  }

  private static int[] chosen(
      Expression subset, RawData.Grid grid, ReadOptions options, SourceFile origin) {
    FormulaColumns computing = new GridColumns(grid, options, origin).computing("--subset");
    double[] met = computing.numeric(subset).values();
    if (Arrays.stream(met).anyMatch(value -> value != 0 && value != 1 && !Double.isNaN(value)))
      throw origin.refuseOpenly(
          Text.quote(subset.text())
              + " is not just true and false. Compare it with a value in --subset.");
    int[] rows = IntStream.range(0, met.length).filter(row -> met[row] == 1).toArray();
    if (rows.length == 0)
      throw origin.empty(
          origin.refuseOpenly("no row meets --subset. Check it against the file's coding."));
    ComputedSteps.check(rows.length, Stream.of(), origin);
    origin.checkDropped(Arrays.stream(met).filter(value -> value == 0).count(), "--subset");
    checkKept(grid, rows, "--subset", origin);
    ComputedSteps.check(
        met.length, computing.steps().filter(step -> !isPlain(step, subset)), origin);
    computing.warnOfAbsentValues();
    long unknown = Arrays.stream(met).filter(Double::isNaN).count();
    if (unknown > 0)
      origin.warnOpenly("dropped " + origin.rows(unknown) + " for which --subset is missing.");
    return rows;
  }

  /** A column that is only compared sets no rows apart by itself. */
  private static boolean isPlain(Column step, Expression subset) {
    return subset.columns().contains(step.name());
  }

  private static void checkMarks(RawData.Grid grid, SourceFile origin) {
    if (origin.minRows() == 0) return;
    for (RawColumn column : grid.columns())
      origin.checkDropped(
          column.disputed().cardinality(),
          "in column " + Text.quote(column.name()) + ", --na or --column-na");
  }
}
