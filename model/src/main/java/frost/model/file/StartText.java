package frost.model.file;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.core.BadInputException;
import frost.core.Numbers;
import frost.model.family.ModelSpec;
import frost.model.family.StartingPoint;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what --start is given. */
public final class StartText {
  private StartText() {}

  /** Whether a flag's value looks like numbers, rather than a file's name. */
  public static boolean isNumbers(String text) {
    return text.matches("[\\s\\[]*[-+]?\\.?[0-9][-+0-9.eE,\\s\\]]*");
  }

  /** Whether it is the text of a model.json, as a job file may hold in place of a file's name. */
  public static boolean isModel(String text) {
    return text.strip().matches("(?s)\\{\\s*\".*");
  }

  /**
   * From the text of a model.json, or from numbers set apart by commas, spaces or line ends.
   *
   * @param source what messages call it
   */
  public static StartingPoint parse(String text, String source) {
    if (text.strip().startsWith("{")) return Fitted.parse(text, source);
    List<Double> numbers = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      String line = lines.get(k).replaceFirst("#.*", "").replaceAll("[\\[\\]\"]", " ").strip();
      String where = source + (lines.size() > 1 ? ", line " + (k + 1) : "") + ": an entry";
      for (String word : line.split("\\s*,\\s*|\\s+", -1)) {
        if (!word.isEmpty()) numbers.add(Numbers.parse(word, where));
      }
    }
    return new StartingPoint.Listed(
        numbers.stream().mapToDouble(Double::doubleValue).toArray(), source);
  }

  /**
   * An earlier fit. Features and classes are matched by name, and those that it lacks start at
   * zero.
   */
  private record Fitted(JsonNode json, String source) implements StartingPoint {
    private static Fitted parse(String text, String source) {
      JsonNode json;
      try {
        json =
            new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(text);
      } catch (JsonProcessingException e) {
        throw unfit(source, "it is not valid JSON");
      }
      if (json.path("format").asInt() > ModelJson.NEWEST_FORMAT)
        throw unfit(source, "it is of a newer Frost");
      if (!json.path("features").isArray() || json.path("coefficients").isEmpty())
        throw unfit(source, "it has no 'features' or no 'coefficients'");
      return new Fitted(json, source);
    }

    @Override
    public String content() {
      ObjectNode used = JsonNodeFactory.instance.objectNode();
      for (String key : List.of("features", "classes")) {
        ArrayNode names = used.putArray(key);
        json.path(key).forEach(name -> names.add(name.asText()));
      }
      for (String key : List.of("coefficients", "intercepts"))
        used.set(key, json.has(key) ? plain(json.get(key)) : used.arrayNode());
      return used.toString();
    }

    /** With one spelling for each number. */
    private static JsonNode plain(JsonNode node) {
      if (node.isNumber()) return JsonNodeFactory.instance.numberNode(node.asDouble());
      if (!node.isArray()) return node;
      ArrayNode entries = JsonNodeFactory.instance.arrayNode();
      node.forEach(entry -> entries.add(plain(entry)));
      return entries;
    }

    @Override
    public double[] placed(Schema schema) {
      boolean model = ModelSpec.describes(schema);
      int scores = model ? ModelSpec.of(schema).scores() : 1;
      int features = schema.getFeaturesCount();
      int width = model ? ModelSpec.of(schema).width() : features;
      if ((scores > 1) != (json.path("coefficients").size() > 1))
        throw unfit(source, "only one of the two models has coefficients for each class");
      Map<String, Integer> columns = places(json.path("features"));
      if (features > 0
          && !columns.isEmpty()
          && schema.getFeaturesList().stream().noneMatch(columns::containsKey))
        throw unfit(source, "it has none of this job's features");
      Map<String, Integer> classes = places(json.path("classes"));
      double[] x = new double[scores * width];
      for (int k = 0; k < scores; k++) {
        Integer row = scores == 1 ? Integer.valueOf(0) : classes.get(schema.getClasses(k));
        if (row == null) continue;
        for (int j = 0; j < features; j++) {
          Integer column = columns.get(schema.getFeatures(j));
          if (column != null)
            x[k * width + j] = number(json.path("coefficients").path(row).path(column));
        }
        if (width > features && !json.path("intercepts").isEmpty())
          x[k * width + features] = number(json.path("intercepts").path(row));
      }
      return x;
    }

    private double number(JsonNode entry) {
      if (!entry.isNumber() || !Double.isFinite(entry.asDouble()))
        throw unfit(source, "a coefficient is missing or not finite");
      return entry.asDouble();
    }

    private static Map<String, Integer> places(JsonNode names) {
      Map<String, Integer> places = new HashMap<>();
      for (int k = 0; k < names.size(); k++) places.put(names.path(k).asText(), k);
      return places;
    }

    private static BadInputException unfit(String source, String why) {
      return new BadInputException(
          source
              + " cannot serve as a start: "
              + why
              + ". Give the model.json of a like fit, or numbers.");
    }
  }
}
