package frost.model.study;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.internal.sum.Sum;
import frost.data.FormulaFacts;
import frost.data.LabelKind;
import frost.data.StudyLimits;
import frost.data.column.Column;
import frost.data.encoding.Labels;
import frost.data.encoding.Role;
import frost.data.table.TrainingTable;
import frost.model.gate.Gate;
import frost.model.gate.RowSets;
import frost.model.report.LogRankSums.Change;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * When each of a site's rows is at risk, on the grid of times. A start is rounded up like a stop,
 * so that a person's consecutive rows still meet. A row within one step is then never at risk. If
 * it continues another row, that one takes its event, so cutting follow-up into periods changes no
 * curve.
 */
final class Spells {
  /** A time that is this share of itself beyond a step is on it, as 2.1 / 0.3 is on 7. */
  private static final double ROUNDING = 1e-12;

  /** The series of a set of rows, in their order in a sum. Only late entry has the third. */
  private static final int CENSORED = 0;

  private static final int EVENTS = 1;
  private static final int ENTERED = 2;

  /** The counts of each set of rows at all sites, and how many sites have smoothed their times. */
  record Counted(List<GroupCounts> counts, double smoothing) {}

  private final double grid;
  private final boolean late;
  private final double[] starts;
  private final double[] stops;
  private final double[] events;

  /** The rows within one step that have passed their outcome on. */
  private final BitSet passedOn = new BitSet();

  /** {@code cellOfRow} numbers the combinations of a group and a stratum. */
  Spells(TrainingTable table, Schema schema, IntUnaryOperator cellOfRow) {
    grid = table.options().getStudy().getSurvival().getGrid();
    late = FormulaFacts.of(table.options().getFormula(), LabelKind.SURVIVAL).hasStart();
    stops = ((Column.Numeric) requireNonNull(table.roles().get(Role.TIME))).values();
    starts =
        table.roles().get(Role.START) instanceof Column.Numeric own ? own.values() : new double[0];
    events =
        Labels.encode(
            table.label(), LabelKind.SURVIVAL, schema, table.options().getCaseSensitive());
    if (late) passOnOutcomes(cellOfRow);
  }

  /**
   * A row continues one of its cell that is censored just when it starts. Whether both are of one
   * person makes no difference to a curve on the exact times. Long rows are matched too, since a
   * match that went by a row's length would favour early events.
   */
  private void passOnOutcomes(IntUnaryOperator cellOfRow) {
    record End(int cell, double time) {}
    Map<End, Queue<Integer>> open = new HashMap<>();
    for (int row :
        IntStream.range(0, starts.length)
            .boxed()
            .sorted(Comparator.comparingDouble(one -> starts[one]))
            .toList()) {
      int cell = cellOfRow.applyAsInt(row);
      Queue<Integer> censored = open.get(new End(cell, starts[row]));
      Integer earlier = censored == null ? null : censored.poll();
      int holder = earlier == null || isAtRisk(row) ? row : earlier;
      passedOn.set(row, holder != row);
      events[holder] = events[row];
      if (events[row] == 0)
        open.computeIfAbsent(new End(cell, stops[row]), end -> new ArrayDeque<>()).add(holder);
    }
  }

  boolean haveLateEntry() {
    return late;
  }

  boolean haveUnnamedStatus() {
    return Arrays.stream(events).anyMatch(Double::isNaN);
  }

  /** The rows in each of so many sets. A negative number puts a row in none. */
  List<int[]> sets(int count, IntUnaryOperator setOfRow) {
    return RowSets.of(stops.length, count, setOfRow);
  }

  /** The rows that count in no step, and their events. */
  double[] lost() {
    int[] lost =
        IntStream.range(0, stops.length)
            .filter(row -> !isAtRisk(row) && !passedOn.get(row))
            .toArray();
    return new double[] {lost.length, Arrays.stream(lost).mapToDouble(row -> events[row]).sum()};
  }

  Stream<Change> changes(int[] rows, int group) {
    return Arrays.stream(rows)
        .filter(this::isAtRisk)
        .boxed()
        .flatMap(
            row ->
                Stream.of(
                    new Change(start(row), group, 1, 0, 0),
                    new Change(
                        step(stops[row]), group, 0, (long) events[row], 1 - (long) events[row])));
  }

  /** Whether no count by step of these rows, and none that follows from those, is too small. */
  boolean canBeCounted(int[] rows, int least) {
    if (least < 2) return true;
    long lost = Arrays.stream(rows).filter(row -> !isAtRisk(row)).count();
    Map<Double, Long> net = new TreeMap<>();
    changes(rows, 0)
        .forEach(
            one -> net.merge(one.step(), one.entered() - one.events() - one.censored(), Long::sum));
    long atRisk = 0;
    for (long change : net.values()) {
      atRisk += change;
      if (Gate.tooFew((double) atRisk, least)) return false;
    }
    return !Gate.tooFew((double) lost, least)
        && series(rows).noneMatch(times -> hasSmallStep(times, least));
  }

  /** Smoothing takes a whole run of events, and of censored rows, and cannot move a start. */
  boolean canBeSmoothed(int[] rows, int least) {
    return !late && series(rows).noneMatch(times -> Gate.tooFew(times.length, least));
  }

  /** Adds the sets up over the sites. Times are smoothed where a step has too few rows. */
  Counted pooled(List<int[]> sets, int minRows, String remedy, Sum sum) {
    List<double[]> series = new ArrayList<>();
    boolean smoothed = false;
    for (double[] times : sets.stream().flatMap(this::series).toList()) {
      boolean small = hasSmallStep(times, minRows);
      smoothed |= small;
      series.add(
          Arrays.stream(small ? SmoothedTimes.of(times, minRows) : times)
              .map(this::step)
              .toArray());
    }
    double last = series.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
    int length = length(last, StudyLimits.COUNTS / series.size(), remedy, sum);
    double[] own = new double[series.size() * length + 1];
    for (int s = 0; s < series.size(); s++) {
      for (double step : series.get(s)) own[s * length + (int) step]++;
    }
    own[own.length - 1] = smoothed ? 1 : 0;
    double[] totals = sum.counts(own);
    return new Counted(
        IntStream.range(0, sets.size())
            .mapToObj(set -> counts(totals, set * kinds() * length, length))
            .toList(),
        totals[own.length - 1]);
  }

  /** Up to the last step in which a row leaves. */
  private GroupCounts counts(double[] totals, int from, int length) {
    int censored = from + CENSORED * length;
    int died = from + EVENTS * length;
    int end = length;
    while (end > 0 && totals[censored + end - 1] + totals[died + end - 1] == 0) end--;
    GroupCounts.Builder counts = GroupCounts.newBuilder();
    for (int step = 0; step < end; step++) {
      counts.addCensored((long) totals[censored + step]).addEvents((long) totals[died + step]);
      if (late) counts.addEntered((long) totals[from + ENTERED * length + step]);
    }
    return counts.build();
  }

  /** The sorted times of each kind. */
  private Stream<double[]> series(int[] rows) {
    return IntStream.range(0, kinds())
        .mapToObj(
            kind ->
                Arrays.stream(rows)
                    .filter(row -> isAtRisk(row) && (kind == ENTERED || events[row] == kind))
                    .mapToDouble(row -> kind == ENTERED ? starts[row] : stops[row])
                    .sorted()
                    .toArray());
  }

  private int kinds() {
    return 1 + (late ? ENTERED : EVENTS);
  }

  private boolean hasSmallStep(double[] times, int least) {
    if (least < 2) return false;
    Map<Double, Integer> rows = new HashMap<>();
    for (double time : times) rows.merge(step(time), 1, Integer::sum);
    return rows.values().stream().anyMatch(count -> count < least);
  }

  private boolean isAtRisk(int row) {
    return start(row) < step(stops[row]);
  }

  private double start(int row) {
    return late ? step(starts[row]) : -1;
  }

  private double step(double time) {
    return Math.max(0, Math.ceil(time / grid * (1 - ROUNDING)));
  }

  /** A power of two that is above every site's last step. */
  private static int length(double last, int most, String remedy, Sum sum) {
    double[] beyond = new double[Integer.SIZE - Integer.numberOfLeadingZeros(most)];
    Arrays.setAll(beyond, power -> last >= 1 << power ? 1 : 0);
    double[] sites = sum.counts(beyond);
    for (int power = 0; power < sites.length; power++) {
      if (sites[power] == 0) return 1 << power;
    }
    throw new BadInputException(
        "The times span more than %d steps of the grid. %s"
            .formatted(Integer.highestOneBit(most), remedy));
  }
}
