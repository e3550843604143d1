package frost.cli.internal.findings;

import frost.cli.internal.wording.Figures;
import frost.model.report.FindingsFiles;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of patients: a few lines for each column, and a column for each group. */
final class DescriptionSheet {
  private DescriptionSheet() {}

  static Sheet of(Findings findings, String by, String everybody) {
    // A column may be there both as numbers and as categories.
    record Variable(String name, boolean numeric) {}
    Map<Variable, Map<String, List<ColumnFigures>>> variables = new LinkedHashMap<>();
    Set<String> groups = new LinkedHashSet<>();
    for (ColumnFigures line : findings.getColumnsList()) {
      groups.add(line.getGroup());
      variables
          .computeIfAbsent(
              new Variable(line.getColumn(), line.getFiguresCount() > 0), first -> new HashMap<>())
          .computeIfAbsent(line.getGroup(), first -> new ArrayList<>())
          .add(line);
    }
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        Stream.concat(
                Stream.of("column"),
                groups.stream().map(group -> group.isEmpty() ? everybody : by + "=" + group))
            .toList());
    variables.forEach(
        (variable, byGroup) -> {
          BiConsumer<String, Function<List<ColumnFigures>, String>> add =
              (label, cell) ->
                  lines.add(
                      Stream.concat(
                              Stream.of(variable.name + label),
                              groups.stream()
                                  .map(byGroup::get)
                                  .map(figures -> figures == null ? "" : cell.apply(figures)))
                          .toList());
          List<ColumnFigures> all = byGroup.getOrDefault("", List.of());
          if (variable.numeric) {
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
                        : figure(one, 3, ofQuartiles)
                            + " ["
                            + figure(one, 2, ofQuartiles)
                            + ", "
                            + figure(one, 4, ofQuartiles)
                            + "]");
          } else {
            IntStream.range(0, all.size())
                .forEach(k -> add.accept("=" + all.get(k).getLevel(), levels -> share(levels, k)));
          }
          if (byGroup.values().stream()
              .anyMatch(one -> one.get(0).getMissing() > 0 || !isGiven(one.get(0), 1)))
            add.accept(
                ", missing",
                one ->
                    isGiven(one.get(0), 1)
                        ? Sheet.count((double) one.get(0).getMissing())
                        : Sheet.WITHHELD);
        });
    return new Sheet(
        "The columns at all sites together",
        lines,
        Sheet.whyWithheld(
            findings.getColumnsList().stream().flatMap(line -> line.getWithheldList().stream())));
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

  /** Of the rows that have a value, unless some of their counts are withheld. */
  private static String share(List<ColumnFigures> levels, int level) {
    if (!isGiven(levels.get(level), 0)) return Sheet.WITHHELD;
    long all = levels.stream().mapToLong(ColumnFigures::getRows).sum();
    long rows = levels.get(level).getRows();
    return Sheet.count((double) rows)
        + (all == 0 || !levels.stream().allMatch(line -> isGiven(line, 0))
            ? ""
            : String.format(Locale.ROOT, " (%.1f%%)", 100.0 * rows / all));
  }
}
