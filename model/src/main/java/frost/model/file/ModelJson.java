package frost.model.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.core.Model;
import frost.data.formula.Formula;
import frost.model.family.Families;
import frost.model.family.ModelSpec;
import frost.model.inference.FitEvidence;
import frost.proto.v1.ColumnMarks;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the content of model.json. {@link SavedModel} reads it back. */
public final class ModelJson {
  static final int PLAIN_FORMAT = 1;

  /**
   * Has a formula, verbatim codes or one column's missing marks, which a reader of format 1 would
   * pass over.
   */
  static final int ANALYSIS_FORMAT = 2;

  /** Has a formula that a reader of format 2 would refuse, or compute other values from. */
  static final int STUDY_FORMAT = 3;

  /** Has a formula with a start, or one that compares with a date or with empty quotes. */
  static final int NEWEST_FORMAT = 4;

  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private ModelJson() {}

  /**
   * The model, with all that a prediction needs.
   *
   * @param x for each class, its coefficients and then its intercept
   * @param uncertainty null for a fit that allows no inference
   */
  public static ObjectNode toJson(
      Schema schema,
      ReadOptions options,
      double[] x,
      boolean converged,
      Penalty penalty,
      @Nullable FitEvidence uncertainty) {
    ObjectNode json =
        JSON.objectNode()
            .put("format", format(schema, options))
            .put("model", schema.getModel())
            .put("converged", converged)
            .put("l2", penalty.l2());
    if (penalty.l1() > 0) json.put("l1", penalty.l1());
    if (!penalty.bounds().isEmpty()) json.put("bounds", penalty.bounds());
    if (!schema.getFormula().isEmpty()) json.put("formula", schema.getFormula());
    if (!options.getSubset().isEmpty()) json.put("subset", options.getSubset());
    json.set("features", texts(schema.getFeaturesList()));
    ArrayNode coefficients = json.putArray("coefficients");
    ArrayNode intercepts = json.putArray("intercepts");
    json.set("classes", texts(schema.getClassesList()));
    boolean custom = schema.getModel().equals(Model.CUSTOM);
    int features = schema.getFeaturesCount();
    // Adding zero turns -0 into 0.
    for (int at = 0; at < x.length; ) {
      ArrayNode row = coefficients.addArray();
      for (int j = 0; j < features; j++) row.add(finite(x[at++] + 0.0));
      if (!custom && !schema.getNoIntercept()) intercepts.add(finite(x[at++]));
    }
    if (custom) return json;
    if (schema.getPositiveCount() > 0) json.set("positive", texts(schema.getPositiveList()));
    if (uncertainty != null)
      InferenceJson.addTo(json, ModelSpec.of(schema), penalty, x, uncertainty);
    json.set("input", input(schema, options));
    return json;
  }

  /** JSON has no NaN or infinity, so they become null. */
  static JsonNode finite(double number) {
    return Double.isFinite(number) ? JSON.numberNode(number) : JSON.nullNode();
  }

  private static int format(Schema schema, ReadOptions options) {
    if (schema.getFormula().isEmpty())
      return options.getCodesCount() + options.getColumnNaCount() == 0
          ? PLAIN_FORMAT
          : ANALYSIS_FORMAT;
    Formula formula = Formula.parse(schema.getFormula(), Families.named(schema.getModel()).label());
    if (formula.hasStart() || formula.comparesDatesOrGaps()) return NEWEST_FORMAT;
    return formula.isBeyondSecondRelease() ? STUDY_FORMAT : ANALYSIS_FORMAT;
  }

  private static ObjectNode input(Schema schema, ReadOptions options) {
    ObjectNode input = JSON.objectNode().put("kind", schema.getLibsvm() ? "libsvm" : "table");
    if (!schema.getLibsvm()) {
      input.put("label", schema.getLabel());
      if (!options.getWeight().isEmpty()) input.put("weight", options.getWeight());
      if (schema.getHeaderlessWidth() > 0)
        input.put("headerless_width", schema.getHeaderlessWidth());
      ArrayNode columns = input.putArray("columns");
      for (EncodedColumn column : schema.getColumnsList()) {
        ObjectNode entry = columns.addObject().put("name", column.getName());
        if (column.getCategoriesCount() > 0)
          entry.set("categories", texts(column.getCategoriesList()));
        if (column.getComputed()) entry.put("computed", true);
        if (!column.getStem().isEmpty()) entry.put("stem", column.getStem());
      }
      if (!schema.getFormula().isEmpty()) addTerms(input.putArray("terms"), schema);
      if (options.getCodesCount() > 0) input.set("codes", texts(options.getCodesList()));
      for (ColumnMarks marks : options.getColumnNaList())
        input
            .withArrayProperty("column_na")
            .addObject()
            .put("column", marks.getColumn())
            .set("marks", texts(marks.getMarksList()));
    }
    if (options.getNaCount() > 0) input.set("na", texts(options.getNaList()));
    if (options.getCaseSensitive()) input.put("case_sensitive", true);
    return input;
  }

  private static void addTerms(ArrayNode terms, Schema schema) {
    for (Term term : schema.getTermsList()) {
      ArrayNode parts = terms.addArray();
      for (int i = 0; i < term.getColumnsCount(); i++)
        parts.addObject().put("column", term.getColumns(i)).put("complete", term.getComplete(i));
    }
  }

  private static ArrayNode texts(List<String> texts) {
    ArrayNode array = JSON.arrayNode(texts.size());
    for (String text : texts) array.add(text);
    return array;
  }
}
