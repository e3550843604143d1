package frost.data.encoding;

import frost.core.BadInputException;
import frost.core.objective.Rows;
import frost.data.ColumnNames;
import frost.data.FeatureNames;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.column.IncompleteRows;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Schema;
import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The feature columns of a table. */
public record ColumnFeatures(List<Column> columns) implements Features {
  @Override
  public ColumnFeatures select(int[] rows) {
    return new ColumnFeatures(columns.stream().map(column -> column.select(rows)).toList());
  }

  @Override
  public void findGaps(IncompleteRows gaps) {
    for (Column column : columns) gaps.note(column);
  }

  @Override
  public void outline(Description.Builder description, boolean caseSensitive) {
    ColumnNames index = new ColumnNames(names());
    for (int position = 0; position < columns.size(); position++) {
      Column column = columns.get(position);
      // A formula has begun the outline of each of its variables.
      ColumnOutline.Builder outline =
          position < description.getColumnsCount()
              ? description.getColumnsBuilder(position)
              : description.addColumnsBuilder();
      outline.setName(index.spelling(column.name()));
      if (column instanceof Column.Categorical text)
        outline.addAllCategories(text.spellings(caseSensitive));
    }
  }

  @Override
  public Rows encode(Schema schema, int rows, boolean caseSensitive, Consumer<String> unseen) {
    ColumnNames index = new ColumnNames(names());
    Column[] ordered = new Column[schema.getColumnsCount()];
    int[][] categories = new int[ordered.length][];
    for (int j = 0; j < ordered.length; j++) {
      ordered[j] = matching(schema.getColumns(j), index);
      if (ordered[j] instanceof Column.Categorical text)
        categories[j] = categories(text, schema.getColumns(j), caseSensitive, unseen);
    }
    List<Term> terms = FeatureNames.terms(schema);
    TermEncoder[] encoders = new TermEncoder[terms.size()];
    int width = 0;
    long entries = 0;
    for (int t = 0; t < encoders.length; t++) {
      encoders[t] = new TermEncoder(terms.get(t), schema, width, ordered, categories);
      width += encoders[t].width();
      entries += encoders[t].nonZeros(rows);
    }
    RowsBuilder matrix = new RowsBuilder(rows, width, entries);
    for (int row = 0; row < rows; row++) addRow(row, encoders, matrix);
    return matrix.build();
  }

  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Column column : columns) names.add(column.name());
    return names;
  }

  private static void addRow(int row, TermEncoder[] encoders, RowsBuilder matrix) {
    for (TermEncoder term : encoders) matrix.add(term.feature(row), term.value(row));
    matrix.endRow();
  }

  private Column matching(EncodedColumn wanted, ColumnNames index) {
    List<Integer> found = index.all(wanted.getName());
    if (found.size() == 1) {
      Column column = columns.get(found.get(0));
      if (column instanceof Column.Categorical == wanted.getCategoriesCount() > 0) return column;
    }
    throw new BadInputException(
        "This site's data does not have column "
            + Text.quote(wanted.getName())
            + " as the job knows it. Start the job again with the files as they are now.");
  }

  /** The position of each level among the schema's categories. */
  private static int[] categories(
      Column.Categorical column,
      EncodedColumn wanted,
      boolean caseSensitive,
      Consumer<String> unseen) {
    int[] targets = column.positions(column.levels(), wanted.getCategoriesList(), caseSensitive);
    int strangers = 0;
    for (int code : column.codes()) strangers += targets[code] < 0 ? 1 : 0;
    if (strangers > 0) {
      unseen.accept(
          "column "
              + Text.quote(column.name())
              + " has a category that the fit never saw in "
              + Text.count(strangers, "row")
              + ". It counts as the column's reference category.");
    }
    for (int code = 0; code < targets.length; code++) {
      targets[code] = Math.max(targets[code], 0);
    }
    return targets;
  }
}
