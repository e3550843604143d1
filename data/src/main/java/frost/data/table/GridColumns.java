package frost.data.table;

import frost.data.ColumnNames;
import frost.data.FormulaWords;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.ColumnKinds;
import frost.data.format.RawColumn;
import frost.data.format.RawData;
import frost.proto.v1.ColumnMarks;
import frost.proto.v1.Description;
import frost.proto.v1.ReadOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a training table that a job names, and reads them as its flags say. */
final class GridColumns {
  private final RawData.Grid grid;
  private final ColumnNames names;
  private final ReadOptions options;
  private final SourceFile origin;
  private final ColumnKinds kinds;

  /** Those that hold categories by the flags' word. */
  private final Set<RawColumn> declared = new HashSet<>();

  GridColumns(RawData.Grid grid, ReadOptions options, SourceFile origin) {
    this.grid = grid;
    this.options = options;
    this.origin = origin;
    names = new ColumnNames(grid.names());
    kinds = new ColumnKinds(origin, grid.lines(), options);
    Stream.of(
            positions(options.getCategoricalList()), positions(options.getCodesList()), supplied())
        .flatMapToInt(BitSet::stream)
        .forEach(position -> declared.add(get(position)));
  }

  ColumnKinds kinds() {
    return kinds;
  }

  /** For what the user wrote in {@code flag}. */
  FormulaColumns computing(String flag) {
    return new FormulaColumns(flag, name -> get(flag, name), grid.lines(), options, origin);
  }

  boolean isDeclared(RawColumn raw) {
    return declared.contains(raw);
  }

  /** As numbers or as categories, whose spellings go into {@code notes}. */
  Column feature(RawColumn raw, Description.Builder notes) {
    Column column = isDeclared(raw) ? kinds.categories(raw) : kinds.feature(raw);
    Codings.noteSpellings(column, raw, notes);
    return column;
  }

  /** The names in the flags for reading that match no column here. */
  List<String> unmatchedFlags() {
    return unmatched(
        Stream.of(
                options.getIgnoreList(),
                options.getCategoricalList(),
                options.getCodesList(),
                options.getColumnNaList().stream().map(ColumnMarks::getColumn).toList())
            .flatMap(List::stream)
            .toList());
  }

  /** A column that {@code flag} cannot do without. */
  RawColumn get(String flag, String name) {
    return get(required(flag, name));
  }

  RawColumn get(int position) {
    return grid.columns().get(position);
  }

  /** The columns that Frost supplies, and not the file. */
  BitSet supplied() {
    BitSet supplied = new BitSet();
    supplied.set(grid.width(), grid.columns().size());
    return supplied;
  }

  /** The position of a column that {@code flag} cannot do without. */
  int required(String flag, String name) {
    int position = names.find(name, origin);
    if (position < 0)
      throw origin.refuseOpenly(
          "has no column " + Text.quote(name) + " for " + flag + ". " + choices());
    if (grid.withheld().get(position))
      throw origin.refuseOpenly(
          "this site's --columns lets no job read column "
              + Text.quote(name)
              + ", which "
              + flag
              + " names. "
              + choices());
    return position;
  }

  /** The positions that the names mean, as far as a job may read them. */
  BitSet positions(List<String> wanted) {
    BitSet positions = names.positions(wanted);
    positions.andNot(grid.withheld());
    return positions;
  }

  /** The names that match no column here, which another site may have. */
  List<String> unmatched(List<String> wanted) {
    return wanted.stream().filter(name -> names.all(name).isEmpty()).toList();
  }

  /** As the file spells it, if it has such a column. */
  String spelling(String name) {
    int position = names.find(name, origin);
    return position < 0 ? name : get(position).name();
  }

  /** The columns that have no other use and can be features. */
  List<RawColumn> others(BitSet taken) {
    List<RawColumn> others = new ArrayList<>();
    int withheld = 0;
    for (int j = taken.nextClearBit(0); j < grid.width(); j = taken.nextClearBit(j + 1)) {
      if (grid.withheld().get(j)) withheld++;
      else if (!grid.unnamed().get(j) || isDeclared(get(j)) || !unwanted(j)) others.add(get(j));
    }
    if (withheld > 0)
      origin.warnOpenly(
          "left out "
              + Text.count(withheld, "column")
              + " that this site's --columns does not offer.");
    return others;
  }

  /** Refuses a column that could only drop every row, or that shares its name. */
  RawColumn usable(RawColumn column) {
    names.find(column.name(), origin);
    if (column.empty())
      throw origin.empty(
          origin.refuseOpenly(
              "column "
                  + Text.quote(column.name())
                  + " has no values, so every row would be dropped. Leave it "
                  + FormulaWords.leaveOut(options)
                  + "."));
    return column;
  }

  String choices() {
    if (!grid.withheld().isEmpty()) {
      List<String> offered =
          IntStream.range(0, grid.width())
              .filter(j -> !grid.withheld().get(j))
              .mapToObj(j -> get(j).name())
              .toList();
      return offered.isEmpty()
          ? "The site's --columns names none of its columns."
          : "The site offers " + Text.list(offered) + ".";
    }
    return grid.header()
        ? "Its columns are " + Text.list(grid.names().subList(0, grid.width())) + "."
        : "It has no header, so its columns are called 1 to "
            + grid.width()
            + "; if it has one, give --header yes"
            + (origin.guarded() ? " to the site's agent." : ".");
  }

  /**
   * An unnamed column is dropped if it is empty, or if it holds row names as pandas and R write.
   */
  private boolean unwanted(int position) {
    if (get(position).empty()) return true;
    if (grid.unnamed().nextClearBit(0) < position && !countsRows(get(position))) return false;
    origin.warnOpenly(
        "left out column " + (position + 1) + ", which has no name and is taken for row names.");
    return true;
  }

  private static boolean countsRows(RawColumn column) {
    double first = column.number(0);
    for (int row = 0; row < column.size(); row++) {
      if (column.number(row) != first + row) return false;
    }
    return column.size() >= 10 && (first == 0 || first == 1);
  }
}
