package frost.cli.internal.findings;

import frost.cli.internal.wording.Figures;
import frost.model.report.FindingsFiles;
import frost.model.report.PatientTable;
import frost.model.report.PatientTable.Figure;
import frost.model.report.PatientTable.Variable;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Findings;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The table of patients: a few lines for each column, and a column for each group. */
final class DescriptionSheet {
  private final PatientTable table;
  private final List<List<String>> lines = new ArrayList<>();

  private DescriptionSheet(PatientTable table) {
    this.table = table;
  }

  static Sheet of(Findings findings, String by, String everybody) {
    PatientTable table = new PatientTable(findings, by);
    DescriptionSheet sheet = new DescriptionSheet(table);
    sheet.add(
        "column",
        group ->
            "%s (n%s)"
                .formatted(
                    group.isEmpty() ? everybody : by + "=" + group,
                    table.rows(group).withheld() == Withheld.GIVEN
                        ? " = " + Sheet.count(table.rows(group).value())
                        : " " + Sheet.WITHHELD),
        "SMD");
    table.variables().forEach(sheet::addVariable);
    List<String> notes = new ArrayList<>();
    if (table.comparesTwo())
      notes.add("SMD is the standardised difference between the two groups, without its sign.");
    notes.addAll(
        Sheet.whyWithheld(
            findings.getColumnsList().stream().flatMap(line -> line.getWithheldList().stream())));
    return new Sheet("The columns at all sites together", sheet.lines, notes);
  }

  private void add(String name, Function<String, String> cellOfGroup, String difference) {
    List<String> line = new ArrayList<>(List.of(name));
    table.groups().forEach(group -> line.add(cellOfGroup.apply(group)));
    if (table.comparesTwo()) line.add(difference);
    lines.add(line);
  }

  private void addVariable(Variable variable, Map<String, List<ColumnFigures>> byGroup) {
    List<ColumnFigures> all = byGroup.getOrDefault("", List.of());
    int first = lines.size();
    String difference = byGroup.size() == 1 ? "" : difference(table.difference(all.get(0)));
    BiConsumer<String, Function<List<ColumnFigures>, String>> add =
        (label, cell) ->
            add(
                variable.name() + label,
                group -> byGroup.containsKey(group) ? cell.apply(byGroup.get(group)) : "",
                lines.size() == first ? difference : "");
    if (all.get(0).getBinary()) {
      add.accept("=1", one -> counted(PatientTable.ones(one.get(0)), one.get(0)));
    } else if (variable.numeric()) {
      List<Double> pooled = all.get(0).getFiguresList();
      int digits = digits(pooled.get(0), pooled.get(1));
      double range = pooled.get(4) - pooled.get(2);
      int ofQuartiles = range > 0 ? Math.max(digits, digits(pooled.get(3), range)) : digits;
      add.accept(
          ", mean (sd)",
          one ->
              !isGiven(one.get(0), 2)
                  ? Sheet.WITHHELD
                  : figure(one, 0, digits) + " (" + figure(one, 1, 3) + ")");
      add.accept(
          ", median [quartiles]",
          one ->
              IntStream.range(4, 7).noneMatch(k -> isGiven(one.get(0), k))
                  ? Sheet.WITHHELD
                  : "%s [%s, %s]"
                      .formatted(
                          figure(one, 3, ofQuartiles),
                          figure(one, 2, ofQuartiles),
                          figure(one, 4, ofQuartiles)));
    } else {
      IntStream.range(0, all.size())
          .forEach(k -> add.accept("=" + all.get(k).getLevel(), levels -> level(levels.get(k))));
    }
    if (byGroup.values().stream()
        .anyMatch(one -> one.get(0).getMissing() > 0 || !isGiven(one.get(0), 1)))
      add.accept(
          ", missing",
          one ->
              isGiven(one.get(0), 1)
                  ? Sheet.count((double) one.get(0).getMissing())
                  : Sheet.WITHHELD);
  }

  private static boolean isGiven(ColumnFigures line, int figure) {
    return FindingsFiles.isGiven(line.getWithheldList(), figure);
  }

  /** Enough to show the spread to two digits of its own. */
  private static int digits(double centre, double spread) {
    double ratio = Math.abs(centre) / spread;
    return Double.isFinite(ratio)
        ? (int) Math.max(3, Math.min(17, 3 + Math.log10(ratio)))
        : Figures.USUAL_DIGITS;
  }

  private static String figure(List<ColumnFigures> one, int index, int digits) {
    return isGiven(one.get(0), 2 + index)
        ? Figures.number(one.get(0).getFigures(index), digits)
        : Sheet.WITHHELD;
  }

  private String level(ColumnFigures line) {
    return isGiven(line, 0)
        ? counted(new Figure((double) line.getRows(), Withheld.GIVEN), line)
        : Sheet.WITHHELD;
  }

  /** With the line's share, if that is given. */
  private String counted(Figure count, ColumnFigures line) {
    double share = table.share(line).value();
    boolean undefined = count.withheld() == Withheld.GIVEN && Double.isNaN(count.value());
    return (undefined ? "-" : Sheet.count(count.value()))
        + (Double.isNaN(share) ? "" : String.format(Locale.ROOT, " (%.1f%%)", 100 * share));
  }

  private static String difference(Figure figure) {
    if (figure.withheld() != Withheld.GIVEN) return Sheet.WITHHELD;
    return Double.isNaN(figure.value()) ? "-" : String.format(Locale.ROOT, "%.3f", figure.value());
  }
}
