package frost.model.report;

import frost.data.StudyLimits;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Findings;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The sizes, shares and differences that follow from the figures of a description. */
public final class PatientTable {
  /** A column may be there both as numbers and as categories. */
  private record Variable(String name, boolean numeric) {
    static Variable of(ColumnFigures line) {
      return new Variable(line.getColumn(), line.getFiguresCount() > 0);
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
            ? Figure.of(Withheld.GIVEN, (double) findings.getRows())
            : total(first).with(Figure.missing(first.get(0)), Double::sum));
    if (by.isEmpty()) return;
    for (ColumnFigures line : first) rows.putIfAbsent(line.getLevel(), Figure.rows(line));
  }

  /** Each one's lines by group. */
  public Collection<Map<String, List<ColumnFigures>>> variables() {
    return variables.values();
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
    return Figure.rows(line).with(Figure.figure(line, 0), (rows, mean) -> Math.rint(mean * rows));
  }

  /** Of a category, or of the ones of a 0/1 column, among the group's rows that have a value. */
  public Figure share(ColumnFigures line) {
    if (line.getBinary()) return Figure.figure(line, 0);
    if (line.getFiguresCount() > 0) return Figure.NONE;
    return total(lines(line, line.getGroup())).with(Figure.rows(line), (all, own) -> own / all);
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
    if (line.getFiguresCount() > 0) return apart(one.get(0), other.get(0));
    // Categories that are joined into one would make another difference.
    boolean joined =
        Stream.concat(one.stream(), other.stream())
            .anyMatch(of -> of.getLevel().equals(StudyLimits.UNNAMED) && of.getRows() > 0);
    return total(one)
        .with(
            total(other), (m, n) -> joined ? Double.NaN : apart(shares(one, m), shares(other, n)));
  }

  /** The means' distance over the root of the mean variance. */
  private static Figure apart(ColumnFigures one, ColumnFigures other) {
    Figure mean = Figure.figure(one, 0);
    if (one.getBinary())
      return mean.with(
          Figure.figure(other, 0),
          (p, q) -> apart(new double[] {1 - p, p}, new double[] {1 - q, q}));
    Figure spread = Figure.figure(one, 1).with(Figure.figure(other, 1), StrictMath::hypot);
    return mean.with(Figure.figure(other, 0), (a, b) -> Math.abs(a - b))
        .with(spread, (distance, root) -> distance == 0 ? 0 : distance * Math.sqrt(2) / root);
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

  private static double[] shares(List<ColumnFigures> levels, double total) {
    return levels.stream().mapToDouble(line -> (double) line.getRows() / total).toArray();
  }

  /** Of the same variable. */
  private List<ColumnFigures> lines(ColumnFigures line, String group) {
    return variables.getOrDefault(Variable.of(line), Map.of()).getOrDefault(group, List.of());
  }

  private static Figure total(List<ColumnFigures> levels) {
    return levels.stream().map(Figure::rows).reduce((a, b) -> a.with(b, Double::sum)).orElseThrow();
  }
}
