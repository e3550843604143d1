package frost.model.study;

import frost.core.internal.sum.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sample's size, mean and standard deviation over all sites. What is undefined is NaN. */
record Moments(long rows, double mean, double sd) {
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
