package frost.coordinator.schema;

import frost.data.FeatureNames;
import frost.data.LabelKind;
import frost.data.Text;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts categories in the order that a data frame gives them. A frame's columns and categories need
 * not be in the model, so those that are not are passed over.
 */
final class CategoryOrder {
  private CategoryOrder() {}

  static void apply(ReadOptions options, LabelKind kind, Schema.Builder schema) {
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
