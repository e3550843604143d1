package frost.cli.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model's coefficients as the report's table: a row for each term, a column for each class. */
final class Terms {
  static final int MOST_TERMS = 2_000;
  private static final int MOST_NUMBERS = 20_000;

  private Terms() {}

  /** Of a model too large for a page, the terms of largest magnitude, largest first. */
  static ObjectNode of(JsonNode model) {
    JsonNode features = model.get("features");
    JsonNode coefficients = model.get("coefficients");
    ObjectNode table = JsonNodeFactory.instance.objectNode().put("features", features.size());
    for (String key : List.of("model", "converged", "classes", "positive", "statistic"))
      table.set(key, model.get(key));
    table.set("label", model.path("input").get("label"));
    ArrayNode terms = table.putArray("terms");
    if (!model.get("intercepts").isEmpty()) {
      ObjectNode term = terms.addObject().put("name", "(intercept)").put("intercept", true);
      term.set("values", model.get("intercepts"));
      addInference(term, model, features.size());
    }
    for (int j : chosen(coefficients, features.size())) {
      ObjectNode term = terms.addObject().put("name", features.get(j).asText());
      ArrayNode values = term.putArray("values");
      for (JsonNode row : coefficients) values.add(row.get(j));
      addInference(term, model, j);
    }
    return table;
  }

  private static List<Integer> chosen(JsonNode coefficients, int features) {
    int most = Math.min(MOST_TERMS, MOST_NUMBERS / Math.max(1, coefficients.size()));
    Stream<Integer> all = IntStream.range(0, features).boxed();
    if (features <= most) return all.toList();
    double[] sizes = new double[features];
    for (JsonNode row : coefficients)
      Arrays.setAll(sizes, j -> Math.max(sizes[j], Math.abs(row.get(j).asDouble())));
    return all.sorted(Comparator.comparingDouble(j -> -sizes[j])).limit(most).toList();
  }

  private static void addInference(ObjectNode term, JsonNode model, int j) {
    if (!model.has("confidence_intervals")) return;
    term.set("error", model.get("standard_errors").get(0).get(j));
    term.set("p", model.get("p_values").get(0).get(j));
    term.set("interval", model.get("confidence_intervals").get(0).get(j));
  }
}
