package frost.model.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One line of a table of coefficients. What is unknown is NaN.
 *
 * @param outcome the class that the coefficient is for, in a softmax model; otherwise empty
 * @param feature its position among the features; the intercept comes after the last
 */
public record Estimate(
    String outcome,
    int feature,
    String term,
    double value,
    double error,
    double statistic,
    double p,
    double low,
    double high) {
  public static final String INTERCEPT = "(intercept)";

  /**
   * For each row of coefficients, its estimates with the intercept last. Where a softmax model has
   * contrasts, they take the rows' place.
   */
  public static List<List<Estimate>> of(JsonNode model) {
    boolean contrasted = model.has("contrasts");
    JsonNode source = contrasted ? model.get("contrasts") : model;
    JsonNode values = source.path(contrasted ? "estimates" : "coefficients");
    int features = model.path("features").size();
    List<List<Estimate>> rows = new ArrayList<>();
    for (int k = 0; k < values.size(); k++) {
      List<Estimate> row = new ArrayList<>();
      for (int j = 0; j < features + (model.path("intercepts").isEmpty() ? 0 : 1); j++) {
        JsonNode interval = source.path("confidence_intervals").path(k).path(j);
        row.add(
            new Estimate(
                contrasted || values.size() > 1 ? source.path("classes").path(k).asText() : "",
                j,
                j < features ? model.path("features").path(j).asText() : INTERCEPT,
                number(
                    j < features || contrasted
                        ? values.path(k).path(j)
                        : model.path("intercepts").path(k)),
                number(source.path("standard_errors").path(k).path(j)),
                number(source.path("statistics").path(k).path(j)),
                number(source.path("p_values").path(k).path(j)),
                number(interval.path(0)),
                number(interval.path(1))));
      }
      rows.add(row);
    }
    return rows;
  }

  /** The positions of the features with the largest coefficients, largest first. */
  public static List<Integer> largest(JsonNode model, int most) {
    double[] sizes = new double[model.path("features").size()];
    for (JsonNode row : model.path("coefficients"))
      Arrays.setAll(sizes, j -> Math.max(sizes[j], Math.abs(row.path(j).asDouble())));
    return IntStream.range(0, sizes.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -sizes[j]))
        .limit(most)
        .toList();
  }

  private static double number(JsonNode node) {
    return node.isNumber() ? node.asDouble() : Double.NaN;
  }
}
