package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.model.gate.Gate;
import frost.proto.v1.Withheld;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds pooled quantiles by bisection, for which a site tells only how many of its rows lie below a
 * value. All searches share their sums.
 */
final class Quantiles {
  /**
   * The first step is the power of ten between a thousandth and a hundredth of the sd, so this many
   * reach four sd from the mean. By Cantelli's inequality, the deciles lie within three.
   */
  private static final int REACH = 1 << 12;

  /** Half a step is a hundredth of 50 steps, and rounding may have widened a range by one. */
  private static final int STEPS_IN_RANGE = 51;

  /**
   * Between two rows, a quantile is their mean.
   *
   * @param withheld by a rule, and then the value is not to be trusted
   * @param extreme it rests on the least or the greatest row
   */
  record Quantile(double value, Withheld withheld, boolean extreme) {}

  /** For the row of one rank, rounded to a step. It lies above step low, and not above high. */
  private final class Search {
    final double[] sorted;
    final long rank;
    BigDecimal step = BigDecimal.ZERO;
    BigDecimal centre;
    int low = -REACH;
    int high = REACH;

    /** Some site has not told a count that the result rests on. */
    boolean blurred;

    /** All rows that round to the result are equal to it. */
    boolean exact;

    /** The rows of all sites up to step low, and up to high. Only fine edges of bins count them. */
    double before;

    double through;

    Search(double[] sorted, Moments pooled, long rank) {
      this.sorted = sorted;
      this.rank = rank;
      centre = BigDecimal.valueOf(Double.isFinite(pooled.mean()) ? pooled.mean() : 0);
      if (pooled.sd() > 0 && Double.isFinite(pooled.sd())) {
        int digits = 2 - (int) Math.floor(StrictMath.log10(pooled.sd()));
        step = BigDecimal.ONE.scaleByPowerOfTen(-digits);
        centre = centre.setScale(digits, RoundingMode.HALF_EVEN);
      }
    }

    int middle() {
      return (low + high) / 2;
    }

    BigDecimal at(double steps) {
      return centre.add(step.multiply(BigDecimal.valueOf(steps)));
    }

    /** Where steps are finer than doubles, the one nearest to the step may lie below the row. */
    BigDecimal found() {
      return fine && at(high).doubleValue() <= edge(low) ? new BigDecimal(edge(high)) : at(high);
    }

    /** The greatest value that rounds to that step. */
    double edge(int steps) {
      return at(steps + 0.5).doubleValue();
    }

    /** This site's rows that round to that step or a lower one. */
    int upTo(int steps) {
      double edge = edge(steps);
      int from = 0;
      for (int to = sorted.length; from < to; ) {
        int probe = (from + to) >>> 1;
        if (sorted[probe] <= edge) from = probe + 1;
        else to = probe;
      }
      return from;
    }

    /** A count that sets too few apart is told as none or all, which still steers the search. */
    int told(int steps, int minRows) {
      return allOrNone(upTo(steps), sorted.length, minRows);
    }

    /** The search is right if the counts at its last two bounds are. */
    boolean isBlurred(int minRows) {
      return step.signum() > 0
          && (told(low, minRows) != upTo(low) || told(high, minRows) != upTo(high));
    }

    boolean roundsARow() {
      double value = found().doubleValue();
      return Arrays.stream(sorted, upTo(low), upTo(high)).anyMatch(row -> row != value);
    }

    boolean fills(double rowsOfBin) {
      return through - before > rowsOfBin;
    }

    boolean canNarrow() {
      return !blurred && !exact && step.doubleValue() > Math.ulp(at(high).doubleValue());
    }

    /** Begins again within the step that it has found, for one more digit. */
    void narrow() {
      centre = at(high);
      step = step.scaleByPowerOfTen(-1);
      low = -6;
      high = 5;
    }
  }

  /** The rows on the two sides of a quantile, which may be the same row. */
  private record Cut(Search lower, Search upper, long rows) {
    Stream<Search> searches() {
      return Stream.of(lower, upper);
    }

    boolean isBlurred() {
      return lower.blurred || upper.blurred;
    }

    double value() {
      return lower.found().add(upper.found()).doubleValue() / 2;
    }

    /** A tie that would fill a bin goes to whichever side leaves the bins more equal. */
    double edge(int bins) {
      if (lower.through < upper.rank || !lower.fills((double) rows / bins)) return value();
      boolean below = lower.rank - lower.before < lower.through - lower.rank;
      return lower.edge(below ? lower.low : lower.high);
    }
  }

  private final boolean fine;
  private final Gate gate;
  private final Sum sum;

  /** Unless {@code fine}, the sums are those of release 0.3.0, whose steps go by the sd alone. */
  Quantiles(boolean fine, Gate gate, Sum sum) {
    this.fine = fine;
    this.gate = gate;
    this.sum = sum;
  }

  /** A part of the rows, or none or all of them if it sets too few apart. */
  static int allOrNone(int part, int all, int least) {
    if (!Gate.tooFew(part, least) && !Gate.tooFew(all - part, least)) return part;
    return 2 * part < all ? 0 : all;
  }

  /** From which the searches start. */
  List<Moments> moments(List<double[]> samples) {
    return fine ? Moments.atAnyScale(samples, sum) : Moments.pooled(samples, sum);
  }

  /** Of each sorted sample, to a hundredth of its sd and of its interquartile range. */
  List<List<Quantile>> quartiles(List<double[]> samples, List<Moments> moments) {
    List<List<Cut>> all =
        IntStream.range(0, samples.size())
            .mapToObj(s -> cuts(samples.get(s), moments.get(s), 4))
            .toList();
    bisect(all.stream().flatMap(Quantiles::searches).toList());
    while (fine) {
      List<Search> coarse = rounding(all.stream().flatMap(Quantiles::coarseForRange).toList());
      if (coarse.isEmpty()) break;
      // Without the whole range, the digits would be others than those of a job without rules.
      for (List<Cut> cuts : all) {
        if (cuts.stream().anyMatch(Cut::isBlurred))
          coarseForRange(cuts).toList().forEach(search -> search.blurred = true);
      }
      narrow(coarse.stream().filter(Search::canNarrow).toList());
    }
    return all.stream()
        .map(cuts -> cuts.stream().map(cut -> judged(cut, cut.value())).toList())
        .toList();
  }

  /** Between up to ten bins of about equal size, each of which ends with its edge. */
  List<Quantile> edges(double[] sorted, Moments moments, int bins) {
    List<Cut> cuts = cuts(sorted, moments, bins);
    List<Search> open = searches(cuts).toList();
    bisect(open);
    while (fine && !open.isEmpty()) {
      double[] before = total(open, search -> search.told(search.low, gate.minRows()));
      double[] through = total(open, search -> search.told(search.high, gate.minRows()));
      for (int i = 0; i < before.length; i++) {
        open.get(i).before = before[i];
        open.get(i).through = through[i];
      }
      double share = (double) moments.rows() / bins;
      open = rounding(open.stream().filter(one -> one.fills(share) && one.canNarrow()).toList());
      narrow(open);
    }
    return cuts.stream().map(cut -> judged(cut, cut.edge(bins))).toList();
  }

  private List<Cut> cuts(double[] sorted, Moments pooled, int parts) {
    long rows = pooled.rows();
    List<Cut> cuts = new ArrayList<>();
    for (int cut = 1; cut < parts; cut++)
      cuts.add(
          new Cut(
              new Search(sorted, pooled, (rows * cut + parts - 1) / parts),
              new Search(sorted, pooled, rows * cut / parts + 1),
              rows));
    return cuts;
  }

  private static Stream<Search> searches(List<Cut> cuts) {
    return cuts.stream().flatMap(Cut::searches);
  }

  /** The searches whose step is too long for the range between the cuts that are known. */
  private static Stream<Search> coarseForRange(List<Cut> cuts) {
    DoubleSummaryStatistics known =
        cuts.stream().filter(cut -> !cut.isBlurred()).mapToDouble(Cut::value).summaryStatistics();
    double range = known.getMax() - known.getMin();
    return searches(cuts)
        .filter(search -> search.canNarrow() && range < STEPS_IN_RANGE * search.step.doubleValue());
  }

  /** Those that more digits could change. The others are marked as exact. */
  private List<Search> rounding(List<Search> searches) {
    if (searches.isEmpty()) return searches;
    double[] sites = total(searches, search -> search.roundsARow() ? 1 : 0);
    for (int i = 0; i < sites.length; i++) searches.get(i).exact = sites[i] == 0;
    return searches.stream().filter(search -> !search.exact).toList();
  }

  private void narrow(List<Search> searches) {
    searches.forEach(Search::narrow);
    if (!searches.isEmpty()) bisect(searches);
  }

  private void bisect(List<Search> searches) {
    for (List<Search> open = searches;
        !open.isEmpty();
        open = open.stream().filter(search -> search.high - search.low > 1).toList()) {
      double[] below = total(open, search -> search.told(search.middle(), gate.minRows()));
      for (int i = 0; i < below.length; i++) {
        Search search = open.get(i);
        if (below[i] < search.rank) search.low = search.middle();
        else search.high = search.middle();
      }
    }
    double[] blurred = total(searches, search -> search.isBlurred(gate.minRows()) ? 1 : 0);
    if (!gate.hasRules()) Studies.refuseChanged(Arrays.stream(blurred).sum());
    for (int i = 0; i < blurred.length; i++) searches.get(i).blurred = blurred[i] > 0;
  }

  private double[] total(List<Search> searches, ToDoubleFunction<Search> count) {
    return sum.counts(searches.stream().mapToDouble(count).toArray());
  }

  private Quantile judged(Cut cut, double value) {
    long outer = Math.min(cut.lower.rank, cut.rows - cut.upper.rank + 1);
    boolean few = Gate.tooFew((double) outer, gate.thresholds().getMinPooled());
    return new Quantile(
        value,
        cut.isBlurred() ? Withheld.MIN_ROWS : few ? Withheld.MIN_POOLED : Withheld.GIVEN,
        outer <= 1);
  }
}
