package frost.model.study;

import frost.data.ColumnNames;
import frost.data.column.Column;
import frost.data.encoding.ColumnFeatures;
import frost.data.table.TrainingTable;
import frost.proto.v1.EncodedColumn;
import java.util.Arrays;
import java.util.List;

/** A site's columns, found and coded as the job's schema has them. */
final class SchemaColumns {
  private final List<Column> columns;
  private final ColumnNames names;
  private final int rows;
  private final boolean caseSensitive;

  SchemaColumns(TrainingTable table) {
    columns = table.features() instanceof ColumnFeatures own ? own.columns() : List.of();
    names = new ColumnNames(columns.stream().map(Column::name).toList());
    rows = table.size();
    caseSensitive = table.options().getCaseSensitive();
  }

  /** NaN is a gap, as is every row if the site has no such column of numbers. */
  double[] numbers(EncodedColumn wanted) {
    for (int position : names.all(wanted.getName())) {
      if (columns.get(position) instanceof Column.Numeric numeric) return numeric.values();
    }
    double[] gaps = new double[rows];
    Arrays.fill(gaps, Double.NaN);
    return gaps;
  }

  /** Positions among the wanted categories, likewise with -1 for a gap. */
  int[] codes(EncodedColumn wanted) {
    int[] codes = new int[rows];
    Arrays.fill(codes, -1);
    for (int position : names.all(wanted.getName())) {
      if (!(columns.get(position) instanceof Column.Categorical text)) continue;
      int[] places = text.positions(text.levels(), wanted.getCategoriesList(), caseSensitive);
      Arrays.setAll(codes, row -> text.missing(row) ? -1 : places[text.codes()[row]]);
    }
    return codes;
  }
}
