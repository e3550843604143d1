package frost.cli.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.findings.Sheet;
import frost.cli.internal.findings.TestSheets;
import frost.cli.internal.wording.Figures;
import frost.model.report.Estimate;
import frost.model.report.ModelNotes;
import java.util.List;
import java.util.stream.IntStream;

/** A model's coefficients as the report's table: a row for each term, a column for each class. */
final class TermTable {
  static final int MOST_TERMS = 2_000;
  private static final int MOST_NUMBERS = 20_000;

  private TermTable() {}

  /** Of a model too large for a page, the terms of largest magnitude, largest first. */
  static ObjectNode of(JsonNode model, int digits) {
    JsonNode features = model.get("features");
    JsonNode coefficients = model.get("coefficients");
    ObjectNode table = JsonNodeFactory.instance.objectNode().put("features", features.size());
    for (String key : List.of("model", "converged", "classes", "positive", "statistic", "ratio"))
      table.set(key, model.get(key));
    ModelNotes.of(model).forEach(table.putArray("notes")::add);
    TestSheets.of(model).stream().map(Sheet::page).forEach(table.putArray("tests")::add);
    ArrayNode terms = table.putArray("terms");
    if (model.has("confidence_intervals")) {
      for (List<Estimate> row : Estimate.of(model)) addTested(terms, row, features.size(), digits);
      return table;
    }
    if (!model.get("intercepts").isEmpty()) {
      ObjectNode term = terms.addObject().put("name", "(intercept)").put("intercept", true);
      for (JsonNode value : model.get("intercepts")) addValue(term, value.asDouble(), digits);
    }
    int most = Math.min(MOST_TERMS, MOST_NUMBERS / Math.max(1, coefficients.size()));
    for (int j :
        features.size() > most
            ? Estimate.largest(model, most)
            : IntStream.range(0, features.size()).boxed().toList()) {
      ObjectNode term = terms.addObject().put("name", features.get(j).asText());
      for (JsonNode row : coefficients) addValue(term, row.get(j).asDouble(), digits);
    }
    return table;
  }

  /** The number is for the picture, and its text for the cell. */
  private static void addValue(ObjectNode term, double value, int digits) {
    term.withArrayProperty("values").add(value);
    term.withArrayProperty("texts").add(Figures.number(value, digits));
  }

  /**
   * A fit with inference has too few parameters for any to be left out. The intercept goes first.
   */
  private static void addTested(ArrayNode terms, List<Estimate> row, int features, int digits) {
    int first = terms.size();
    for (Estimate one : row) {
      ObjectNode term =
          one.feature() == features
              ? terms.insertObject(first).put("intercept", true)
              : terms.addObject();
      Figures.Interval coefficient = Figures.coefficient(one, digits);
      Figures.Interval ratio = Figures.ratio(one);
      term.put("name", one.outcome().isEmpty() ? one.term() : one.outcome() + ": " + one.term())
          .put("interval_text", coefficient.low() + " to " + coefficient.high())
          .put("ratio", ratio.middle())
          .put("ratio_interval", ratio.low() + " to " + ratio.high())
          .put("error", Figures.number(one.error(), 4))
          .put("p", Figures.pValue(one.p()));
      term.putArray("texts").add(coefficient.middle());
      term.putArray("values").add(one.value());
      term.putArray("interval").add(Figures.finite(one.low())).add(Figures.finite(one.high()));
    }
  }
}
