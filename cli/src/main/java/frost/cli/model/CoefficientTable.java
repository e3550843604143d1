package frost.cli.model;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.internal.wording.Figures;
import frost.cli.internal.wording.TerminalNames;
import frost.core.Model;
import frost.data.Text;
import frost.model.report.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A model's coefficients as a table for the terminal. */
public final class CoefficientTable {
  private static final int ALL_ROWS = 40;
  private static final int LARGEST_ROWS = 20;
  private static final int CLASSES = 6;
  private static final int NAME_CHARS = 40;
  private static final int CLASS_CHARS = 16;

  /** The classes and the positions that are shown, and the labels of all. */
  private record Excerpt(
      List<List<Estimate>> rows,
      List<Integer> positions,
      List<String> terms,
      List<String> outcomes,
      int digits) {}

  private CoefficientTable() {}

  /** From the content of model.json. Each line ends in a line feed. */
  public static String render(JsonNode model) {
    return render(model, Figures.USUAL_DIGITS);
  }

  /** The same, with at least so many significant digits in each coefficient. */
  public static String render(JsonNode model, int digits) {
    JsonNode features = model.path("features");
    List<List<Estimate>> rows = Estimate.of(model);
    int classes = Math.min(rows.size(), CLASSES);
    List<Integer> shown = shown(model.path("coefficients"), features.size());
    List<Integer> positions = new ArrayList<>(shown);
    if (!model.path("intercepts").isEmpty()) positions.add(features.size());
    List<String> terms =
        TerminalNames.of(rows.get(0).stream().map(Estimate::term).toList(), NAME_CHARS);
    List<String> outcomes =
        TerminalNames.of(rows.stream().map(row -> row.get(0).outcome()).toList(), CLASS_CHARS);
    Excerpt excerpt = new Excerpt(rows.subList(0, classes), positions, terms, outcomes, digits);
    StringBuilder out =
        align(model.has("standard_errors") ? tested(model, excerpt) : plain(model, excerpt));
    if (shown.size() < features.size()) {
      out.append(
          "  - The "
              + shown.size()
              + " largest of "
              + features.size()
              + " features; model.json has all.\n");
    }
    if (classes < rows.size()) {
      out.append(
          "  - The first " + classes + " of " + rows.size() + " classes; model.json has all.\n");
    }
    if (model.path("model").asText().equals(Model.LOGISTIC.label()) && model.has("positive")) {
      List<String> positive = new ArrayList<>();
      for (JsonNode value : model.path("positive")) positive.add(value.asText());
      out.append(
          "  - Coefficients are log-odds of "
              + TerminalNames.inert(Text.printable(String.join(" or ", positive), 2 * NAME_CHARS))
              + ".\n");
    }
    return out.toString();
  }

  /** A column for each class. */
  private static List<List<String>> plain(JsonNode model, Excerpt excerpt) {
    boolean custom = model.path("model").asText().equals(Model.CUSTOM);
    List<String> heading = new ArrayList<>(List.of(custom ? "parameter" : "feature"));
    if (excerpt.rows.size() > 1) heading.addAll(excerpt.outcomes.subList(0, excerpt.rows.size()));
    else heading.add(custom ? "estimate" : "coefficient");
    List<List<String>> lines = new ArrayList<>(List.of(heading));
    for (int j : excerpt.positions) {
      List<String> cells = new ArrayList<>(List.of(excerpt.terms.get(j)));
      for (List<Estimate> row : excerpt.rows)
        cells.add(Figures.number(row.get(j).value(), excerpt.digits));
      lines.add(cells);
    }
    return lines;
  }

  /**
   * A line for each coefficient. Where coefficients are logs of ratios, the interval is the
   * ratio's.
   */
  private static List<List<String>> tested(JsonNode model, Excerpt excerpt) {
    boolean ratios = model.has("ratio");
    List<String> heading =
        new ArrayList<>(
            List.of("feature", "coefficient", "std. error", model.path("statistic").asText(), "p"));
    if (ratios) heading.add(model.path("ratio").asText() + " ratio");
    heading.addAll(List.of("2.5%", "97.5%"));
    List<List<String>> lines = new ArrayList<>(List.of(heading));
    for (int k = 0; k < excerpt.rows.size(); k++) {
      String outcome = excerpt.outcomes.get(k);
      for (int j : excerpt.positions) {
        Estimate one = excerpt.rows.get(k).get(j);
        Figures.Interval coefficient = Figures.coefficient(one, excerpt.digits);
        Figures.Interval interval = ratios ? Figures.ratio(one) : coefficient;
        List<String> cells =
            new ArrayList<>(
                List.of(
                    (outcome.isEmpty() ? "" : outcome + ": ") + excerpt.terms.get(j),
                    coefficient.middle(),
                    Figures.number(one.error(), 4),
                    Figures.number(one.statistic(), 3),
                    Figures.pValue(one.p())));
        if (ratios) cells.add(interval.middle());
        cells.addAll(List.of(interval.low(), interval.high()));
        lines.add(cells);
      }
    }
    return lines;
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
