package frost.data.table;

import frost.core.BadInputException;
import frost.data.SourceFile;
import frost.data.StudyLimits;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.ColumnKinds;
import frost.data.column.IncompleteRows;
import frost.data.encoding.ColumnFeatures;
import frost.data.encoding.Role;
import frost.data.format.DataFile;
import frost.data.format.RawColumn;
import frost.data.format.RawData;
import frost.data.format.ReadRequest;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Study;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads the columns that --describe asks for, with their gaps. The column of --by comes first. The
 * table has no label.
 */
final class DescribedColumns {

  private final RawData.Grid grid;
  private final GridColumns columns;
  private final ColumnKinds kinds;

  private final SitePolicy policy;
  private final SourceFile origin;
  private final Description.Builder notes = Description.newBuilder();

  private DescribedColumns(
      RawData.Grid grid, ReadOptions options, SitePolicy policy, SourceFile origin) {
    this.grid = grid;
    this.policy = policy;
    this.origin = origin;
    columns = new GridColumns(grid, options, origin);
    kinds = columns.kinds();
  }

  static TrainingTable read(
      DataFile file, ReadOptions options, SitePolicy policy, SourceFile origin) throws IOException {
    Study.Describe wanted = options.getStudy().getDescribe();
    List<String> expected = new ArrayList<>(wanted.getColumnsList());
    expected.addAll(List.of(wanted.getBy(), options.getSplitBy()));
    expected.removeAll(List.of("", "."));
    boolean all = wanted.getColumnsList().contains(".");
    ReadRequest request =
        new ReadRequest(options, expected, !all, 0, false, options.getCategoricalList());
    if (!(SiteRows.read(file, request, policy, origin) instanceof RawData.Grid grid))
      throw origin.refuseOpenly(
          "is LIBSVM text, which has no named columns. --describe takes tables.");
    return new DescribedColumns(grid, options, policy, origin).table(wanted, options);
  }

  private TrainingTable table(Study.Describe wanted, ReadOptions options) {
    List<Column> read = new ArrayList<>();
    Map<Role, Column> roles = new TreeMap<>();
    IncompleteRows unplaced = new IncompleteRows(grid.lines());
    BitSet taken = columns.positions(options.getIgnoreList());
    if (!wanted.getBy().isEmpty()) {
      int position = columns.required("--by", wanted.getBy());
      taken.set(position);
      read.add(groups(position));
    }
    if (!options.getSplitBy().isEmpty()) {
      Column agents = kinds.categories(columns.get("--split", options.getSplitBy()));
      roles.put(Role.SPLIT, agents);
      unplaced.note(agents);
    }
    int[] rows = unplaced.complete();
    if (rows.length == 0) throw origin.refuseOpenly("has no row to describe. Check --split.");
    ComputedSteps.check(rows.length, Stream.of(), origin);
    unplaced.warn("dropped", origin);
    read.replaceAll(column -> column.select(rows));
    roles.replaceAll((role, column) -> column.select(rows));
    for (String name : wanted.getColumnsList()) {
      for (RawColumn column : named(name, taken)) {
        int position = grid.columns().indexOf(column);
        if (!taken.get(position)) read.add(column(position).select(rows));
        taken.set(position);
      }
    }
    notes
        .addAllWarnings(origin.warnings())
        .addAllUnmatched(columns.unmatched(wanted.getColumnsList()))
        .addAllUnmatched(columns.unmatchedFlags());
    return new TrainingTable(
        new ColumnFeatures(read),
        new Column.Numeric("", new double[rows.length]),
        roles,
        options,
        notes.build());
  }

  /** None if this site lacks the column, which another may have. */
  private List<RawColumn> named(String name, BitSet taken) {
    if (name.equals(".")) {
      List<RawColumn> others = columns.others(taken);
      // Refuses two columns of one name.
      others.forEach(column -> columns.required("--describe", column.name()));
      return others;
    }
    return columns.unmatched(List.of(name)).isEmpty()
        ? List.of(columns.get("--describe", name))
        : List.of();
  }

  private Column groups(int position) {
    RawColumn raw = columns.get(position);
    Column read = columns.isDeclared(raw) ? null : kinds.feature(raw);
    Column.Categorical groups =
        read instanceof Column.Categorical text ? text : kinds.categories(raw);
    if (groups.levels().size() > StudyLimits.GROUPS)
      throw origin.refuseOpenly(
          "column "
              + Text.quote(raw.name())
              + " has more than "
              + StudyLimits.GROUPS
              + " values, the limit for groups. Give --by another.");

    Codings.noteSpellings(groups, raw, notes);
    return groups;
  }

  /**
   * A column that a fit would refuse, such as one of names or dates, shows only where it has gaps.
   */
  private Column column(int position) {
    RawColumn raw = columns.get(position);
    try {
      Column column = columns.feature(raw, notes);
      if (column instanceof Column.Numeric) kinds.warnOfGapCodes(raw);
      return column;
    } catch (BadInputException refusal) {
      policy.log().accept(refusal.getMessage());
      origin.forgo("figures for " + Text.quote(raw.name()), refusal);
      int[] codes = new int[raw.size()];
      raw.gaps().stream().forEach(row -> codes[row] = -1);
      return new Column.Categorical(raw.name(), List.of(StudyLimits.UNNAMED), codes, false);
    }
  }
}
