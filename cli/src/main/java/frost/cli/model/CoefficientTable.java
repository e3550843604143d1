package frost.cli.model;

import com.fasterxml.jackson.databind.JsonNode;
import frost.core.Model;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A model's coefficients as a table for the terminal. */
public final class CoefficientTable {
  private static final int ALL_ROWS = 40;
  private static final int LARGEST_ROWS = 20;
  private static final int CLASSES = 6;
  private static final int NAME_CHARS = 40;
  private static final int CLASS_CHARS = 16;

  private CoefficientTable() {}

  /** From the content of model.json. Each line ends in a line feed. */
  public static String render(JsonNode model) {
    JsonNode features = model.path("features");
    JsonNode coefficients = model.path("coefficients");
    int classes = Math.min(coefficients.size(), CLASSES);
    List<List<String>> lines = new ArrayList<>();
    lines.add(heading(model, classes));
    List<Integer> shown = shown(coefficients, features.size());
    for (int j : shown) lines.add(line(model, classes, j));
    if (!model.path("intercepts").isEmpty()) lines.add(line(model, classes, features.size()));

    StringBuilder out = align(lines);
    if (shown.size() < features.size()) {
      out.append(
          "  The "
              + shown.size()
              + " largest of "
              + features.size()
              + " features; model.json has all.\n");
    }
    if (classes < coefficients.size()) {
      out.append(
          "  The first "
              + classes
              + " of "
              + coefficients.size()
              + " classes; model.json has all.\n");
    }
    if (model.has("positive")) {
      List<String> positive = new ArrayList<>();
      for (JsonNode value : model.path("positive")) positive.add(value.asText());
      out.append(
          "  Coefficients are log-odds of "
              + printable(String.join(" or ", positive), 2 * NAME_CHARS)
              + ".\n");
    }
    return out.toString();
  }

  /** At most {@code limit} characters, none of which can move the cursor or turn the text round. */
  static String printable(String text, int limit) {
    int[] points = text.codePoints().limit(limit + 1L).toArray();
    for (int i = 0; i < points.length; i++) {
      int type = Character.getType(points[i]);
      if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) points[i] = '?';
    }
    return points.length > limit
        ? new String(points, 0, limit - 3) + "..."
        : new String(points, 0, points.length);
  }

  private static List<String> heading(JsonNode model, int classes) {
    if (model.path("model").asText().equals(Model.CUSTOM)) return List.of("parameter", "estimate");
    List<String> cells = new ArrayList<>(List.of("feature"));
    for (int k = 0; k < classes; k++) {
      cells.add(
          classes == 1
              ? "coefficient"
              : printable(model.path("classes").path(k).asText(), CLASS_CHARS));
    }
    if (model.has("standard_errors")) {
      cells.addAll(List.of("std. error", model.path("statistic").asText(), "p", "2.5%", "97.5%"));
    }
    return cells;
  }

  /** For feature j, or for the intercept just after the last. */
  private static List<String> line(JsonNode model, int classes, int j) {
    boolean intercept = j == model.path("features").size();
    List<String> cells = new ArrayList<>();
    cells.add(
        intercept ? "(intercept)" : printable(model.path("features").path(j).asText(), NAME_CHARS));
    for (int k = 0; k < classes; k++) {
      cells.add(
          number(
              intercept
                  ? model.path("intercepts").path(k)
                  : model.path("coefficients").path(k).path(j),
              classes == 1 ? 6 : 4));
    }
    if (model.has("standard_errors")) {
      JsonNode interval = model.path("confidence_intervals").path(0).path(j);
      JsonNode p = model.path("p_values").path(0).path(j);
      cells.add(number(model.path("standard_errors").path(0).path(j), 4));
      cells.add(number(model.path("statistics").path(0).path(j), 3));
      cells.add(p.isNumber() && p.asDouble() < 1e-16 ? "<1e-16" : number(p, 2));
      cells.add(number(interval.path(0), 4));
      cells.add(number(interval.path(1), 4));
    }
    return cells;
  }

  /**
   * All features or, of a wide model, those with the largest coefficients, in the model's order.
   */
  private static List<Integer> shown(JsonNode coefficients, int features) {
    List<Integer> all = new ArrayList<>();
    for (int j = 0; j < features; j++) all.add(j);
    if (features <= ALL_ROWS) return all;
    double[] sizes = new double[features];
    for (JsonNode row : coefficients) {
      for (int j = 0; j < features; j++)
        sizes[j] = Math.max(sizes[j], Math.abs(row.path(j).asDouble()));
    }
    all.sort(Comparator.comparingDouble(j -> -sizes[j]));
    return all.subList(0, LARGEST_ROWS).stream().sorted().toList();
  }

  private static String number(JsonNode node, int digits) {
    if (!node.isNumber()) return "-";
    double size = Math.abs(node.asDouble());
    if (size == 0) return "0";
    if (size < 1e-4 || size >= 1e9)
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", node.asDouble());
    BigDecimal rounded = BigDecimal.valueOf(node.asDouble()).round(new MathContext(digits));
    return rounded.setScale(rounded.scale() + digits - rounded.precision()).toPlainString();
  }

  private static StringBuilder align(List<List<String>> lines) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) widths[c] = Math.max(widths[c], line.get(c).length());
    }
    StringBuilder out = new StringBuilder();
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - line.get(c).length());
        out.append("  ")
            .append(c == 0 ? line.get(c) : padding)
            .append(c == 0 ? padding : line.get(c));
      }
      out.append('\n');
    }
    return out;
  }
}
