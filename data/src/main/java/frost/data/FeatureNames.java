package frost.data;

import frost.proto.v1.EncodedColumn;
import frost.proto.v1.SchemaOrBuilder;
import frost.proto.v1.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The order and the names of the features that a table's columns become. */
public final class FeatureNames {
  private FeatureNames() {}

  /** The formula's terms or, without one, a term for each column. */
  public static List<Term> terms(SchemaOrBuilder schema) {
    if (!schema.getFormula().isEmpty()) return schema.getTermsList();
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < schema.getColumnsCount(); j++)
      terms.add(Term.newBuilder().addColumns(j).addComplete(false).build());
    return terms;
  }

  /** The number of features, which can be far too large to list. */
  public static double count(SchemaOrBuilder schema) {
    double count = 0;
    for (Term term : terms(schema)) {
      double product = 1;
      for (int i = 0; i < term.getColumnsCount(); i++)
        product *= width(schema.getColumns(term.getColumns(i)), term.getComplete(i));
      count += product;
    }
    return count;
  }

  /** How many features one column of a term contributes. */
  public static int width(EncodedColumn column, boolean complete) {
    return column.getCategoriesCount() == 0 ? 1 : column.getCategoriesCount() - (complete ? 0 : 1);
  }

  /** Such as age, log(dose), race=2 and wool=B:tension=H. */
  public static List<String> of(SchemaOrBuilder schema) {
    List<String> features = new ArrayList<>();
    for (Term term : terms(schema)) {
      List<String> names = parts(schema.getColumns(term.getColumns(0)), term.getComplete(0));
      for (int i = 1; i < term.getColumnsCount(); i++) {
        List<String> longer = new ArrayList<>();
        for (String part : parts(schema.getColumns(term.getColumns(i)), term.getComplete(i))) {
          for (String start : names) longer.add(start + ":" + part);
        }
        names = longer;
      }
      features.addAll(names);
    }
    return features;
  }

  /** The positions of each term's features, by the term's name. A spline is one term. */
  public static Map<String, List<Integer>> byTerm(SchemaOrBuilder schema) {
    Map<String, List<Integer>> positions = new LinkedHashMap<>();
    int feature = 0;
    for (Term term : terms(schema)) {
      List<String> names = new ArrayList<>();
      int count = 1;
      for (int i = 0; i < term.getColumnsCount(); i++) {
        EncodedColumn column = schema.getColumns(term.getColumns(i));
        // A spline's feature has its number after the call.
        names.add(
            column.getComputed() ? stem(column).replaceFirst("(?<=\\))\\d+$", "") : stem(column));
        count *= width(column, term.getComplete(i));
      }
      List<Integer> own =
          positions.computeIfAbsent(String.join(":", names), name -> new ArrayList<>());
      while (count-- > 0) own.add(feature++);
    }
    return positions;
  }

  /** What a column's features are named after. */
  public static String stem(EncodedColumn column) {
    return column.getStem().isEmpty() ? column.getName() : column.getStem();
  }

  private static List<String> parts(EncodedColumn column, boolean complete) {
    if (column.getCategoriesCount() == 0) return List.of(stem(column));
    List<String> parts = new ArrayList<>();
    for (int k = complete ? 0 : 1; k < column.getCategoriesCount(); k++)
      parts.add(stem(column) + "=" + column.getCategories(k));
    return parts;
  }
}
