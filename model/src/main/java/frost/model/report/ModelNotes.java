package frost.model.report;

import com.fasterxml.jackson.databind.JsonNode;
import frost.core.Model;
import frost.data.LabelKind;
import frost.data.NumberSyntax;
import frost.data.Text;
import frost.model.family.Families;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The sentences without which a table of coefficients could be misread. */
public final class ModelNotes {
  /** More reference categories than this would bury the other notes. */
  private static final int LISTED_REFERENCES = 40;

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

    if (model.has("errors_withheld"))
      notes.add("No standard errors or tests are given. " + model.path("errors_withheld").asText());
    if (model.has("proportional_hazards_withheld"))
      notes.add(
          "No test of proportional hazards is given. "
              + model.get("proportional_hazards_withheld").asText());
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
    List<String> positive = model.path("positive").valueStream().map(JsonNode::asText).toList();
    List<String> negative =
        model
            .path("classes")
            .valueStream()
            .map(JsonNode::asText)
            .filter(name -> !positive.contains(name))
            .toList();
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
}
