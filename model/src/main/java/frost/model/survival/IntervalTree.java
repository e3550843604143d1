package frost.model.survival;

import frost.model.survival.RiskSets.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Builds risk sets that rows both enter and leave, by joining alone. To take a row's hazard off a
 * sum again would lose all the others' digits, if that hazard was far the greatest.
 *
 * <p>A stratum's event times are halved again and again. A row sits in the block of each largest
 * stretch of times that it outlasts whole, which makes at most two for each halving. The risk set
 * of a time is then the blocks of the stretches around it, and its own events.
 */
final class IntervalTree {
  private final int[] order;
  private final FollowUp followUp;
  private final double[] statuses;
  private final List<Block> blocks = new ArrayList<>();
  private final IntStream.Builder seats = IntStream.builder();
  private int seated;

  /** {@code order} gives each row's position among the follow-up and the statuses. */
  IntervalTree(int[] order, FollowUp followUp, double[] statuses) {
    this.order = order;
    this.followUp = followUp;
    this.statuses = statuses;
  }

  /**
   * Cuts the strata wherever no row is at risk of events on both sides, which changes no risk set.
   * A column that is constant within every risk set, such as the period, is then constant within
   * each stratum, and centring leaves exact zeros of it. Rows in no risk set get the number 0.
   */
  static int[] linked(FollowUp followUp, double[] statuses) {
    int[] linked = new int[statuses.length];
    int count = 0;
    for (List<Integer> stratum :
        IntStream.range(0, linked.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> followUp.starts()[row]))
            .collect(
                Collectors.groupingBy(
                    row -> followUp.strata()[row], TreeMap::new, Collectors.toList()))
            .values()) {
      TreeSet<Double> times = new TreeSet<>();
      for (int row : stratum) if (statuses[row] > 0) times.add(followUp.stops()[row]);
      double reach = Double.NEGATIVE_INFINITY;
      for (int row : stratum) {
        Double first = times.higher(followUp.starts()[row]);
        if (first == null || first > followUp.stops()[row]) continue;
        if (first > reach) count++;
        reach = Math.max(reach, followUp.stops()[row]);
        linked[row] = count;
      }
    }
    return linked;
  }

  /** {@code bounds} are each stratum's first row, and then the number of rows. */
  RiskSets build(int[] bounds) {
    for (int s = 1; s < bounds.length; s++) {
      int[] rows = IntStream.range(bounds[s - 1], bounds[s]).toArray();
      double[] times =
          Arrays.stream(rows)
              .filter(this::isEvent)
              .mapToDouble(this::stop)
              .sorted()
              .distinct()
              .toArray();
      if (times.length > 0) add(rows, times, 0, times.length - 1, 0);
    }
    return new RiskSets(order, bounds, seats.build().toArray(), blocks);
  }

  /** The stretch from the time {@code low} to {@code high}, for rows that no wider one holds. */
  private void add(int[] rows, double[] times, int low, int high, int base) {
    IntStream.Builder whole = IntStream.builder();
    IntStream.Builder partly = IntStream.builder();
    for (int row : rows) {
      double start = followUp.starts()[order[row]];
      if (start >= times[high] || stop(row) < times[low]) continue;
      boolean outlasts = isEvent(row) ? stop(row) > times[high] : stop(row) >= times[high];
      (start < times[low] && outlasts ? whole : partly).add(row);
    }
    int level = seat(whole.build().toArray(), false, base);
    int[] rest = partly.build().toArray();
    if (low == high) {
      seat(rest, true, level);
    } else {
      add(rest, times, low, (low + high) / 2, level);
      add(rest, times, (low + high) / 2 + 1, high, level);
    }
  }

  /** Adds a block unless it is empty, and returns the level of the set that holds it. */
  private int seat(int[] rows, boolean events, int base) {
    if (rows.length == 0) return base;
    for (int row : rows) seats.add(row);
    blocks.add(new Block(seated, seated + rows.length, events, base, base + 1));
    seated += rows.length;
    return base + 1;
  }

  private boolean isEvent(int row) {
    return statuses[order[row]] > 0;
  }

  private double stop(int row) {
    return followUp.stops()[order[row]];
  }
}
