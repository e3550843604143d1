package frost.cli.model;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.internal.findings.Sheet;
import frost.cli.internal.wording.Figures;
import frost.cli.internal.wording.TerminalNames;
import frost.core.Model;
import frost.data.Text;
import frost.data.output.TextTable;
import frost.model.report.Estimate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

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
    return render(model, Figures.USUAL_DIGITS);
  }

  /** The same, with at least so many significant digits in each coefficient. */
  public static String render(JsonNode model, int digits) {
    int features = model.path("features").size();
    List<List<Estimate>> all = Estimate.of(model);
    Set<Integer> shown =
        new HashSet<>(Estimate.largest(model, features > ALL_ROWS ? LARGEST_ROWS : features));
    List<List<Estimate>> rows =
        all.stream()
            .limit(CLASSES)
            .map(
                row ->
                    row.stream()
                        .filter(one -> one.feature() == features || shown.contains(one.feature()))
                        .toList())
            .toList();
    List<String> terms =
        TerminalNames.of(all.get(0).stream().map(Estimate::term).toList(), NAME_CHARS);
    List<String> outcomes =
        TerminalNames.of(
            all.stream().flatMap(row -> row.stream().limit(1)).map(Estimate::outcome).toList(),
            CLASS_CHARS);
    TextTable<Estimate> table =
        model.has("standard_errors")
            ? tested(model, rows, terms, outcomes, digits)
            : plain(model, rows, terms, outcomes, digits);
    StringBuilder out = new StringBuilder(Sheet.aligned(table.lines(), Integer.MAX_VALUE));
    if (shown.size() < features)
      out.append(
          "  - The "
              + shown.size()
              + " largest of "
              + features
              + " features; model.json has all.\n");
    if (rows.size() < all.size())
      out.append(
          "  - The first " + rows.size() + " of " + all.size() + " classes; model.json has all.\n");
    if (model.path("model").asText().equals(Model.LOGISTIC.label()) && model.has("positive")) {
      String positive =
          model
              .path("positive")
              .valueStream()
              .map(JsonNode::asText)
              .collect(Collectors.joining(" or "));
      out.append(
          "  - Coefficients are log-odds of "
              + TerminalNames.inert(Text.printable(positive, 2 * NAME_CHARS))
              + ".\n");
    }
    return out.toString();
  }

  /** A column for each class. */
  private static TextTable<Estimate> plain(
      JsonNode model,
      List<List<Estimate>> rows,
      List<String> terms,
      List<String> outcomes,
      int digits) {
    boolean custom = model.path("model").asText().equals(Model.CUSTOM);
    TextTable<Estimate> table =
        new TextTable<>(rows.get(0))
            .text(custom ? "parameter" : "feature", one -> terms.get(one.feature()));
    for (int k = 0; k < rows.size(); k++)
      table.column(
          rows.size() > 1 ? outcomes.get(k) : custom ? "estimate" : "coefficient",
          rows.get(k).stream().map(one -> Figures.number(one.value(), digits)).toList());
    return table;
  }

  /**
   * A line for each coefficient. Where coefficients are logs of ratios, the interval is the
   * ratio's.
   */
  private static TextTable<Estimate> tested(
      JsonNode model,
      List<List<Estimate>> rows,
      List<String> terms,
      List<String> outcomes,
      int digits) {
    List<String> names = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      for (Estimate one : rows.get(k))
        names.add(
            (one.outcome().isEmpty() ? "" : outcomes.get(k) + ": ") + terms.get(one.feature()));
    }
    Function<Estimate, Figures.Interval> interval =
        model.has("ratio") ? Figures::ratio : one -> Figures.coefficient(one, digits);
    TextTable<Estimate> table =
        new TextTable<>(rows.stream().flatMap(List::stream).toList())
            .column("feature", names)
            .text("coefficient", one -> Figures.coefficient(one, digits).middle())
            .text("std. error", one -> Figures.number(one.error(), 4))
            .text(model.path("statistic").asText(), one -> Figures.number(one.statistic(), 3))
            .text("p", one -> Figures.pValue(one.p()));
    if (model.has("ratio"))
      table.text(
          model.get("ratio").asText() + " ratio", interval.andThen(Figures.Interval::middle));
    return table
        .text("2.5%", interval.andThen(Figures.Interval::low))
        .text("97.5%", interval.andThen(Figures.Interval::high));
  }
}
