package frost.data.table;

import frost.data.ColumnNames;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.ColumnKinds;
import frost.data.format.RawColumn;
import frost.data.format.RawData;
import frost.proto.v1.ReadOptions;
import java.util.List;
import java.util.function.IntFunction;

/** The column {@code site}, which is the agent's name wherever a file has no such column. */
final class SiteColumn {
  static final String NAME = "site";

  /** Stands for the name while a file's rows have no agent. No name is a control character. */
  private static final String UNKNOWN = "\u007f";

  private SiteColumn() {}

  static boolean isAmong(List<String> names) {
    return names.stream().anyMatch(name -> Text.nameKey(name).equals(NAME));
  }

  /** The table with that column after its own, unless it has one. */
  static RawData.Grid addTo(RawData.Grid grid, ReadOptions options, SourceFile origin) {
    if (isAmong(grid.names())) return grid;
    String by = options.getSplitBy();
    int split = by.isEmpty() ? -1 : new ColumnNames(grid.names()).find(by, origin);
    String name = options.getSite().isEmpty() ? UNKNOWN : options.getSite();
    IntFunction<String> cells = row -> name;
    if (split >= 0) {
      Column.Categorical agents =
          new ColumnKinds(origin, grid.lines(), options).categories(grid.columns().get(split));
      cells = row -> agents.missing(row) ? "" : agents.levels().get(agents.codes()[row]);
    }
    return grid.with(RawColumn.ofCodes(NAME, grid.lines().length, cells));
  }

  static boolean isUnknown(RawColumn column) {
    return column.words().size() == 1 && column.words().iterator().next().text().equals(UNKNOWN);
  }

  /** The column, with the agent's name if it waited for one. */
  static Column named(Column column, String agent) {
    return column instanceof Column.Categorical text && text.levels().equals(List.of(UNKNOWN))
        ? new Column.Categorical(text.name(), List.of(agent), text.codes(), true)
        : column;
  }
}
