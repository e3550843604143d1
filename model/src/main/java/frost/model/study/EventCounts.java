package frost.model.study;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.internal.sum.Sum;
import frost.data.FeatureNames;
import frost.data.LabelKind;
import frost.data.StudyLimits;
import frost.data.Text;
import frost.data.column.Column;
import frost.data.encoding.Labels;
import frost.data.encoding.Role;
import frost.data.table.TrainingTable;
import frost.model.gate.Gate;
import frost.model.gate.Gate.Ruling;
import frost.model.gate.Partition;
import frost.model.gate.Partition.Axis;
import frost.model.gate.SchemaColumns;
import frost.model.report.SurvivalCurves;
import frost.proto.v1.EncodedColumn;
import frost.proto.v1.Findings;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.Schema;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The events and the censored rows of each group, by their step on the grid of times. */
final class EventCounts {
  /** A time that is this share of itself beyond a step is on it, as 2.1 / 0.3 is on 7. */
  private static final double ROUNDING = 1e-12;

  /** The groups that have rows, and how many sites have smoothed their times. */
  private record Counted(List<GroupCounts> curves, double smoothing) {}

  private EventCounts() {}

  static Findings pooled(TrainingTable table, Schema schema, Gate gate, Sum sum) {
    SchemaColumns own = new SchemaColumns(table);
    double grid = table.options().getStudy().getSurvival().getGrid();
    double[] times = ((Column.Numeric) requireNonNull(table.roles().get(Role.TIME))).values();
    double[] events =
        Labels.encode(
            table.label(), LabelKind.SURVIVAL, schema, table.options().getCaseSensitive());
    List<String> groups = groupNames(schema);
    int[] group = groups(own, schema, table.size());
    // A series is one group's censored rows, or its events.
    double[][] series = new double[2 * groups.size()][];
    Arrays.setAll(
        series,
        s ->
            IntStream.range(0, times.length)
                .filter(row -> 2 * group[row] + events[row] == s)
                .mapToDouble(row -> times[row])
                .sorted()
                .toArray());
    if (!gate.hasRules()) {
      Counted counted = count(series, groups, grid, 0, sum);
      Studies.refuseChanged(counted.smoothing);
      return Findings.newBuilder().addAllCurves(counted.curves).build();
    }
    if (sum.counts(Arrays.stream(events).anyMatch(Double::isNaN) ? 1 : 0)[0] > 0)
      throw new BadInputException(
          "The status %s has a value that no site has enough rows to name. List its values in --levels."
              .formatted(Text.quote(schema.getLabel())));
    Axis axis = own.axis(groups);
    Ruling ruling = gate.judge(List.of(groupCells(series, axis, gate.minRows()))).get(0);
    for (int s = 0; s < series.length; s++) {
      if (ruling.reasons()[s / 2] != Withheld.GIVEN) series[s] = new double[0];
    }
    return shown(count(series, groups, grid, gate.minRows(), sum), groups, axis, ruling, gate);
  }

  /** Smoothing takes a whole run of events, and of censored rows. */
  private static Partition groupCells(double[][] series, Axis axis, int minRows) {
    double[] rows = new double[series.length / 2];
    BitSet barred = new BitSet();
    for (int s = 0; s < series.length; s++) {
      rows[s / 2] += series[s].length;
      if (Gate.tooFew(series[s].length, minRows)) barred.set(s / 2);
    }
    return Partition.of(rows, axis, Arrays.stream(rows).sum() > 0, barred);
  }

  private static Counted count(
      double[][] times, List<String> groups, double grid, int minRows, Sum sum) {
    double[][] series = new double[times.length][];
    boolean smoothed = false;
    for (int s = 0; s < series.length; s++) {
      series[s] = steps(times[s], grid);
      if (Arrays.stream(series[s])
          .boxed()
          .collect(Collectors.groupingBy(step -> step, Collectors.counting()))
          .values()
          .stream()
          .noneMatch(rows -> rows < minRows)) continue;
      series[s] = steps(SmoothedTimes.of(times[s], minRows), grid);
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

    List<GroupCounts> curves = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      int censored = 2 * g * length;
      int end = length;
      while (end > 0 && totals[censored + end - 1] + totals[censored + length + end - 1] == 0)
        end--;
      if (end == 0) continue;
      GroupCounts.Builder counts = GroupCounts.newBuilder().setGroup(groups.get(g));
      for (int step = 0; step < end; step++)
        counts
            .addCensored((long) totals[censored + step])
            .addEvents((long) totals[censored + length + step]);
      curves.add(counts.build());
    }
    return new Counted(curves, totals[own.length - 1]);
  }

  /** The counts by step stay with the sites, which so compute the curves and the test. */
  private static Findings shown(
      Counted counted, List<String> groups, Axis axis, Ruling ruling, Gate gate) {
    int least = gate.thresholds().getMinPooled();
    boolean smoothed = counted.smoothing > 0;
    Findings.Builder findings = Findings.newBuilder();
    Withheld ofTest = smoothed ? Withheld.MIN_ROWS : Withheld.GIVEN;
    Iterator<GroupCounts> curves = counted.curves.iterator();
    for (int g = 0; g < groups.size(); g++) {
      Withheld reason = ruling.reasons()[g];
      if (ruling.counts()[g] == 0) continue;
      findings.addShownCurves(
          reason == Withheld.GIVEN
              ? ShownCurves.of(curves.next(), least, smoothed)
              : ShownCurves.withheld(groups.get(g), reason));
      // A test with several groups joined into one would be another test.
      ofTest =
          Gate.either(
              ofTest, axis.unnamed().get(g) ? Gate.either(reason, Withheld.MIN_POOLED) : reason);
    }
    long events =
        counted.curves.stream()
            .flatMap(one -> one.getEventsList().stream())
            .mapToLong(n -> n)
            .sum();
    if (Gate.tooFew((double) events, least)) ofTest = Gate.either(ofTest, Withheld.MIN_POOLED);
    if (ofTest == Withheld.GIVEN)
      SurvivalCurves.logRank(counted.curves)
          .ifPresent(
              test ->
                  findings
                      .getLogRankBuilder()
                      .setStatistic(test.statistic())
                      .setFreedom(test.freedom()));
    else if (findings.getShownCurvesCount() > 1) findings.getLogRankBuilder().setWithheld(ofTest);
    if (smoothed)
      findings.addWarnings(
          "The curves are approximate, and have no bands, counts or test. Steps of the grid hold"
              + " fewer rows than a site's --min-rows, so it has given smoothed times in place of"
              + " its rows' own. With --min-pooled in its place, the figures would be exact.");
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

  private static int[] groups(SchemaColumns own, Schema schema, int rows) {
    int[] groups = new int[rows];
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
