package frost.cli.internal.wording;

import com.fasterxml.jackson.databind.JsonNode;
import frost.data.Text;

/** Says what was fitted, in the words of the field. */
public final class Headline {
  private static final int LABEL_CHARS = 200;

  private Headline() {}

  /**
   * From the model.json of a built-in family, as in "Logistic regression of failed, as a lasso".
   */
  public static String of(JsonNode model) {
    String family = model.path("model").asText();
    String label = Text.printable(model.path("input").path("label").asText(), LABEL_CHARS);
    String of = label.isEmpty() ? "" : " of " + label;
    boolean l1 = model.path("l1").asDouble() > 0;
    boolean l2 = model.path("l2").asDouble() > 0;
    String kind =
        switch (family) {
          case "linear" -> "Linear regression" + of;
          case "logistic" -> "Logistic regression" + of;
          case "softmax" -> "Multinomial logistic regression" + of;
          case "poisson" -> "Poisson regression" + of;
          case "huber" -> "Robust linear regression" + of + " by Huber's loss";
          case "cox" -> "Cox model of time to an event, stratified by site";
          default -> "The " + family + " model" + of;
        };
    return kind
        + (l1 && l2 ? ", as an elastic net" : l1 ? ", as a lasso" : "")
        + (l2 && !l1 ? ", with a ridge penalty" : "")
        + (model.has("bounds") ? ", within bounds" : "");
  }
}
