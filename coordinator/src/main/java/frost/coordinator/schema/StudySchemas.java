package frost.coordinator.schema;

import frost.core.BadInputException;
import frost.data.FormulaFacts;
import frost.data.LabelKind;
import frost.data.StudyLimits;
import frost.data.Text;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.Description;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Schema;
import frost.proto.v1.Study;
import frost.proto.v1.Thresholds;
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
  static Schema described(
      Study.Describe wanted, SortedMap<String, Description> sites, Thresholds gate) {
    sites.values().forEach(StudySchemas::refuseChanged);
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
                new Key(name, !groups && !Columns.holdsCategories(column)), key -> new Union())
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
        (key, categories) -> {
          EncodedColumn.Builder column =
              schema.addColumnsBuilder().setName(key.name).addAllCategories(categories.sorted());
          if (!key.numeric) addUnnamed(column, gate);
        });
    int groups = wanted.getBy().isEmpty() ? 0 : schema.getColumns(0).getCategoriesCount();
    checkGroups(groups - (ListedLevels.hidesNames(gate) ? 1 : 0), "--by");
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

  /** An agent of 0.3.0 with limits has hidden rare names, or dropped rows, before any sum. */
  private static void refuseChanged(Description site) {
    // The parts of one file are read by this release, and only the first has the warnings.
    if (site.getCoding().getDealt()) return;
    String warnings = String.join("\n", site.getWarningsList());
    boolean renamed =
        site.getColumnsList().stream()
            .filter(
                column ->
                    !warnings.contains("no figures for " + Text.quote(column.getName().getText())))
            .flatMap(column -> column.getCategoriesList().stream())
            .anyMatch(category -> category.getText().equals(StudyLimits.UNNAMED));
    if (renamed || warnings.contains("dropped a few rows with a missing value"))
      throw new BadInputException(StudyLimits.CHANGED_FIGURES);
  }

  /** The last category holds the rows whose own no site names. */
  private static void addUnnamed(EncodedColumn.Builder column, Thresholds gate) {
    if (ListedLevels.hidesNames(gate) && !column.getCategoriesList().contains(StudyLimits.UNNAMED))
      column.addCategories(StudyLimits.UNNAMED);
  }

  /** For --survival, once the formula's columns are merged. */
  static void settleCurves(Description first, Schema.Builder schema) {
    int grouping =
        schema.getColumnsCount()
            - FormulaFacts.of(schema.getFormula(), LabelKind.SURVIVAL).strata();
    double groups = 1;
    double cells = 1;
    for (int j = 0; j < schema.getColumnsCount(); j++) {
      EncodedColumn.Builder column = schema.getColumnsBuilder(j);
      if (!Columns.holdsCategories(first.getColumns(j)))
        throw new BadInputException(
            "--survival compares groups, but "
                + Text.quote(column.getName())
                + " holds numbers. Write factor() around it, or make groups with cut().");
      if (j < grouping) groups *= Math.max(1, column.getCategoriesCount());
      addUnnamed(column, schema.getGate());
      cells *= column.getCategoriesCount();
    }
    checkGroups(groups, "--survival");
    if (cells > StudyLimits.STRATA_CELLS)
      throw new BadInputException(
          "--survival makes more than %d combinations of a group and a stratum, which is the limit. Use broader strata."
              .formatted(StudyLimits.STRATA_CELLS));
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
