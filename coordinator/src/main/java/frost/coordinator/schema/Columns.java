package frost.coordinator.schema;

import static frost.data.Text.list;
import static frost.data.Text.quote;
import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.data.FeatureNames;
import frost.proto.v1.ColumnOutline;
import frost.proto.v1.ColumnOutlineOrBuilder;
import frost.proto.v1.Description;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Schema;
import frost.proto.v1.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** Matches the columns of the sites' tables by name. The first site gives their order. */
final class Columns {
  private Columns() {}

  static void merge(SortedMap<String, Description> sites, String leaveOut, Schema.Builder schema) {
    String firstName = sites.firstKey();
    Description first = requireNonNull(sites.get(firstName));
    Map<String, ColumnOutline> reference = byKey(first);
    Map<String, Union> categories = new HashMap<>();

    for (Map.Entry<String, Description> site : sites.entrySet()) {
      checkShape(firstName, first, site.getKey(), site.getValue());
      Map<String, ColumnOutline> own = byKey(site.getValue());
      checkNames(firstName, reference, site.getKey(), own, leaveOut);
      for (Map.Entry<String, ColumnOutline> column : own.entrySet()) {
        checkKind(
            firstName,
            requireNonNull(reference.get(column.getKey())),
            site.getKey(),
            column.getValue(),
            leaveOut);
        categories
            .computeIfAbsent(column.getKey(), key -> new Union())
            .add(column.getValue().getCategoriesList());
      }
    }
    schema.setLabel(first.getLabel().getText()).setHeaderlessWidth(first.getHeaderlessWidth());
    schema.addAllTerms(first.getTermsList()).setNoIntercept(first.getNoIntercept());
    for (Map.Entry<String, ColumnOutline> column : reference.entrySet()) {
      String name = column.getValue().getName().getText();
      List<String> values = requireNonNull(categories.get(column.getKey())).sorted();
      List<String> order = column.getValue().getOrderList();
      if (!order.isEmpty()) values.sort(Comparator.comparingInt(order::indexOf));
      schema.addColumns(
          EncodedColumn.newBuilder()
              .setName(name)
              .addAllCategories(values)
              .setComputed(column.getValue().getComputed())
              .setStem(column.getValue().getStem()));
    }
  }

  static boolean holdsCategories(ColumnOutlineOrBuilder column) {
    return column.getCategorical() || column.getCategoriesCount() > 0;
  }

  /** Refuses a merged column that has too few categories to compare. */
  static void checkCategories(Description first, Schema.Builder schema) {
    int least = schema.getFormula().isEmpty() ? 1 : 2;
    List<String> unnamed = new ArrayList<>();
    for (int j = 0; j < schema.getColumnsCount(); j++) {
      EncodedColumn column = schema.getColumns(j);
      if (!holdsCategories(first.getColumns(j)) || column.getCategoriesCount() >= least) continue;
      unnamed.add(column.getName());
      if (schema.getGate().getMinPooled() == 0)
        throw new BadInputException(
            quote(column.getName())
                + " has only one category, "
                + list(column.getCategoriesList())
                + ", at all sites together, so there is nothing to compare. Leave it out of the"
                + " formula, or check its spelling. Rows with an empty cell were dropped; if that"
                + " means no, write is.na() around the column.");
    }
    if (!unnamed.isEmpty()) throw ListedLevels.tooFewNamed("categories of " + list(unnamed));
  }

  /** Once the order of each column's categories is final. */
  static void nameFeatures(Schema.Builder schema) {
    double count = FeatureNames.count(schema);
    if (count > Limits.FEATURES) throw Schemas.tooMany((long) count, "features", Limits.FEATURES);
    if (count == 0 && schema.getNoIntercept())
      throw new BadInputException("--formula leaves nothing to fit. Add a term.");
    Set<String> features = new LinkedHashSet<>();
    for (String feature : FeatureNames.of(schema)) add(feature, features);
    schema.addAllFeatures(features);
  }

  private static void add(String feature, Set<String> features) {
    if (!features.add(feature)) {
      throw new BadInputException(
          "Two columns both give a feature called "
              + quote(feature)
              + ". Rename one, or leave it out.");
    }
  }

  private static void checkShape(
      String firstName, Description first, String name, Description site) {
    if (first.getHeaderlessWidth() != site.getHeaderlessWidth()) {
      throw new BadInputException(
          "Site %s has %s, but site %s has %s. Give every file a header, or all the same columns in the same order."
              .formatted(quote(firstName), shape(first), quote(name), shape(site)));
    }
    if (!Union.key(first.getLabel()).equals(Union.key(site.getLabel()))) {
      throw new BadInputException(
          "The label is column %s at site %s, but %s at site %s. Give it one name, and pass that to --label."
              .formatted(
                  quote(first.getLabel().getText()),
                  quote(firstName),
                  quote(site.getLabel().getText()),
                  quote(name)));
    }
  }

  private static String shape(Description site) {
    return site.getHeaderlessWidth() == 0
        ? "a header"
        : site.getHeaderlessWidth() + " columns and no header";
  }

  private static void checkNames(
      String firstName,
      Map<String, ColumnOutline> first,
      String name,
      Map<String, ColumnOutline> site,
      String leaveOut) {
    if (first.keySet().equals(site.keySet())) return;
    throw new BadInputException(
        lacks(name, site, firstName, first)
            + lacks(firstName, first, name, site)
            + "Give the columns the same names at every site, or leave them "
            + leaveOut
            + ".");
  }

  private static String lacks(
      String name,
      Map<String, ColumnOutline> site,
      String otherName,
      Map<String, ColumnOutline> other) {
    List<String> absent = new ArrayList<>();
    other.forEach(
        (key, column) -> {
          if (!site.containsKey(key)) absent.add(column.getName().getText());
        });
    if (absent.isEmpty()) return "";
    return "Site %s lacks %s %s, which site %s has. "
        .formatted(
            quote(name), absent.size() == 1 ? "column" : "columns", list(absent), quote(otherName));
  }

  private static void checkKind(
      String firstName, ColumnOutline first, String name, ColumnOutline column, String leaveOut) {
    boolean numeric = !holdsCategories(first);
    if (numeric != holdsCategories(column)) return;
    throw new BadInputException(
        "Column %s holds numbers at site %s, but text at site %s. Write it the same way at both, name it in --categorical, or leave it %s."
            .formatted(
                quote(first.getName().getText()),
                quote(numeric ? firstName : name),
                quote(numeric ? name : firstName),
                leaveOut));
  }

  private static Map<String, ColumnOutline> byKey(Description site) {
    Map<String, ColumnOutline> columns = new LinkedHashMap<>();
    for (ColumnOutline column : site.getColumnsList()) {
      Spelling name = column.getName();
      if (columns.put(Union.key(name), column) != null)
        throw new BadInputException(
            "Column "
                + quote(name.getText())
                + " differs from another only in the kind of dash or apostrophe. Rename one, or"
                + " leave it out.");
    }
    return columns;
  }
}
