package frost.cli.internal.findings;

import static java.util.Objects.requireNonNull;

import frost.cli.internal.wording.Figures;
import frost.data.output.TextTable;
import frost.model.report.Figure;
import frost.model.report.PatientTable;
import frost.proto.v1.ColumnFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The table of patients: a few lines for each column, and a column for each group. */
final class DescriptionSheet {
  /** {@code cell} takes a group's lines of the variable. Only its first line has the difference. */
  private record Line(
      String name,
      Map<String, List<ColumnFigures>> variable,
      Function<List<ColumnFigures>, String> cell,
      boolean first) {
    String of(String group) {
      return variable.containsKey(group) ? cell.apply(variable.get(group)) : "";
    }
  }

  private final PatientTable patients;
  private final List<Line> lines = new ArrayList<>();

  DescriptionSheet(PatientTable patients) {
    this.patients = patients;
    patients.variables().forEach(this::addVariable);
  }

  Sheet sheet(String by, String everybody) {
    TextTable<Line> table = new TextTable<>(lines).text("column", Line::name);
    for (String group : patients.groups()) {
      Figure rows = patients.rows(group);
      String size = (rows.isWithheld() ? " (n " : " (n = ") + Sheet.count(rows.value()) + ")";
      table.text((group.isEmpty() ? everybody : by + "=" + group) + size, line -> line.of(group));
    }
    if (patients.comparesTwo()) table.text("SMD", this::difference);
    Sheet sheet = new Sheet("The columns at all sites together", table);
    if (patients.comparesTwo())
      sheet.note("SMD is the standardised difference between the two groups, without its sign.");
    return sheet;
  }

  private void addVariable(Map<String, List<ColumnFigures>> byGroup) {
    List<ColumnFigures> all = requireNonNull(byGroup.get(""));
    ColumnFigures pooled = all.get(0);
    int first = lines.size();
    BiConsumer<String, Function<List<ColumnFigures>, String>> add =
        (label, cell) ->
            lines.add(new Line(pooled.getColumn() + label, byGroup, cell, lines.size() == first));
    if (pooled.getBinary()) {
      add.accept("=1", one -> counted(PatientTable.ones(one.get(0)), one.get(0)));
    } else if (pooled.getFiguresCount() > 0) {
      int digits = digits(pooled.getFigures(0), pooled.getFigures(1));
      double range = pooled.getFigures(4) - pooled.getFigures(2);
      int ofQuartiles = range > 0 ? Math.max(digits, digits(pooled.getFigures(3), range)) : digits;
      add.accept(
          ", mean (sd)", one -> joined("%s (%s)", figure(one, 0, digits), figure(one, 1, 3)));
      add.accept(
          ", median [quartiles]",
          one ->
              joined(
                  "%s [%s, %s]",
                  figure(one, 3, ofQuartiles),
                  figure(one, 2, ofQuartiles),
                  figure(one, 4, ofQuartiles)));
    } else {
      for (int k : IntStream.range(0, all.size()).toArray())
        add.accept(
            "=" + all.get(k).getLevel(),
            levels -> counted(Figure.rows(levels.get(k)), levels.get(k)));
    }
    if (byGroup.values().stream().anyMatch(one -> Figure.missing(one.get(0)).value() != 0))
      add.accept(", missing", one -> Sheet.count(Figure.missing(one.get(0)).value()));
  }

  /** Enough to show the spread to two digits of its own. */
  private static int digits(double centre, double spread) {
    double ratio = Math.abs(centre) / spread;
    return Double.isFinite(ratio)
        ? (int) Math.max(3, Math.min(17, 3 + Math.log10(ratio)))
        : Figures.USUAL_DIGITS;
  }

  private static String figure(List<ColumnFigures> one, int k, int digits) {
    return Sheet.number(Figure.figure(one.get(0), k), digits);
  }

  private static String joined(String format, String... figures) {
    return Arrays.stream(figures).allMatch(Sheet.WITHHELD::equals)
        ? Sheet.WITHHELD
        : format.formatted((Object[]) figures);
  }

  /** With the line's share, if that is given. */
  private String counted(Figure count, ColumnFigures line) {
    double share = patients.share(line).value();
    return (Double.isNaN(count.value()) && !count.isWithheld() ? "-" : Sheet.count(count.value()))
        + (Double.isNaN(share) ? "" : String.format(Locale.ROOT, " (%.1f%%)", 100 * share));
  }

  private String difference(Line line) {
    if (!line.first || line.variable.size() == 1) return "";
    Figure figure = patients.difference(requireNonNull(line.variable.get("")).get(0));
    return Double.isNaN(figure.value())
        ? Sheet.number(figure, 3)
        : String.format(Locale.ROOT, "%.3f", figure.value());
  }
}
