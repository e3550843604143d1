package frost.model.gate;

import frost.data.ColumnNames;
import frost.data.StudyLimits;
import frost.data.column.Column;
import frost.data.encoding.ColumnFeatures;
import frost.data.encoding.SparseFeatures;
import frost.data.table.TrainingTable;
import frost.model.gate.Partition.Axis;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.IndexRange;
import frost.proto.v1.Schema;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A site's columns, found and coded as the job's schema has them. */
public final class SchemaColumns {
  private final List<Column> columns;
  private final ColumnNames names;
  private final int rows;
  private final boolean caseSensitive;
  private final TrainingTable table;

  /** The rows in which a LIBSVM feature is not zero, and its values there. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Entries(int[] rows, double[] values) {}

  public SchemaColumns(TrainingTable table) {
    this.table = table;
    columns = table.features() instanceof ColumnFeatures own ? own.columns() : List.of();
    names = new ColumnNames(columns.stream().map(Column::name).toList());
    rows = table.size();
    caseSensitive = table.options().getCaseSensitive();
  }

  /** NaN is a gap, as is every row if the site has no such column of numbers. */
  public double[] numbers(EncodedColumn wanted) {
    for (int position : names.all(wanted.getName())) {
      if (columns.get(position) instanceof Column.Numeric numeric) return numeric.values();
    }
    double[] gaps = new double[rows];
    Arrays.fill(gaps, Double.NaN);
    return gaps;
  }

  /**
   * Positions among the wanted categories, likewise with -1 for a gap. A value that has none of
   * their names is {@link StudyLimits#UNNAMED} if that is among them, and otherwise a gap.
   */
  public int[] codes(EncodedColumn wanted) {
    int[] codes = new int[rows];
    Arrays.fill(codes, -1);
    for (int position : names.all(wanted.getName())) {
      if (!(columns.get(position) instanceof Column.Categorical text)) continue;
      int[] places = text.positions(text.levels(), wanted.getCategoriesList(), caseSensitive);
      int unnamed = wanted.getCategoriesList().indexOf(StudyLimits.UNNAMED);
      Arrays.setAll(places, level -> places[level] < 0 ? unnamed : places[level]);
      Arrays.setAll(codes, row -> text.missing(row) ? -1 : places[text.codes()[row]]);
    }
    return codes;
  }

  /** For categories, or their combinations. Only --levels can bring a name that has no rows. */
  public Axis axis(List<String> categories) {
    Axis axis = Axis.plain();
    for (int k = 0; k < categories.size(); k++) {
      if (categories.get(k).contains(StudyLimits.UNNAMED)) axis.unnamed().set(k);
      else axis.listed().set(k, table.options().getLevelsCount() > 0);
    }
    return axis;
  }

  /** For each of the schema's features, if it is of LIBSVM data. */
  List<Entries> entries(Schema schema) {
    if (!schema.getLibsvm()) return List.of();
    Map<Integer, IntStream.Builder> found = new HashMap<>();
    SparseFeatures sparse =
        table.features() instanceof SparseFeatures own
            ? own
            : new SparseFeatures(
                new int[1], new int[0], new double[0], IndexRange.getDefaultInstance());
    int[] rowOf = new int[sparse.values().length];
    for (int row = 0; row < rows; row++) {
      for (int k = sparse.starts()[row]; k < sparse.starts()[row + 1]; k++) {
        rowOf[k] = row;
        if (sparse.values()[k] != 0)
          found.computeIfAbsent(sparse.indices()[k], index -> IntStream.builder()).add(k);
      }
    }
    return schema.getFeaturesList().stream()
        .map(
            name ->
                found.getOrDefault(Integer.parseInt(name), IntStream.builder()).build().toArray())
        .map(
            places ->
                new Entries(
                    Arrays.stream(places).map(k -> rowOf[k]).toArray(),
                    Arrays.stream(places).mapToDouble(k -> sparse.values()[k]).toArray()))
        .toList();
  }

  /** The schema of a job with this site alone, with every name. It never leaves the site. */
  Schema alone() {
    Schema scored = table.options().getStudy().getScore().getModel();
    Schema.Builder schema =
        Schema.newBuilder()
            .setModel(table.options().getModel())
            .setLabel(table.label().name())
            .setFormula(table.options().getFormula() + scored.getFormula())
            .addAllTerms(table.describe().getTermsList())
            .addAllTerms(scored.getTermsList());
    for (Column column : columns)
      schema
          .addColumnsBuilder()
          .setName(column.name())
          .addAllCategories(column instanceof Column.Categorical text ? text.levels() : List.of());
    if (table.label() instanceof Column.Categorical classes) schema.addAllClasses(classes.levels());
    if (table.features() instanceof SparseFeatures sparse)
      schema
          .setLibsvm(true)
          .addAllFeatures(
              Arrays.stream(sparse.indices())
                  .distinct()
                  .sorted()
                  .mapToObj(Integer::toString)
                  .toList());
    return schema.build();
  }
}
