package frost.cli.internal.findings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.cli.internal.wording.TerminalNames;
import frost.data.Text;
import frost.data.output.TextTable;
import frost.model.report.Figure;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table of findings in words, which the terminal and the page both show. */
public final class Sheet {
  static final String WITHHELD = "withheld";

  /** The rest is in the result files. */
  private static final int MOST_LINES = 300;

  /** As many as a wide terminal holds. Further ones continue below. */
  private static final int LINE_CHARS = 120;

  private static final int NAME_CHARS = 40;

  private final List<List<String>> lines;
  private final List<String> notes = new ArrayList<>();
  private String title;

  /** Each row of the table begins with its name. */
  Sheet(String title, TextTable<?> table) {
    this.title = title;
    lines = table.lines().stream().limit(MOST_LINES + 1).toList();
    if (lines.size() < table.lines().size())
      note("These are the first " + MOST_LINES + " lines; the result files have all.");
  }

  /** NaN is a count that is withheld. */
  static String count(double number) {
    return Double.isNaN(number) ? WITHHELD : String.format(Locale.ROOT, "%,d", (long) number);
  }

  static String number(Figure figure, int digits) {
    return figure.isWithheld() ? WITHHELD : Figures.number(figure.value(), digits);
  }

  Sheet note(String note) {
    notes.add(note);
    return this;
  }

  /** Notes each rule that withholds some of the figures. */
  Sheet explain(Stream<Withheld> reasons) {
    for (Withheld reason :
        reasons.filter(one -> one != Withheld.GIVEN).distinct().sorted().toList())
      note(
          "A site's --"
              + Figure.rule(reason)
              + " withholds figures that "
              + switch (reason) {
                case MIN_SITES -> "too few sites have rows for.";
                case MIN_ROWS ->
                    "rest on too few of its own rows, and those that would give them away. With"
                        + " --min-pooled in its place, the rows of all sites would count together.";
                default ->
                    "rest on too few rows of all sites together, and those that would give them"
                        + " away.";
              });
    return this;
  }

  void nameSubset(String subset) {
    title += ", in the subset " + Text.printable(subset, 500);
  }

  public String text() {
    List<String> names =
        TerminalNames.of(lines.stream().map(line -> line.get(0)).toList(), NAME_CHARS);
    List<List<String>> shown = lines.stream().<List<String>>map(ArrayList::new).toList();
    Collections.copy(shown.get(0), TerminalNames.of(lines.get(0), NAME_CHARS));
    for (int i = 0; i < names.size(); i++) shown.get(i).set(0, names.get(i));
    return TerminalNames.inert(title)
        + ":\n"
        + aligned(shown, LINE_CHARS)
        + notes.stream().map(note -> "  - " + note + "\n").collect(Collectors.joining());
  }

  /** What sheets.js shows. */
  public ObjectNode page() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("title", title);
    ArrayNode rows = json.putArray("lines");
    for (List<String> line : lines) line.forEach(rows.addArray()::add);
    notes.forEach(json.putArray("notes")::add);
    return json;
  }

  /** Names to the left and figures to the right. Columns that do not fit continue below. */
  public static String aligned(List<List<String>> lines, int lineChars) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> line : lines)
      Arrays.setAll(widths, c -> Math.max(widths[c], line.get(c).length() + 2));
    StringBuilder text = new StringBuilder();
    for (int from = 1, to = 2; from < widths.length; from = to++) {
      while (to < widths.length
          && widths[0] + Arrays.stream(widths, from, to + 1).sum() <= lineChars) to++;
      if (from > 1) text.append('\n');
      for (List<String> line : lines) {
        if (from > 1 && line.subList(from, to).stream().allMatch(String::isEmpty)) continue;
        StringBuilder row =
            new StringBuilder(("%-" + widths[0] + "s").formatted("  " + line.get(0)));
        for (int c = from; c < to; c++) row.append(("%" + widths[c] + "s").formatted(line.get(c)));
        text.append(row.toString().stripTrailing()).append('\n');
      }
    }
    return text.toString();
  }
}
