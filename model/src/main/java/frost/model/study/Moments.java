package frost.model.study;

import frost.core.internal.sum.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A sample's size, mean and standard deviation over all sites. What is undefined is NaN. */
record Moments(long rows, double mean, double sd) {
  /** Among values below this, the square of a difference can be too small for a double. */
  private static final double TINY = 1e-100;

  /**
   * This power of two lifts the least double's square into range, and leaves that of TINY in it.
   */
  private static final int LIFT = 600;

  /**
   * Tiny samples are measured again in a smaller unit, by sums that release 0.3.0 does not know.
   */
  static List<Moments> atAnyScale(List<double[]> samples, Sum sum) {
    List<Moments> moments = pooled(samples, sum);
    int[] tiny = IntStream.range(0, samples.size()).filter(s -> moments.get(s).isTiny()).toArray();
    if (tiny.length == 0) return moments;
    List<double[]> lifted = new ArrayList<>();
    for (int s : tiny)
      lifted.add(Arrays.stream(samples.get(s)).map(value -> Math.scalb(value, LIFT)).toArray());
    List<Moments> again = pooled(lifted, sum);
    for (int k = 0; k < tiny.length; k++) {
      Moments one = again.get(k);
      moments.set(
          tiny[k], new Moments(one.rows, Math.scalb(one.mean, -LIFT), Math.scalb(one.sd, -LIFT)));
    }
    return moments;
  }

  private boolean isTiny() {
    return Math.abs(mean) + sd < TINY;
  }

  /** In two sums, since squares about the mean lose no digits where raw squares would. */
  static List<Moments> pooled(List<double[]> samples, Sum sum) {
    double[] first = new double[2 * samples.size()];
    for (int s = 0; s < samples.size(); s++) {
      first[2 * s] = samples.get(s).length;
      first[2 * s + 1] = Arrays.stream(samples.get(s)).sum();
    }
    double[] totals = sum.of(first);
    double[] second = new double[first.length];
    for (int s = 0; s < samples.size(); s++) {
      double mean = totals[2 * s + 1] / totals[2 * s];
      for (double value : samples.get(s)) {
        second[2 * s] += value - mean;
        second[2 * s + 1] += (value - mean) * (value - mean);
      }
    }
    double[] about = sum.of(second);
    List<Moments> moments = new ArrayList<>();
    for (int s = 0; s < samples.size(); s++) {
      double rows = totals[2 * s];
      double slip = about[2 * s] / rows;
      double squares = Math.max(0, about[2 * s + 1] - rows * slip * slip);
      moments.add(
          new Moments(
              (long) rows, totals[2 * s + 1] / rows + slip, Math.sqrt(squares / (rows - 1))));
    }
    return moments;
  }
}
