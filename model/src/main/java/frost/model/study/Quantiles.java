package frost.model.study;

import frost.core.internal.sum.Sum;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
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
   * @param doubt by fewer than so many rows, the sites' limits may have moved it
   * @param extreme it rests on the least or the greatest row
   */
  record Quantile(double value, double doubt, boolean extreme) {}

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

    int told(int steps, RowLimit limit) {
      return limit.blurred(upTo(steps), sorted.length);
    }

    boolean isBlurred(RowLimit limit) {
      return step.signum() > 0
          && (told(low, limit) != upTo(low) || told(high, limit) != upTo(high));
    }
  }

  private Quantiles() {}

  /** For each sorted sample, the values that cut it into up to ten equal parts. */
  static List<List<Quantile>> pooled(
      List<double[]> samples, List<Moments> moments, int parts, RowLimit limit, Sum sum) {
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
                  .mapToDouble(search -> search.told(search.middle(), limit))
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
                .mapToDouble(search -> search.isBlurred(limit) ? limit.least() : 0)
                .toArray());
    List<List<Quantile>> all = new ArrayList<>();
    for (int s = 0, i = 0; s < samples.size(); s++) {
      List<Quantile> cuts = new ArrayList<>();
      for (int cut = 1; cut < parts; cut++, i += 2) {
        Search lower = searches.get(i);
        Search upper = searches.get(i + 1);
        cuts.add(
            new Quantile(
                lower.at((lower.high + upper.high) / 2.0).doubleValue(),
                Math.max(blurred[i], blurred[i + 1]),
                lower.rank <= 1 || upper.rank >= moments.get(s).rows()));
      }
      all.add(cuts);
    }
    return all;
  }
}
