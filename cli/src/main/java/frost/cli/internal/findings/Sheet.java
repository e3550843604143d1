package frost.cli.internal.findings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.TerminalNames;
import frost.data.Text;
import frost.model.report.FindingsFiles;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A table of findings in words, which the terminal and the page both show.
 *
 * @param lines the header, and then the rows; each begins with its name
 */
record Sheet(String title, List<List<String>> lines, List<String> notes) {
  static final String WITHHELD = "withheld";

  /** The rest is in the step's CSV file. */
  private static final int MOST_LINES = 300;

  /** As many as a wide terminal holds. Further ones continue below. */
  private static final int LINE_CHARS = 120;

  private static final int NAME_CHARS = 40;

  Sheet {
    if (lines.size() > MOST_LINES) {
      notes =
          Stream.concat(
                  Stream.of("These are the first " + MOST_LINES + " lines; the CSV file has all."),
                  notes.stream())
              .toList();
      lines = lines.subList(0, MOST_LINES + 1);
    }
  }

  /** NaN is a count that is withheld. */
  static String count(double number) {
    return Double.isNaN(number) ? WITHHELD : String.format(Locale.ROOT, "%,d", (long) number);
  }

  /** A sentence for each rule that withholds some of a sheet's figures. */
  static List<String> whyWithheld(Stream<Withheld> reasons) {
    return reasons
        .filter(reason -> reason != Withheld.GIVEN)
        .distinct()
        .sorted()
        .map(
            reason ->
                "A site's "
                    + FindingsFiles.rule(reason)
                    + " withholds figures that "
                    + switch (reason) {
                      case MIN_SITES -> "too few sites have rows for.";
                      case MIN_ROWS ->
                          "rest on too few of its own rows, and those that would give them away."
                              + " With --min-pooled in its place, the rows of all sites would count"
                              + " together.";
                      default ->
                          "rest on too few rows of all sites together, and those that would give"
                              + " them away.";
                    })
        .toList();
  }

  /** The same, with the condition of a --subset in its title. */
  Sheet where(String subset) {
    return new Sheet(title + ", in the subset " + Text.printable(subset, 500), lines, notes);
  }

  String text() {
    List<String> names =
        TerminalNames.of(lines.stream().map(line -> line.get(0)).toList(), NAME_CHARS);
    List<String> header = TerminalNames.of(lines.get(0), NAME_CHARS);
    StringBuilder text = new StringBuilder(TerminalNames.inert(title)).append(":\n");
    List<StringBuilder> block = List.of();
    for (int c = 1; c < header.size(); c++) {
      List<String> cells = new ArrayList<>(List.of(header.get(c)));
      for (List<String> line : lines.subList(1, lines.size())) cells.add(line.get(c));
      int width = widest(cells) + 2;
      if (block.isEmpty() || block.get(0).length() + width > LINE_CHARS) {
        if (!block.isEmpty()) print(block, text).append('\n');
        int nameWidth = widest(names);
        block =
            names.stream()
                .map(name -> new StringBuilder("  " + name + " ".repeat(nameWidth - name.length())))
                .toList();
      }
      for (int i = 0; i < cells.size(); i++)
        block.get(i).append(" ".repeat(width - cells.get(i).length())).append(cells.get(i));
    }
    print(block, text);
    for (String note : notes) text.append("  - ").append(note).append('\n');
    return text.toString();
  }

  void addTo(ArrayNode sheets) {
    ObjectNode json = sheets.addObject().put("title", title);
    ArrayNode rows = json.putArray("lines");
    for (List<String> line : lines) line.forEach(rows.addArray()::add);
    notes.forEach(json.putArray("notes")::add);
  }

  private static int widest(List<String> texts) {
    return texts.stream().mapToInt(String::length).max().orElse(0);
  }

  private static StringBuilder print(List<StringBuilder> block, StringBuilder text) {
    for (StringBuilder line : block) text.append(line.toString().stripTrailing()).append('\n');
    return text;
  }
}
