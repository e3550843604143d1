package frost.model.report;

import frost.model.inference.ChiSquared;
import frost.proto.v1.GroupCounts;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Kaplan and Meier's estimate and the log-rank test, from the counts on a grid of times. */
public final class SurvivalCurves {
  /** The normal quantile of a 95% interval. */
  private static final double REACH = 1.959963984540054;

  /**
   * A curve at one time of the grid.
   *
   * @param error Greenwood's; NaN once the curve is 0
   */
  public record Point(double time, long atRisk, long events, double survival, double error) {
    /** The band is that of the curve's log, as in R's survfit. */
    public double low() {
      return survival * StrictMath.exp(-REACH * error / survival);
    }

    public double high() {
      return Math.min(1, survival * StrictMath.exp(REACH * error / survival));
    }
  }

  private SurvivalCurves() {}

  /** From time 0 to the last at which anybody is at risk. */
  public static List<Point> of(GroupCounts counts, double grid) {
    List<Point> points = new ArrayList<>();
    long atRisk = rows(counts);
    double survival = 1;
    double logVariance = 0;
    for (int step = 0; step < counts.getEventsCount(); step++) {
      long events = counts.getEvents(step);
      survival *= (double) (atRisk - events) / atRisk;
      logVariance += (double) events / atRisk / (atRisk - events);
      // In decimals, so that three steps of 0.1 are 0.3.
      double time = BigDecimal.valueOf(grid).multiply(BigDecimal.valueOf(step)).doubleValue();
      points.add(new Point(time, atRisk, events, survival, survival * Math.sqrt(logVariance)));
      atRisk -= events + counts.getCensored(step);
    }
    return points;
  }

  /** That all groups have one hazard. Empty unless two groups are at risk at some event. */
  public static Optional<ChiSquared> logRank(List<GroupCounts> groups) {
    double[] atRisk = groups.stream().mapToDouble(SurvivalCurves::rows).toArray();
    double[] surplus = new double[atRisk.length];
    double[][] covariance = new double[atRisk.length][atRisk.length];
    for (int step = 0; Arrays.stream(atRisk).sum() > 1; step++) {
      double all = Arrays.stream(atRisk).sum();
      double events = 0;
      for (int g = 0; g < atRisk.length; g++)
        events += atRisk[g] > 0 ? groups.get(g).getEvents(step) : 0;
      double spread = events * (all - events) / (all - 1) / (all * all);
      for (int g = 0; g < atRisk.length && events > 0; g++) {
        surplus[g] -= events * atRisk[g] / all;
        for (int h = 0; h <= g; h++)
          covariance[g][h] += spread * atRisk[g] * ((g == h ? all : 0) - atRisk[h]);
      }
      for (int g = 0; g < atRisk.length; g++) {
        if (atRisk[g] == 0) continue;
        surplus[g] += groups.get(g).getEvents(step);
        atRisk[g] -= groups.get(g).getEvents(step) + groups.get(g).getCensored(step);
      }
    }
    return Optional.of(ChiSquared.of(surplus, covariance)).filter(test -> test.freedom() > 0);
  }

  private static long rows(GroupCounts counts) {
    return Stream.concat(counts.getEventsList().stream(), counts.getCensoredList().stream())
        .mapToLong(count -> count)
        .sum();
  }
}
