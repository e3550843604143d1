package frost.model.study;

import frost.core.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The ways in which a site keeps small counts out of its sums. Without a limit, none changes
 * anything.
 *
 * @param least the site's --min-rows
 */
record RowLimit(int least) {
  boolean tooFew(double count) {
    return count > 0 && count < least;
  }

  /** To a multiple of the limit, so that no small count follows by subtraction. */
  double rounded(double count) {
    return count < least ? 0 : least * Math.rint(count / least);
  }

  /** A part of the rows, as none or all of them if it sets too few apart. */
  int blurred(int part, int all) {
    if (!tooFew(part) && !tooFew(all - part)) return part;
    return 2 * part < all ? 0 : all;
  }

  /**
   * Whether a mean rests on enough rows. Numbers that are mostly one value count the other rows.
   */
  boolean allowsMean(double[] sorted) {
    int size = sorted.length;
    if (size == 0 || least == 0) return true;
    for (double middle : new double[] {sorted[(size - 1) / 2], sorted[size / 2]}) {
      int others = (int) Arrays.stream(sorted).filter(value -> value != middle).count();
      if (2 * others <= size && tooFew(others)) return false;
    }
    return !tooFew(size);
  }

  /** Whether each of the sorted values occurs often enough. */
  boolean allowsCounts(double[] sorted) {
    for (int from = 0, to = 1; to <= sorted.length; to++) {
      if (to < sorted.length && sorted[to] == sorted[from]) continue;
      if (tooFew(to - from)) return false;
      from = to;
    }
    return true;
  }

  /**
   * Stand-ins for sorted times, which rest only on the means of runs of enough rows. They lie on
   * straight lines from one run's mean to the next. Giving a run's rows its mean would not do: the
   * ties that this makes bias a survival curve, and make the log-rank test reject far too often.
   */
  double[] smoothed(double[] sorted) {
    int runs = sorted.length / least;
    double[] ranks = new double[runs];
    double[] means = new double[runs];
    for (int run = 0; run < runs; run++) {
      int from = (int) ((long) run * sorted.length / runs);
      int to = (int) ((run + 1L) * sorted.length / runs);
      ranks[run] = (from + to - 1) / 2.0;
      means[run] = Arrays.stream(sorted, from, to).average().orElseThrow();
    }
    double[] smooth = new double[sorted.length];
    for (int i = 0, run = 0; i < smooth.length; i++) {
      if (run + 2 < runs && i > ranks[run + 1]) run++;
      // A single run's line starts at time 0.
      double slope =
          runs == 1
              ? means[0] / (ranks[0] + 0.5)
              : (means[run + 1] - means[run]) / (ranks[run + 1] - ranks[run]);
      smooth[i] = means[run] + slope * (i - ranks[run]);
    }
    return smooth;
  }

  /**
   * Joins neighbouring cells until each run of them holds none or enough of the marked rows, and
   * likewise of the others. A run's rows move to the cell of its middle row.
   *
   * @param cells each row's cell, changed in place
   * @return whether a row moved
   */
  boolean gather(double[] cells, IntPredicate marked) {
    if (least == 0) return false;
    int[] order =
        IntStream.range(0, cells.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> cells[row]))
            .mapToInt(row -> row)
            .toArray();
    int[] marks = new int[order.length + 1];
    for (int i = 0; i < order.length; i++)
      marks[i + 1] = marks[i] + (marked.test(order[i]) ? 1 : 0);
    if (!enough(marks, 0, order.length))
      throw new BadInputException(
          "One of the outcomes has fewer rows than this site's --min-rows "
              + least
              + " allows. Leave this site out.");
    boolean moved = false;
    for (int from = 0, to = 1; to <= order.length; to++) {
      boolean cellEnds = to == order.length || cells[order[to]] != cells[order[to - 1]];
      if (!cellEnds || !enough(marks, from, to) || !enough(marks, to, order.length)) continue;
      double middle = cells[order[(from + to - 1) / 2]];
      moved |= cells[order[from]] != cells[order[to - 1]];
      while (from < to) cells[order[from++]] = middle;
    }
    return moved;
  }

  private boolean enough(int[] marksBefore, int from, int to) {
    int marked = marksBefore[to] - marksBefore[from];
    return !tooFew(marked) && !tooFew(to - from - marked);
  }
}
