package frost.model.study;

import frost.core.internal.sum.Sum;
import frost.model.gate.Gate;
import frost.proto.v1.Withheld;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds pooled quantiles by bisection, for which a site tells only how many of its rows lie below a
 * value. All searches share their sums.
 */
final class Quantiles {
  /**
   * A step is the power of ten between a thousandth and a hundredth of the sd, so this many reach
   * four sd from the mean. By Cantelli's inequality, the deciles lie within three.
   */
  private static final int REACH = 1 << 12;

  /**
   * Between two rows, a quantile is their mean.
   *
   * @param withheld by a rule, and then the value is not to be trusted
   * @param extreme it rests on the least or the greatest row
   */
  record Quantile(double value, Withheld withheld, boolean extreme) {}

  /** For the row of one rank, rounded to a step. It lies above step low, and not above high. */
  private static final class Search {
    final double[] sorted;
    final long rank;
    final BigDecimal step;
    final BigDecimal centre;
    int low = -REACH;
    int high = REACH;

    Search(double[] sorted, Moments pooled, long rank) {
      this.sorted = sorted;
      this.rank = rank;
      BigDecimal mean = BigDecimal.valueOf(Double.isFinite(pooled.mean()) ? pooled.mean() : 0);
      if (pooled.sd() > 0 && Double.isFinite(pooled.sd())) {
        int digits = 2 - (int) Math.floor(StrictMath.log10(pooled.sd()));
        step = BigDecimal.ONE.scaleByPowerOfTen(-digits);
        centre = mean.setScale(digits, RoundingMode.HALF_EVEN);
      } else {
        step = BigDecimal.ZERO;
        centre = mean;
      }
    }

    int middle() {
      return (low + high) / 2;
    }

    BigDecimal at(double steps) {
      return centre.add(step.multiply(BigDecimal.valueOf(steps)));
    }

    /** This site's rows that round to that step or a lower one. */
    int upTo(int steps) {
      double edge = at(steps + 0.5).doubleValue();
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

    /** The search is exact if the counts at its last two bounds are. */
    boolean isBlurred(int minRows) {
      return step.signum() > 0
          && (told(low, minRows) != upTo(low) || told(high, minRows) != upTo(high));
    }
  }

  private Quantiles() {}

  /** A part of the rows, or none or all of them if it sets too few apart. */
  static int allOrNone(int part, int all, int least) {
    if (!Gate.tooFew(part, least) && !Gate.tooFew(all - part, least)) return part;
    return 2 * part < all ? 0 : all;
  }

  /** For each sorted sample, the values that cut it into up to ten equal parts. */
  static List<List<Quantile>> pooled(
      List<double[]> samples, List<Moments> moments, int parts, Gate gate, Sum sum) {
    List<Search> searches = new ArrayList<>();
    for (int s = 0; s < samples.size(); s++) {
      long rows = moments.get(s).rows();
      for (int cut = 1; cut < parts; cut++) {
        searches.add(new Search(samples.get(s), moments.get(s), (rows * cut + parts - 1) / parts));
        searches.add(new Search(samples.get(s), moments.get(s), rows * cut / parts + 1));
      }
    }
    for (int width = 2 * REACH; width > 1 && !searches.isEmpty(); width /= 2) {
      double[] below =
          sum.counts(
              searches.stream()
                  .mapToDouble(search -> search.told(search.middle(), gate.minRows()))
                  .toArray());
      for (int i = 0; i < below.length; i++) {
        Search search = searches.get(i);
        if (below[i] < search.rank) search.low = search.middle();
        else search.high = search.middle();
      }
    }
    double[] blurred =
        sum.counts(
            searches.stream()
                .mapToDouble(search -> search.isBlurred(gate.minRows()) ? 1 : 0)
                .toArray());
    if (!gate.hasRules()) Studies.refuseChanged(Arrays.stream(blurred).sum());
    List<List<Quantile>> all = new ArrayList<>();
    for (int s = 0, i = 0; s < samples.size(); s++) {
      List<Quantile> cuts = new ArrayList<>();
      for (int cut = 1; cut < parts; cut++, i += 2) {
        Search lower = searches.get(i);
        Search upper = searches.get(i + 1);
        long outer = Math.min(lower.rank, moments.get(s).rows() - upper.rank + 1);
        cuts.add(
            new Quantile(
                lower.at((lower.high + upper.high) / 2.0).doubleValue(),
                blurred[i] + blurred[i + 1] > 0
                    ? Withheld.MIN_ROWS
                    : Gate.tooFew((double) outer, gate.thresholds().getMinPooled())
                        ? Withheld.MIN_POOLED
                        : Withheld.GIVEN,
                outer <= 1));
      }
      all.add(cuts);
    }
    return all;
  }
}
