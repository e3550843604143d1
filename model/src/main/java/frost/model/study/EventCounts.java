package frost.model.study;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.internal.sum.Sum;
import frost.data.FeatureNames;
import frost.data.LabelKind;
import frost.data.StudyLimits;
import frost.data.column.Column;
import frost.data.encoding.Labels;
import frost.data.encoding.Role;
import frost.data.table.TrainingTable;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Findings;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The events and the censored rows of each group, by their step on the grid of times. */
final class EventCounts {
  /** A time that is this share of itself beyond a step is on it, as 2.1 / 0.3 is on 7. */
  private static final double ROUNDING = 1e-12;

  private EventCounts() {}

  static Findings pooled(TrainingTable table, Schema schema, RowLimit limit, Sum sum) {
    double grid = table.options().getStudy().getSurvival().getGrid();
    double[] times = ((Column.Numeric) requireNonNull(table.roles().get(Role.TIME))).values();
    double[] events =
        Labels.encode(
            table.label(), LabelKind.SURVIVAL, schema, table.options().getCaseSensitive());
    List<String> groups = groupNames(schema);
    int[] group = groups(table, schema);
    // A series is one group's censored rows, or its events.
    double[][] series = new double[2 * groups.size()][];
    boolean smoothed = false;
    for (int s = 0; s < series.length; s++) {
      int wanted = s;
      double[] sorted =
          IntStream.range(0, times.length)
              .filter(row -> 2 * group[row] + events[row] == wanted)
              .mapToDouble(row -> times[row])
              .sorted()
              .toArray();
      if (limit.tooFew(sorted.length))
        throw new BadInputException(
            "A group's events, or its censored rows, are fewer than this site's --min-rows "
                + limit.least()
                + " allows. Use broader groups, or leave this site out.");
      series[s] = steps(sorted, grid);
      if (limit.allowsCounts(series[s])) continue;
      series[s] = steps(limit.smoothed(sorted), grid);
      smoothed = true;
    }

    double last = Arrays.stream(series).flatMapToDouble(Arrays::stream).max().orElse(0);
    int length = length(last, StudyLimits.COUNTS / series.length, sum);
    double[] own = new double[series.length * length + 1];
    for (int s = 0; s < series.length; s++) {
      for (double step : series[s]) own[s * length + (int) step]++;
    }
    own[own.length - 1] = smoothed ? 1 : 0;
    double[] totals = sum.counts(own);

    Findings.Builder findings = Findings.newBuilder();
    for (int g = 0; g < groups.size(); g++) {
      int censored = 2 * g * length;
      int end = length;
      while (end > 0 && totals[censored + end - 1] + totals[censored + length + end - 1] == 0)
        end--;
      if (end == 0) continue;
      GroupCounts.Builder counts = findings.addCurvesBuilder().setGroup(groups.get(g));
      for (int step = 0; step < end; step++)
        counts
            .addCensored((long) totals[censored + step])
            .addEvents((long) totals[censored + length + step]);
    }
    if (totals[own.length - 1] > 0)
      findings.addWarnings(
          "The curves, their counts and the test are approximate. Steps of the grid hold fewer rows"
              + " than a site's --min-rows, so it has given smoothed times in place of its rows'"
              + " own.");
    return findings.build();
  }

  private static double[] steps(double[] times, double grid) {
    return Arrays.stream(times)
        .map(time -> Math.max(0, Math.ceil(time / grid * (1 - ROUNDING))))
        .toArray();
  }

  /** A power of two that is above every site's last step. */
  private static int length(double last, int most, Sum sum) {
    double[] beyond = new double[Integer.SIZE - Integer.numberOfLeadingZeros(most)];
    Arrays.setAll(beyond, power -> last >= 1 << power ? 1 : 0);
    double[] sites = sum.counts(beyond);
    for (int power = 0; power < sites.length; power++) {
      if (sites[power] == 0) return 1 << power;
    }
    throw new BadInputException(
        "The times span more than "
            + Integer.highestOneBit(most)
            + " steps of the grid. Give a wider --grid.");
  }

  /** A group for each combination of categories, with the last column changing fastest. */
  private static List<String> groupNames(Schema schema) {
    List<String> names = List.of("");
    for (EncodedColumn column : schema.getColumnsList()) {
      String stem = schema.getColumnsCount() == 1 ? "" : FeatureNames.stem(column) + "=";
      names =
          names.stream()
              .flatMap(
                  start ->
                      column.getCategoriesList().stream()
                          .map(level -> (start.isEmpty() ? "" : start + ", ") + stem + level))
              .toList();
    }
    return names;
  }

  private static int[] groups(TrainingTable table, Schema schema) {
    SchemaColumns own = new SchemaColumns(table);
    int[] groups = new int[table.size()];
    for (EncodedColumn column : schema.getColumnsList()) {
      int[] codes = own.codes(column);
      if (Arrays.stream(codes).anyMatch(code -> code < 0))
        throw new BadInputException(
            "This site's data has a new category since the job's schema was agreed. Start the job"
                + " again.");
      Arrays.setAll(groups, row -> groups[row] * column.getCategoriesCount() + codes[row]);
    }
    return groups;
  }
}
