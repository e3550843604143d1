package frost.coordinator.schema;

import frost.core.BadInputException;
import frost.data.StudyLimits;
import frost.data.Text;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Schema;
import frost.proto.v1.SchemaOrBuilder;
import frost.proto.v1.Study;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;

/** Settles the columns for the steps of a study, which have no features. */
final class StudySchemas {
  private StudySchemas() {}

  /**
   * For --describe: each column that any site has, once as numbers and once as categories if the
   * sites differ in that. The column of --by comes first, as it does at each site.
   */
  static Schema described(Study.Describe wanted, SortedMap<String, Description> sites) {
    record Key(String name, boolean numeric) {}
    Map<String, String> names = new HashMap<>();
    Map<Key, Union> columns = new LinkedHashMap<>();
    for (Description site : sites.values()) {
      for (int j = 0; j < site.getColumnsCount(); j++) {
        ColumnOutline column = site.getColumns(j);
        String name =
            names.computeIfAbsent(Union.key(column.getName()), key -> column.getName().getText());
        boolean groups = j == 0 && !wanted.getBy().isEmpty();
        columns
            .computeIfAbsent(
                new Key(name, !groups && column.getCategoriesCount() == 0), key -> new Union())
            .add(column.getCategoriesList());
      }
    }
    for (String name : wanted.getColumnsList()) {
      if (!name.equals(".")
          && sites.values().stream().allMatch(site -> site.getUnmatchedList().contains(name)))
        throw new BadInputException(
            "--describe names "
                + Text.quote(name)
                + ", which no site has as a column. '--describe .' shows all that they have.");
    }
    if (columns.isEmpty())
      throw new BadInputException(
          "No site offers a column to describe. Check --ignore, and the sites' --columns.");
    Schema.Builder schema = Schema.newBuilder();
    columns.forEach(
        (key, categories) ->
            schema.addColumnsBuilder().setName(key.name).addAllCategories(categories.sorted()));
    int groups = wanted.getBy().isEmpty() ? 0 : schema.getColumns(0).getCategoriesCount();
    checkGroups(groups, "--by");
    // Beside its categories, a column takes at most six counts in a sum.
    long counts =
        (groups + 1L)
            * schema.getColumnsList().stream()
                .mapToLong(column -> column.getCategoriesCount() + 6)
                .sum();
    if (counts > StudyLimits.COUNTS)
      throw new BadInputException(
          "The description would have too many lines. Describe fewer columns, or use fewer"
              + " groups.");
    return schema.build();
  }

  /** For --survival, once the formula's columns are merged. */
  static void checkCurves(SchemaOrBuilder schema) {
    double groups = 1;
    for (EncodedColumn column : schema.getColumnsList()) {
      if (column.getCategoriesCount() == 0)
        throw new BadInputException(
            "--survival compares groups, but "
                + Text.quote(column.getName())
                + " holds numbers. Write factor() around it, or make groups with cut().");
      groups *= column.getCategoriesCount();
    }
    checkGroups(groups, "--survival");
  }

  private static void checkGroups(double groups, String flag) {
    if (groups > StudyLimits.GROUPS)
      throw new BadInputException(
          flag
              + " makes more than "
              + StudyLimits.GROUPS
              + " groups, which is the limit. Use broader ones.");
  }
}
