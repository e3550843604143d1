package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.data.Text;
import frost.data.table.TrainingTable;
import frost.model.study.Quantiles.Quantile;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Findings;
import frost.proto.v1.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts, gaps, means, spreads and quartiles of the columns, for everybody and by group. */
final class Descriptions {
  /** The mean and the spread of fewer rows give their values away. */
  private static final int LEAST_ROWS = 3;

  /** A value that may be off by more than this share of the rows is no longer a quartile. */
  private static final double MOST_DOUBT = 0.05;

  /**
   * One column among everybody, or in one group, at this site.
   *
   * @param counts the gaps, and then the rows of each category, or all rows that have a number
   * @param sorted those numbers; null for a column of categories
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Part(
      EncodedColumn column,
      String group,
      double[] counts,
      double @Nullable [] sorted,
      boolean rounded,
      boolean withheld) {}

  private final RowLimit limit;
  private final List<Part> parts = new ArrayList<>();

  Descriptions(TrainingTable table, Schema schema, RowLimit limit) {
    this.limit = limit;
    SchemaColumns own = new SchemaColumns(table);
    List<int[]> everybody = List.of(IntStream.range(0, table.size()).toArray());
    boolean grouped = !table.options().getStudy().getDescribe().getBy().isEmpty();
    List<String> groups = grouped ? schema.getColumns(0).getCategoriesList() : List.of();
    List<int[]> members =
        grouped ? members(own.codes(schema.getColumns(0)), groups.size()) : List.of();
    for (int j = 0; j < schema.getColumnsCount(); j++) {
      add(schema.getColumns(j), own, List.of(""), everybody);
      if (grouped && j > 0) add(schema.getColumns(j), own, groups, members);
    }
  }

  /** Each group's rows, and last those without a group. */
  private static List<int[]> members(int[] codes, int groups) {
    List<IntStream.Builder> members =
        Stream.generate(IntStream::builder).limit(groups + 1L).toList();
    for (int row = 0; row < codes.length; row++)
      members.get(codes[row] < 0 ? groups : codes[row]).add(row);
    return members.stream().map(rows -> rows.build().toArray()).toList();
  }

  /** The limit treats all groups alike, since any one is everybody less the others. */
  private void add(
      EncodedColumn column, SchemaColumns own, List<String> groups, List<int[]> members) {
    double[][] counts = new double[members.size()][1 + Math.max(1, column.getCategoriesCount())];
    double[][] sorted = new double[members.size()][];
    boolean withheld = false;
    if (column.getCategoriesCount() > 0) {
      int[] codes = own.codes(column);
      for (int g = 0; g < counts.length; g++) {
        for (int row : members.get(g)) counts[g][1 + codes[row]]++;
      }
    } else {
      double[] values = own.numbers(column);
      Arrays.setAll(
          sorted,
          g ->
              Arrays.stream(members.get(g))
                  .mapToDouble(row -> values[row])
                  .filter(Double::isFinite)
                  .sorted()
                  .toArray());
      withheld = !Arrays.stream(sorted).allMatch(limit::allowsMean);
      if (withheld) Arrays.fill(sorted, new double[0]);
      Arrays.setAll(
          counts, g -> new double[] {members.get(g).length - sorted[g].length, sorted[g].length});
    }
    boolean rounded = Arrays.stream(counts).flatMapToDouble(Arrays::stream).anyMatch(limit::tooFew);
    for (int g = 0; g < groups.size(); g++) {
      double[] told = rounded ? Arrays.stream(counts[g]).map(limit::rounded).toArray() : counts[g];
      parts.add(new Part(column, groups.get(g), told, sorted[g], rounded, withheld));
    }
  }

  Findings pooled(Sum sum) {
    DoubleStream.Builder own = DoubleStream.builder();
    for (Part part : parts) {
      own.add(part.rounded ? 1 : 0).add(part.withheld ? 1 : 0);
      Arrays.stream(part.counts).forEach(own);
    }
    PrimitiveIterator.OfDouble totals = Arrays.stream(sum.counts(own.build().toArray())).iterator();
    List<double[]> samples = parts.stream().map(Part::sorted).filter(Objects::nonNull).toList();
    List<Moments> moments = Moments.pooled(samples, sum);
    List<List<Quantile>> quartiles = Quantiles.pooled(samples, moments, 4, limit, sum);

    Set<String> worded = new HashSet<>();
    for (Part part : parts) {
      if (part.sorted == null) worded.add(part.column.getName());
    }
    Findings.Builder findings = Findings.newBuilder();
    Map<Caveat, Set<String>> caveats = new EnumMap<>(Caveat.class);
    int sample = -1;
    for (Part part : parts) {
      String name = part.column.getName();
      Consumer<Caveat> note =
          caveat -> caveats.computeIfAbsent(caveat, first -> new LinkedHashSet<>()).add(name);
      if (totals.nextDouble() > 0) note.accept(Caveat.ROUNDED);
      if (totals.nextDouble() > 0)
        note.accept(part.group.isEmpty() ? Caveat.WITHHELD : Caveat.WITHHELD_BY_GROUP);
      ColumnFigures.Builder line =
          ColumnFigures.newBuilder()
              .setColumn(name)
              .setGroup(part.group)
              .setMissing((long) totals.nextDouble());
      for (String level : part.column.getCategoriesList())
        findings.addColumns(line.setLevel(level).setRows((long) totals.nextDouble()));
      if (part.sorted == null) continue;
      line.setRows((long) totals.nextDouble());
      Moments pooled = moments.get(++sample);
      if (worded.contains(name)) {
        // A site's column that is empty passes for one of numbers.
        if (pooled.rows() == 0) continue;
        note.accept(Caveat.MIXED);
      }
      boolean enough = pooled.rows() >= LEAST_ROWS;
      line.addFigures(enough ? pooled.mean() : Double.NaN)
          .addFigures(enough ? pooled.sd() : Double.NaN);
      for (Quantile quartile : quartiles.get(sample)) {
        boolean lost = quartile.doubt() > MOST_DOUBT * (double) pooled.rows();
        if (quartile.doubt() > 0) note.accept(lost ? Caveat.NO_QUARTILE : Caveat.ROUGH_QUARTILE);
        line.addFigures(lost || quartile.extreme() ? Double.NaN : quartile.value());
      }
      findings.addColumns(line);
    }
    caveats.forEach(
        (caveat, names) ->
            findings.addWarnings(caveat.text.formatted(Text.list(List.copyOf(names)))));
    return findings.build();
  }

  private enum Caveat {
    MIXED(
        "Some sites have numbers in %s, and others have text. Each kind counts the other's rows as"
            + " missing. Write them alike, or name them in --categorical."),
    ROUNDED(
        "Counts of %s are approximate: a site has rounded its own to multiples of its --min-rows,"
            + " as some are smaller than that."),
    WITHHELD(
        "A site's values of %s count as missing, as their mean would rest on fewer rows than its"
            + " --min-rows."),
    WITHHELD_BY_GROUP(
        "Within the groups, a site's values of %s count as missing, as a group's mean would rest on"
            + " fewer rows than its --min-rows."),
    ROUGH_QUARTILE(
        "Quartiles of %s are approximate: a site has fewer rows on one side than its --min-rows,"
            + " and counts them on the other."),
    NO_QUARTILE(
        "Quartiles of %s are left out where they would set apart fewer of a site's rows than its"
            + " --min-rows.");

    final String text;

    Caveat(String text) {
      this.text = text;
    }
  }
}
