package frost.model.report;

import com.fasterxml.jackson.databind.JsonNode;
import frost.core.Model;
import frost.data.LabelKind;
import frost.data.NumberSyntax;
import frost.data.Text;
import frost.model.family.Families;
import frost.model.inference.ChiSquared;
import frost.model.inference.Goodness;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The sentences without which a table of coefficients could be misread. */
public final class ModelNotes {
  /** More reference categories than this would bury the other notes. */
  private static final int LISTED_REFERENCES = 40;

  /** So would more tests than this, which take a line each. */
  private static final int LISTED_TESTS = 12;

  private ModelNotes() {}

  public static List<String> of(JsonNode model) {
    List<String> notes = new ArrayList<>();
    if (model.path("model").asText().equals(Model.CUSTOM)) return notes;
    boolean survival = Families.named(model.path("model").asText()).label() == LabelKind.SURVIVAL;
    if (model.has("formula"))
      notes.add("Formula: " + Text.printable(model.path("formula").asText(), 500));
    notes.add(penalty(model));
    if (model.has("bounds"))
      notes.add("Bounds: " + Text.printable(model.path("bounds").asText(), 500));
    if (model.has("positive")) notes.add(sides(model, survival));
    if (model.has("contrasts"))
      notes.add(
          "Each class is compared with "
              + Text.quote(model.path("contrasts").path("reference").asText())
              + ".");
    references(model.path("input")).ifPresent(notes::add);
    if (survival)
      notes.add(
          "Each site is a stratum: it has its own baseline hazard, which never leaves it. Rows are"
              + " compared only within their site.");
    if (model.has("errors")) notes.add(errors(model));
    notes.addAll(termTests(model.path("term_tests")));
    if (model.has("errors_withheld"))
      notes.add("No standard errors or tests are given. " + model.path("errors_withheld").asText());
    notes.addAll(hazardTests(model));
    if (model.has("deviance")) notes.add(goodness(model));
    return notes;
  }

  private static String penalty(JsonNode model) {
    List<String> penalties = new ArrayList<>();
    for (String key : List.of("l1", "l2")) {
      if (model.path(key).asDouble() > 0)
        penalties.add("--" + key + " " + NumberSyntax.spell(model.path(key).asDouble()));
    }
    return penalties.isEmpty()
        ? "Penalty: none (--l2 0)."
        : "Penalty: " + String.join(" and ", penalties) + ", which shrinks the coefficients.";
  }

  private static String sides(JsonNode model, boolean survival) {
    List<String> positive = texts(model.path("positive"));
    List<String> negative = texts(model.path("classes"));
    negative.removeAll(positive);
    return (survival ? "Status of an event: %s. Censored: %s." : "Positive: %s. Negative: %s.")
        .formatted(Text.list(positive), negative.isEmpty() ? "none" : Text.list(negative));
  }

  /** Of the columns whose first category has no feature of its own. */
  private static Optional<String> references(JsonNode input) {
    BitSet contrasted = new BitSet();
    if (!input.has("terms")) contrasted.set(0, input.path("columns").size());
    for (JsonNode term : input.path("terms")) {
      for (JsonNode part : term) {
        if (!part.path("complete").asBoolean()) contrasted.set(part.path("column").asInt());
      }
    }
    List<String> references =
        contrasted.stream()
            .mapToObj(input.path("columns")::path)
            .filter(column -> column.has("categories"))
            .map(
                column ->
                    Text.printable(
                        column.path(column.has("stem") ? "stem" : "name").asText()
                            + "="
                            + column.path("categories").path(0).asText(),
                        100))
            .toList();
    if (references.isEmpty()) return Optional.empty();
    int more = references.size() - LISTED_REFERENCES;
    return Optional.of(
        "Reference categories: "
            + references.stream().limit(LISTED_REFERENCES).collect(Collectors.joining(", "))
            + (more > 0 ? " and " + more + " more, each first in its list in model.json." : "."));
  }

  private static String errors(JsonNode model) {
    return "Standard errors: "
        + switch (model.path("errors").asText()) {
          case "quasi" -> "quasi, with a dispersion of " + figure(model.path("dispersion")) + ".";
          case "robust" ->
              model.has("cluster")
                  ? "robust, over "
                      + Text.count(model.path("clusters").asLong(), "cluster")
                      + " of "
                      + Text.quote(model.path("cluster").asText())
                      + "."
                  : "robust (HC0).";
          default -> "from the model.";
        };
  }

  private static List<String> termTests(JsonNode tests) {
    if (tests.size() > LISTED_TESTS)
      return List.of("model.json has a joint Wald test for each of " + tests.size() + " terms.");
    return tests
        .propertyStream()
        .map(
            test ->
                "Joint Wald test of "
                    + Text.quote(test.getKey())
                    + ": "
                    + (test.getValue().isNull()
                        ? "none, as its coefficients' covariance is singular"
                        : ChiSquared.inWords(test.getValue()))
                    + ".")
        .toList();
  }

  private static List<String> hazardTests(JsonNode model) {
    if (model.has("proportional_hazards_withheld"))
      return List.of(
          "No test of proportional hazards is given. "
              + model.path("proportional_hazards_withheld").asText());
    JsonNode tests = model.path("proportional_hazards");
    int terms = tests.size() - 1;
    List<String> notes = new ArrayList<>();
    for (Map.Entry<String, JsonNode> test : tests.properties()) {
      boolean all = test.getKey().equals(Goodness.ALL_TERMS);
      if (all ? terms == 1 : terms > LISTED_TESTS) continue;
      notes.add(
          "Test of proportional hazards for "
              + (all ? "all terms" : Text.quote(test.getKey()))
              + ": "
              + (test.getValue().isNull()
                  ? "none, as the data cannot tell a change with time from the model's own terms"
                  : ChiSquared.inWords(test.getValue()))
              + (terms > LISTED_TESTS ? ". model.json has one for each term." : "."));
    }
    if (terms > 0 && (model.has("cluster") || model.path("input").has("weight")))
      notes.add(
          "As in R, the test of proportional hazards takes a weight for a number of rows and"
              + " ignores clusters, whatever the standard errors do.");
    return notes;
  }

  private static String goodness(JsonNode model) {
    StringBuilder text = new StringBuilder("Deviance " + figure(model.path("deviance")));
    if (model.has("events"))
      text.append(" with ").append(Text.count(model.path("events").asLong(), "event"));
    else if (model.has("residual_degrees_of_freedom"))
      text.append(" on ")
          .append(model.path("residual_degrees_of_freedom").asLong())
          .append(" degrees of freedom");
    text.append(", null deviance ").append(figure(model.path("null_deviance")));
    text.append(", log-likelihood ").append(figure(model.path("log_likelihood")));
    if (model.has("aic")) text.append(", AIC ").append(figure(model.path("aic")));
    return text.append('.').toString();
  }

  private static String figure(JsonNode number) {
    return number.isNumber() ? String.format(Locale.ROOT, "%.6g", number.asDouble()) : "undefined";
  }

  private static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    for (JsonNode node : array) texts.add(node.asText());
    return texts;
  }
}
