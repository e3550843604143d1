package frost.model.study;

import java.util.Arrays;

/** What a site with --min-rows gives in place of its rows' own times. */
final class SmoothedTimes {
  private SmoothedTimes() {}

  /**
   * Stand-ins for sorted times, which rest only on the means of runs of enough rows. They lie on
   * straight lines from one run's mean to the next. Giving a run's rows its mean would not do: the
   * ties that this makes bias a survival curve, and make the log-rank test reject far too often.
   */
  static double[] of(double[] sorted, int least) {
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
}
