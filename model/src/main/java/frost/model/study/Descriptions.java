package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.data.StudyLimits;
import frost.data.Text;
import frost.data.table.TrainingTable;
import frost.model.gate.Cells;
import frost.model.gate.CrossTable;
import frost.model.gate.Gate;
import frost.model.gate.Gate.Ruling;
import frost.model.gate.MeanCells;
import frost.model.gate.Partition;
import frost.model.gate.Partition.Axis;
import frost.model.gate.RowSets;
import frost.model.gate.SchemaColumns;
import frost.model.study.Quantiles.Quantile;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Findings;
import frost.proto.v1.Schema;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Counts, gaps, means, spreads and quartiles of the columns, for everybody and by group. */
final class Descriptions {
  /** The mean and the spread of fewer rows give their values away. */
  private static final int LEAST_ROWS = 3;

  /**
   * One column at this site. Its groups are those of --by, and then the rows without a group.
   *
   * @param table by group: the rows of each category, or all that have a number, and then the gaps
   * @param values each group's numbers; empty for a column of categories
   */
  private record Variable(EncodedColumn column, CrossTable table, List<double[]> values) {
    /** Where the gaps are. */
    int levels() {
      return Math.max(1, column.getCategoriesCount());
    }
  }

  /** One column among everybody or in one group, with what may be told of its rows. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Part(
      Variable variable, int group, double[] counts, Withheld[] reasons, Withheld ofValues) {}

  private final Gate gate;
  private final SchemaColumns own;
  private final boolean evidence;
  private final Findings.Builder findings = Findings.newBuilder();
  private final List<String> groups;
  private final Axis byGroup;
  private final List<int[]> members;
  private final List<Variable> variables = new ArrayList<>();

  Descriptions(TrainingTable table, Schema schema, Gate gate) {
    this.gate = gate;
    own = new SchemaColumns(table);
    evidence = schema.getEvidence();
    boolean grouped = !table.options().getStudy().getDescribe().getBy().isEmpty();
    groups = grouped ? schema.getColumns(0).getCategoriesList() : List.of();
    byGroup = own.axis(groups);
    int[] codes = grouped ? own.codes(schema.getColumns(0)) : new int[table.size()];
    int none = groups.size();
    members = RowSets.of(codes.length, none + 1, row -> codes[row] < 0 ? none : codes[row]);
    for (EncodedColumn column : schema.getColumnsList()) variables.add(variable(column));
  }

  private Variable variable(EncodedColumn column) {
    int levels = Math.max(1, column.getCategoriesCount());
    double[][] counts = new double[members.size()][levels + 1];
    List<double[]> values = new ArrayList<>();
    if (column.getCategoriesCount() > 0) {
      int[] codes = own.codes(column);
      for (int g = 0; g < counts.length; g++) {
        for (int row : members.get(g)) counts[g][codes[row] < 0 ? levels : codes[row]]++;
      }
    } else {
      double[] all = own.numbers(column);
      for (int[] rows : members) {
        double[] known =
            Arrays.stream(rows).mapToDouble(row -> all[row]).filter(Double::isFinite).toArray();
        counts[values.size()] = new double[] {known.length, rows.length - known.length};
        values.add(known);
      }
    }
    boolean has = Arrays.stream(counts).anyMatch(rows -> Arrays.stream(rows, 0, levels).sum() > 0);
    return new Variable(
        column, new CrossTable(counts, own.axis(column.getCategoriesList()), byGroup, has), values);
  }

  /** Everybody, and then each group, except in the column of --by itself. */
  private int[] shownGroups(Variable variable) {
    int shown = variables.get(0).equals(variable) ? 0 : groups.size();
    return IntStream.concat(IntStream.of(members.size()), IntStream.range(0, shown)).toArray();
  }

  /** In one sum. Two entries of each part are where an agent of 0.3.0 says that it has blurred. */
  private List<Part> countedOpenly(Sum sum) {
    DoubleStream.Builder term = DoubleStream.builder();
    for (Variable variable : variables) {
      for (int group : shownGroups(variable)) {
        term.add(0).add(0);
        cells(variable, group).forEach(cell -> term.add(variable.table.counts()[cell]));
      }
    }
    PrimitiveIterator.OfDouble totals =
        Arrays.stream(sum.counts(term.build().toArray())).iterator();
    List<Part> parts = new ArrayList<>();
    for (Variable variable : variables) {
      for (int group : shownGroups(variable)) {
        Studies.refuseChanged(totals.nextDouble() + totals.nextDouble());
        double[] counts = cells(variable, group).mapToDouble(cell -> totals.nextDouble()).toArray();
        Withheld[] reasons = new Withheld[counts.length];
        Arrays.fill(reasons, Withheld.GIVEN);
        parts.add(new Part(variable, group, counts, reasons, Withheld.GIVEN));
      }
    }
    return parts;
  }

  /** The gaps, and then the levels. */
  private static IntStream cells(Variable variable, int group) {
    return IntStream.concat(IntStream.of(variable.levels()), IntStream.range(0, variable.levels()))
        .map(level -> variable.table.at(level, group));
  }

  private List<Part> countedByGate() {
    List<Cells> all = new ArrayList<>();
    for (Variable variable : variables) {
      CrossTable table = variable.table;
      boolean inGroups =
          IntStream.range(0, groups.size())
              .anyMatch(g -> cells(variable, g).skip(1).anyMatch(cell -> table.counts()[cell] > 0));
      all.add(table);
      // A site may have the column, but none of its values within a group.
      all.add(Partition.of(new double[0], Axis.plain(), inGroups, new BitSet()));
      if (!variable.values.isEmpty())
        all.addAll(
            MeanCells.of(
                variable.values, table.hasRows(), new BitSet(), gate.thresholds().getMinPooled()));
    }
    List<Ruling> rulings = gate.judge(all);
    List<Part> parts = new ArrayList<>();
    for (Variable variable : variables) {
      int count = 2 + (variable.values.isEmpty() ? 0 : MeanCells.COUNT);
      addParts(variable, rulings.subList(0, count), parts);
      rulings = rulings.subList(count, rulings.size());
    }
    return parts;
  }

  private void addParts(Variable variable, List<Ruling> rulings, List<Part> parts) {
    Ruling table = rulings.get(0);
    if (table.sites() == 0 && isAlsoText(variable)) return;
    for (int group : shownGroups(variable)) {
      int size = variable.table.at(variable.levels() + 1, group);
      if (byGroup.unnamed().get(group) && table.counts()[size] == 0) continue;
      Withheld whole =
          Gate.either(
              group < groups.size() ? rulings.get(1).reasons()[0] : Withheld.GIVEN,
              table.reasons()[size]);
      if (group == members.size() && whole == Withheld.GIVEN)
        findings.setRows((long) table.counts()[size]);
      parts.add(
          new Part(
              variable,
              group,
              cells(variable, group).mapToDouble(cell -> table.counts()[cell]).toArray(),
              cells(variable, group)
                  .mapToObj(cell -> Gate.either(whole, table.reasons()[cell]))
                  .toArray(Withheld[]::new),
              Gate.either(whole, MeanCells.reason(rulings.subList(2, rulings.size()), group))));
    }
  }

  private boolean isAlsoText(Variable variable) {
    return !variable.values.isEmpty()
        && variables.stream()
            .anyMatch(
                other ->
                    other.values.isEmpty()
                        && other.column.getName().equals(variable.column.getName()));
  }

  private double[] sample(Part part) {
    List<double[]> values = part.variable.values;
    if (part.ofValues != Withheld.GIVEN) return new double[0];
    return (part.group < values.size() ? List.of(values.get(part.group)) : values)
        .stream().flatMapToDouble(Arrays::stream).sorted().toArray();
  }

  Findings pooled(Quantiles quantiles, Sum sum) {
    List<Part> parts = gate.hasRules() ? countedByGate() : countedOpenly(sum);
    List<double[]> samples =
        parts.stream().filter(part -> !part.variable.values.isEmpty()).map(this::sample).toList();
    List<Moments> moments = quantiles.moments(samples);
    List<List<Quantile>> quartiles = quantiles.quartiles(samples, moments);
    BitSet binary = binary(parts, sum);
    Set<String> mixed = new LinkedHashSet<>();
    int sample = -1;
    double[] everybody = {};
    boolean isBinary = false;
    for (Part part : parts) {
      if (part.group == members.size()) everybody = part.counts;
      EncodedColumn column = part.variable.column;
      for (int level = 0; level < column.getCategoriesCount(); level++) {
        boolean unused =
            column.getCategories(level).equals(StudyLimits.UNNAMED)
                && gate.hasRules()
                && everybody[1 + level] == 0;
        if (!unused)
          findings.addColumns(finished(line(part, level).setLevel(column.getCategories(level))));
      }
      if (part.variable.values.isEmpty()) continue;
      Moments pooled = moments.get(++sample);
      if (isAlsoText(part.variable)) {
        // A site's column that is empty passes for one of numbers.
        if (pooled.rows() == 0 && part.ofValues == Withheld.GIVEN) continue;
        mixed.add(column.getName());
      }
      if (part.group == members.size())
        isBinary = binary.get(variables.indexOf(part.variable)) && pooled.rows() >= LEAST_ROWS;
      ColumnFigures.Builder line = numbers(part, pooled, quartiles.get(sample)).setBinary(isBinary);
      // A share is a fraction, whose digits give the number of rows. So does its spread.
      for (int k = 0; k < 2 && isBinary && line.getWithheld(0) != Withheld.GIVEN; k++)
        line.setFigures(k, Double.NaN).setWithheld(2 + k, line.getWithheld(0));
      findings.addColumns(finished(line));
    }
    if (!mixed.isEmpty())
      findings.addWarnings(
          "Some sites have numbers in %s, and others have text. Each kind counts the other's rows as missing. Write them alike, or name them in --categorical."
              .formatted(Text.list(List.copyOf(mixed))));
    return findings.build();
  }

  /** The variables in which no site has a value that may be summed, other than 0 and 1. */
  private BitSet binary(List<Part> parts, Sum sum) {
    BitSet binary = new BitSet();
    if (!evidence) return binary;
    double[] others = new double[variables.size()];
    for (Part part : parts) {
      if (part.group == members.size()
          && Arrays.stream(sample(part)).anyMatch(value -> value != 0 && value != 1))
        others[variables.indexOf(part.variable)] = 1;
    }
    double[] sites = sum.counts(others);
    for (int j = 0; j < sites.length; j++) binary.set(j, sites[j] == 0);
    return binary;
  }

  private ColumnFigures.Builder line(Part part, int level) {
    return ColumnFigures.newBuilder()
        .setColumn(part.variable.column.getName())
        .setGroup(part.group < groups.size() ? groups.get(part.group) : "")
        .setRows(part.reasons[1 + level] == Withheld.GIVEN ? (long) part.counts[1 + level] : 0)
        .setMissing(part.reasons[0] == Withheld.GIVEN ? (long) part.counts[0] : 0)
        .addWithheld(part.reasons[1 + level])
        .addWithheld(part.reasons[0]);
  }

  private ColumnFigures.Builder numbers(Part part, Moments pooled, List<Quantile> quartiles) {
    boolean enough = pooled.rows() >= LEAST_ROWS;
    ColumnFigures.Builder line =
        line(part, 0)
            .addFigures(enough ? pooled.mean() : Double.NaN)
            .addFigures(enough ? pooled.sd() : Double.NaN)
            .addAllWithheld(Collections.nCopies(2, part.ofValues));
    for (Quantile quartile : quartiles) {
      Withheld reason = Gate.either(part.ofValues, quartile.withheld());
      line.addFigures(
              quartile.extreme() || reason != Withheld.GIVEN ? Double.NaN : quartile.value())
          .addWithheld(reason);
    }
    return line;
  }

  private static ColumnFigures.Builder finished(ColumnFigures.Builder line) {
    return line.getWithheldList().stream().allMatch(Withheld.GIVEN::equals)
        ? line.clearWithheld()
        : line;
  }
}
