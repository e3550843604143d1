package frost.model.report;

import frost.data.StudyLimits;
import frost.model.gate.Gate;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Findings;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** The sizes, shares and differences that follow from the figures of a description. */
public final class PatientTable {
  /** The positions of a line's reasons. */
  private static final int ROWS = 0;

  private static final int MEAN = 2;
  private static final int SD = 3;

  /** A column may be there both as numbers and as categories. */
  public record Variable(String name, boolean numeric) {
    static Variable of(ColumnFigures line) {
      return new Variable(line.getColumn(), line.getFiguresCount() > 0);
    }
  }

  /** NaN if it is undefined, or if one that it follows from is withheld. */
  public record Figure(double value, Withheld withheld) {
    private static final Figure NONE = new Figure(Double.NaN, Withheld.GIVEN);

    private static Figure of(Withheld reason, DoubleSupplier value) {
      double number = reason == Withheld.GIVEN ? value.getAsDouble() : Double.NaN;
      return new Figure(Double.isFinite(number) ? number : Double.NaN, reason);
    }
  }

  private final Map<Variable, Map<String, List<ColumnFigures>>> variables = new LinkedHashMap<>();
  private final Map<String, Figure> rows = new LinkedHashMap<>();
  private final List<String> groups;

  /** {@code by} names the first column, or is empty without groups. */
  public PatientTable(Findings findings, String by) {
    for (ColumnFigures line : findings.getColumnsList())
      variables
          .computeIfAbsent(Variable.of(line), first -> new LinkedHashMap<>())
          .computeIfAbsent(line.getGroup(), first -> new ArrayList<>())
          .add(line);
    groups = findings.getColumnsList().stream().map(ColumnFigures::getGroup).distinct().toList();
    if (findings.getColumnsCount() == 0) return;
    List<ColumnFigures> first = lines(findings.getColumns(0), "");
    rows.put(
        "",
        findings.getRows() > 0
            ? new Figure((double) findings.getRows(), Withheld.GIVEN)
            : Figure.of(
                Gate.either(reason(first, ROWS), reason(first, 1)),
                () -> total(first) + (double) first.get(0).getMissing()));
    if (by.isEmpty()) return;
    for (ColumnFigures line : first)
      rows.putIfAbsent(line.getLevel(), Figure.of(reason(List.of(line), ROWS), line::getRows));
  }

  /** Each one's lines by group. */
  public Map<Variable, Map<String, List<ColumnFigures>>> variables() {
    return variables;
  }

  /** The first is empty, for everybody. */
  public List<String> groups() {
    return groups;
  }

  /** With those that have gaps. */
  public Figure rows(String group) {
    return rows.getOrDefault(group, Figure.NONE);
  }

  /** Of a 0/1 column. */
  public static Figure ones(ColumnFigures line) {
    if (!line.getBinary()) return Figure.NONE;
    return Figure.of(
        Gate.either(reason(List.of(line), ROWS), reason(List.of(line), MEAN)),
        () -> Math.rint(line.getFigures(0) * (double) line.getRows()));
  }

  /** Of a category, or of the ones of a 0/1 column, among the group's rows that have a value. */
  public Figure share(ColumnFigures line) {
    if (line.getBinary()) return Figure.of(reason(List.of(line), MEAN), () -> line.getFigures(0));
    if (line.getFiguresCount() > 0) return Figure.NONE;
    List<ColumnFigures> levels = lines(line, line.getGroup());
    return Figure.of(reason(levels, ROWS), () -> (double) line.getRows() / total(levels));
  }

  /** Whether there are just two groups, neither of which joins several. */
  public boolean comparesTwo() {
    return groups.size() == 3 && !groups.contains(StudyLimits.UNNAMED);
  }

  /** The standardised difference of the two groups, which goes with a line of everybody. */
  public Figure difference(ColumnFigures line) {
    if (!comparesTwo() || !line.getGroup().isEmpty()) return Figure.NONE;
    List<ColumnFigures> one = lines(line, groups.get(1));
    List<ColumnFigures> other = lines(line, groups.get(2));
    if (one.isEmpty() || other.isEmpty()) return Figure.NONE;
    List<ColumnFigures> both = Stream.concat(one.stream(), other.stream()).toList();
    if (line.getBinary())
      return Figure.of(reason(both, MEAN), () -> apart(shares(one), shares(other)));
    if (line.getFiguresCount() > 0)
      return Figure.of(
          Gate.either(reason(both, MEAN), reason(both, SD)), () -> apart(one.get(0), other.get(0)));
    // Categories that are joined into one would make another difference.
    boolean joined =
        both.stream().anyMatch(of -> of.getLevel().equals(StudyLimits.UNNAMED) && of.getRows() > 0);
    return Figure.of(
        reason(both, ROWS), () -> joined ? Double.NaN : apart(shares(one), shares(other)));
  }

  /** The means' distance over the root of the mean variance. */
  private static double apart(ColumnFigures one, ColumnFigures other) {
    double distance = Math.abs(one.getFigures(0) - other.getFigures(0));
    return distance == 0
        ? 0
        : distance * Math.sqrt(2) / StrictMath.hypot(one.getFigures(1), other.getFigures(1));
  }

  /**
   * Yang and Dalton's distance between the shares p and q, by the mean of their multinomial
   * covariances. With m = (p + q) / 2 and d = p - q that is diag(m) - mm' - dd'/4, so Sherman and
   * Morrison's formula gives the square as sum(d^2 / m) / sum(pq / m).
   */
  private static double apart(double[] p, double[] q) {
    double distance = 0;
    double overlap = 0;
    for (int k = 0; k < p.length; k++) {
      if (p[k] + q[k] == 0) continue;
      distance += (p[k] - q[k]) * (p[k] - q[k]) / (p[k] + q[k]);
      overlap += p[k] * q[k] / (p[k] + q[k]);
    }
    return Math.sqrt(distance / overlap);
  }

  private static double[] shares(List<ColumnFigures> lines) {
    if (lines.get(0).getBinary())
      return new double[] {1 - lines.get(0).getFigures(0), lines.get(0).getFigures(0)};
    double total = total(lines);
    return lines.stream().mapToDouble(line -> (double) line.getRows() / total).toArray();
  }

  /** Of the same variable. */
  private List<ColumnFigures> lines(ColumnFigures line, String group) {
    return variables.getOrDefault(Variable.of(line), Map.of()).getOrDefault(group, List.of());
  }

  private static double total(List<ColumnFigures> lines) {
    return (double) lines.stream().mapToLong(ColumnFigures::getRows).sum();
  }

  private static Withheld reason(List<ColumnFigures> lines, int figure) {
    return lines.stream()
        .filter(line -> figure < line.getWithheldCount())
        .map(line -> line.getWithheld(figure))
        .reduce(Withheld.GIVEN, Gate::either);
  }
}
