package frost.coordinator.schema;

import static frost.data.Text.list;
import static frost.data.Text.quote;

import frost.core.BadInputException;
import frost.data.FeatureNames;
import frost.data.LabelKind;
import frost.data.Text;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Orders each column's categories. The first, which --reference can name, has no feature. */
final class CategoryOrder {
  private CategoryOrder() {}

  static void apply(ReadOptions options, LabelKind kind, Schema.Builder schema) {
    sortAsInFrame(options, kind, schema);
    Set<String> done = new HashSet<>();
    for (String reference : options.getReferenceList()) {
      String column = putFirst(reference, options.getCaseSensitive(), kind, schema);
      if (!done.add(column))
        throw new BadInputException(
            "--reference names " + quote(column) + " twice. Give it one category.");
    }
  }

  /** Returns the column. Its name and the value may hold an equals sign too, so each is tried. */
  private static String putFirst(
      String reference, boolean caseSensitive, LabelKind kind, Schema.Builder schema) {
    for (int at = reference.indexOf('='); at >= 0; at = reference.indexOf('=', at + 1)) {
      String name = reference.substring(0, at).strip();
      String value = reference.substring(at + 1).strip();
      List<EncodedColumn.Builder> columns = named(name, schema);
      for (EncodedColumn.Builder column : columns) {
        List<String> categories = new ArrayList<>(column.getCategoriesList());
        categories.add(0, categories.remove(position(value, categories, name, caseSensitive)));
        column.clearCategories().addAllCategories(categories);
      }
      if (!columns.isEmpty()) return columns.get(0).getName();
      if (kind == LabelKind.CLASS
          && Text.nameKey(name)
              .equals(Text.nameKey(schema.getLibsvm() ? "label" : schema.getLabel()))) {
        schema.setReferenceClass(
            schema.getClasses(position(value, schema.getClassesList(), name, caseSensitive)));
        return name;
      }
    }
    List<String> choices =
        schema.getColumnsList().stream()
            .filter(column -> column.getCategoriesCount() > 0)
            .map(FeatureNames::stem)
            .toList();
    throw new BadInputException(
        "--reference "
            + quote(reference)
            + " names no column of categories in the model. "
            + (choices.isEmpty() ? "" : "Choose from " + list(choices) + ". ")
            + "factor() or --categorical makes categories of numbers"
            + (kind.hasPositive() ? ", and --positive chooses a label's side." : "."));
  }

  /** The columns of categories with exactly that name or, failing that, a like one. */
  private static List<EncodedColumn.Builder> named(String name, Schema.Builder schema) {
    List<EncodedColumn.Builder> same = new ArrayList<>();
    List<EncodedColumn.Builder> like = new ArrayList<>();
    for (EncodedColumn.Builder column : schema.getColumnsBuilderList()) {
      if (column.getCategoriesCount() == 0) continue;
      List<String> names = List.of(column.getName(), column.getStem());
      if (names.contains(name)) same.add(column);
      else if (names.stream().map(Text::nameKey).anyMatch(Text.nameKey(name)::equals))
        like.add(column);
    }
    return same.isEmpty() ? like : same;
  }

  private static int position(
      String value, List<String> categories, String column, boolean caseSensitive) {
    int position = categories.indexOf(value);
    if (position < 0)
      position =
          categories.stream()
              .map(category -> Text.valueKey(category, caseSensitive))
              .toList()
              .indexOf(Text.valueKey(value, caseSensitive));
    if (position >= 0) return position;
    throw new BadInputException(
        "--reference names "
            + quote(value)
            + ", which no site has in "
            + quote(column)
            + ". Its categories are "
            + list(categories)
            + ".");
  }

  /** The order that a data frame gives them. What it has beyond the model is passed over. */
  private static void sortAsInFrame(ReadOptions options, LabelKind kind, Schema.Builder schema) {
    if (options.getOrderCount() == 0) return;
    Map<String, Integer> ranks = new HashMap<>();
    for (String entry : options.getOrderList()) ranks.putIfAbsent(Text.tidy(entry), ranks.size());
    for (EncodedColumn.Builder column : schema.getColumnsBuilderList()) {
      List<String> categories =
          sorted(FeatureNames.stem(column.build()), column.getCategoriesList(), ranks);
      column.clearCategories().addAllCategories(categories);
    }
    // The classes stay sorted, as model.json promises.
    List<String> classes = sorted(schema.getLabel(), schema.getClassesList(), ranks);
    if (classes.equals(schema.getClassesList())) return;
    if (kind == LabelKind.CLASS) schema.setReferenceClass(classes.get(0));
    else if (kind != LabelKind.SURVIVAL && options.getPositiveCount() == 0)
      schema.clearPositive().addPositive(classes.get(1));
  }

  private static List<String> sorted(String column, List<String> all, Map<String, Integer> ranks) {
    return all.stream()
        .sorted(
            Comparator.comparingInt(one -> ranks.getOrDefault(column + "=" + one, ranks.size())))
        .toList();
  }
}
