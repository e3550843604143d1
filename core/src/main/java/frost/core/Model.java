package frost.core;

import java.util.Locale;

/**
 * The built-in models. Their x is one row of coefficients with the intercept last, or for softmax
 * one such row per class.
 */
public enum Model {
  LOGISTIC,
  LINEAR,
  SOFTMAX,
  POISSON,
  HUBER;

  /** The schema's model name where agents bring their own objective. */
  public static final String CUSTOM = "custom";

  /** By the name that users write. */
  public static Model named(String name) {
    for (Model model : values()) {
      if (model.label().equalsIgnoreCase(name)) return model;
    }
    throw new BadInputException(
        "There is no model '" + name + "'. Choose logistic, linear, softmax, poisson or huber.");
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether labels are classes rather than numbers. */
  public boolean classifies() {
    return this == LOGISTIC || this == SOFTMAX;
  }

  /** The length of x. */
  public int dimension(int features, int classes) {
    return (features + 1) * (this == SOFTMAX ? classes : 1);
  }
}
