package frost.data.table;

import frost.core.BadInputException;
import frost.data.ColumnNames;
import frost.data.SourceFile;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.encoding.Role;
import frost.data.encoding.SparseFeatures;
import frost.proto.v1.Schema;
import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Refuses a job in which a number that leaves the site would rest on fewer rows than --min-rows.
 * Its messages name no category.
 */
final class SmallGroups {
  private final int least;
  private final int rows;

  SmallGroups(int least, int rows) {
    this.least = least;
    this.rows = rows;
  }

  /** Before the categories' names leave the site. */
  void checkColumns(TrainingTable table, SourceFile origin) {
    checkSize();
    for (Column column : table.columns()) checkCells(List.of(column));
    for (Role role : List.of(Role.WEIGHT, Role.OFFSET, Role.TRIALS)) {
      Column column = table.roles().get(role);
      if (column != null) checkCells(List.of(column));
    }
    Column strata = table.roles().get(Role.STRATUM);
    if (strata != null) checkCounts(count(row -> strata.rank(row)), "A stratum");
    if (table.features() instanceof SparseFeatures sparse) checkIndices(sparse, origin);
  }

  /** Further arithmetic could disguise an indicator of one row, as in I(age + (age == 53)). */
  void checkIntermediate(Stream<Column> values) {
    checkSize();
    values.forEach(
        column -> {
          // A gap in a step is the file's own, and must not pad a small group.
          int[] known = IntStream.range(0, rows).filter(row -> !column.missing(row)).toArray();
          if (known.length > 0)
            new SmallGroups(least, known.length).checkCells(List.of(column.select(known)));
        });
  }

  void checkSize() {
    if (rows < least)
      throw refuse(
          "The site has fewer usable rows",
          "Leave this site out, or use columns with fewer missing cells.");
  }

  /** Before any sum over the rows leaves the site. */
  void checkInteractions(List<Column> columns, Schema schema) {
    ColumnNames names = new ColumnNames(columns.stream().map(Column::name).toList());
    for (Term term : schema.getTermsList()) {
      if (term.getColumnsCount() > 1)
        checkCells(
            term.getColumnsList().stream()
                .map(j -> columns.get(names.all(schema.getColumns(j).getName()).get(0)))
                .toList());
    }
  }

  /**
   * Groups the rows by their categories. A column of numbers that mostly holds one value is an
   * indicator of the other rows, and groups them too.
   */
  private void checkCells(List<Column> columns) {
    List<IntToDoubleFunction> parts = new ArrayList<>();
    for (Column column : columns) {
      double usual = column instanceof Column.Numeric ? majority(column) : Double.NaN;
      if (column instanceof Column.Categorical) parts.add(column::rank);
      else if (!Double.isNaN(usual)) parts.add(row -> column.rank(row) == usual ? 0 : 1);
    }
    String what = Text.quote(columns.stream().map(Column::name).collect(Collectors.joining(":")));
    if (!parts.isEmpty())
      checkCounts(
          count(row -> parts.stream().map(part -> part.applyAsDouble(row)).toList()),
          "A category or indicator of " + what);
    if (columns.size() == 1) return;
    Map<Object, Integer> nonZero =
        count(
            row ->
                columns.stream()
                        .anyMatch(
                            column -> column instanceof Column.Numeric && column.rank(row) == 0)
                    ? List.of()
                    : columns.stream()
                        .map(column -> column instanceof Column.Categorical ? column.rank(row) : 0)
                        .toList());
    nonZero.remove(List.of());
    checkCounts(nonZero, "A feature of " + what);
  }

  private void checkIndices(SparseFeatures sparse, SourceFile origin) {
    int[] nonZero = new int[sparse.range().getHighest() + 1];
    int[] ones = new int[nonZero.length];
    for (int k = 0; k < sparse.values().length; k++) {
      if (sparse.values()[k] != 0) nonZero[sparse.indices()[k]]++;
      if (sparse.values()[k] == 1) ones[sparse.indices()[k]]++;
    }
    for (int index = 0; index < nonZero.length; index++) {
      if (tooFew(nonZero[index]) || (ones[index] == nonZero[index] && tooFew(rows - ones[index]))) {
        String fault =
            " sets apart fewer rows than this site's --min-rows "
                + least
                + " allows. Leave it out with --ignore.";
        throw origin.refuse("feature " + index + fault, "a feature" + fault);
      }
    }
  }

  /**
   * A value that at least half of the rows hold, or NaN. In sorted order, such a value reaches the
   * middle.
   */
  private double majority(Column column) {
    double[] sorted = IntStream.range(0, rows).mapToDouble(column::rank).sorted().toArray();
    for (double middle : new double[] {sorted[(rows - 1) / 2], sorted[rows / 2]}) {
      if (2 * Arrays.stream(sorted).filter(value -> value == middle).count() >= rows) return middle;
    }
    return Double.NaN;
  }

  private Map<Object, Integer> count(IntFunction<Object> group) {
    Map<Object, Integer> counts = new HashMap<>();
    for (int row = 0; row < rows; row++) counts.merge(group.apply(row), 1, Integer::sum);
    return counts;
  }

  private void checkCounts(Map<Object, Integer> counts, String what) {
    if (counts.values().stream().anyMatch(this::tooFew))
      throw refuse(
          what + " rests on fewer rows", "Leave it out of the model, or use broader categories.");
  }

  private boolean tooFew(int count) {
    return count > 0 && count < least;
  }

  private BadInputException refuse(String what, String remedy) {
    return new BadInputException(
        what + " than this site's --min-rows " + least + " allows. " + remedy);
  }
}
