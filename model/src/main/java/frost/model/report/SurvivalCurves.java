package frost.model.report;

import frost.data.Text;
import frost.model.inference.ChiSquared;
import frost.proto.v1.Findings;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.LogRank;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.Withheld;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Kaplan and Meier's estimate and the log-rank test, from the counts on a grid of times. */
public final class SurvivalCurves {
  /** The normal quantile of a 95% interval. */
  private static final double REACH = 1.959963984540054;

  /**
   * A curve at one time of the grid. A figure that is withheld is NaN.
   *
   * @param error Greenwood's; NaN once the curve is 0
   * @param remaining those at risk just after this time, with any who enter at it
   */
  public record Point(
      double time,
      double atRisk,
      double events,
      double survival,
      double error,
      double censored,
      double remaining,
      Withheld withheld) {
    /** The band is that of the curve's log, as in R's survfit. */
    public double low() {
      return survival * StrictMath.exp(-REACH * error / survival);
    }

    public double high() {
      return Math.min(1, survival * StrictMath.exp(REACH * error / survival));
    }
  }

  /**
   * A group's curve, as far as the sites' rules let it be seen. A withheld figure is NaN.
   *
   * @param points one for each step from time 0 on
   * @param withheld why it has no points at all
   * @param approximate whether a site has given smoothed times
   */
  public record Curve(
      String group,
      double rows,
      double events,
      List<Point> points,
      Withheld withheld,
      boolean approximate) {}

  private SurvivalCurves() {}

  public static List<Curve> of(Findings findings, double grid) {
    List<Curve> curves = new ArrayList<>();
    for (GroupCounts counts : findings.getCurvesList()) {
      List<Point> points = of(counts, grid);
      double events = points.stream().mapToDouble(Point::events).sum();
      curves.add(
          new Curve(
              counts.getGroup(), (double) rows(counts), events, points, Withheld.GIVEN, false));
    }
    for (ShownCurve shown : findings.getShownCurvesList()) {
      List<Point> points = new ArrayList<>();
      for (ShownCurve.Step step : shown.getStepsList())
        points.add(
            new Point(
                time(points.size(), grid),
                step.getAtRisk(),
                step.getEvents(),
                step.getSurvival(),
                step.getError(),
                step.getCensored(),
                step.getRemaining(),
                step.getWithheld()));
      curves.add(
          new Curve(
              shown.getGroup(),
              shown.getRows(),
              shown.getEvents(),
              points,
              shown.getWithheld(),
              shown.getApproximate()));
    }
    return curves;
  }

  /** Empty if there is no test, or if it is withheld. */
  public static Optional<ChiSquared> logRank(Findings findings) {
    LogRank test = findings.getLogRank();
    return findings.hasLogRank()
        ? Optional.of(new ChiSquared(test.getStatistic(), test.getFreedom()))
            .filter(given -> given.freedom() > 0)
        : new LogRankSums(findings.getCurvesCount()).addCounts(findings.getCurvesList()).test();
  }

  /** The test's name, to begin a sentence. */
  public static String testName(Findings findings) {
    String strata = findings.getLogRank().getStratifiedBy();
    return "Log-rank test"
        + (strata.isEmpty() ? "" : ", stratified by " + Text.printable(strata, 500));
  }

  /** In decimals, so that three steps of 0.1 are 0.3. */
  public static double time(int step, double grid) {
    return BigDecimal.valueOf(grid).multiply(BigDecimal.valueOf(step)).doubleValue();
  }

  /** From time 0 to the last at which anybody is at risk. */
  public static List<Point> of(GroupCounts counts, double grid) {
    List<Point> points = new ArrayList<>();
    long atRisk = fromTheStart(counts);
    double survival = 1;
    double logVariance = 0;
    for (int step = 0; step < counts.getEventsCount(); step++) {
      long events = counts.getEvents(step);
      if (events > 0) {
        survival *= (double) (atRisk - events) / atRisk;
        logVariance += (double) events / atRisk / (atRisk - events);
      }
      long remaining = atRisk - events - counts.getCensored(step) + entered(counts, step);
      points.add(
          new Point(
              time(step, grid),
              (double) atRisk,
              (double) events,
              survival,
              survival * Math.sqrt(logVariance),
              (double) counts.getCensored(step),
              (double) remaining,
              Withheld.GIVEN));
      atRisk = remaining;
    }
    return points;
  }

  /** Those at risk at time 0: everybody, or with late entry nobody. */
  static long fromTheStart(GroupCounts counts) {
    return counts.getEnteredCount() == 0 ? rows(counts) : 0;
  }

  public static long entered(GroupCounts counts, int step) {
    return counts.getEnteredCount() == 0 ? 0 : counts.getEntered(step);
  }

  public static long rows(GroupCounts counts) {
    return Stream.concat(counts.getEventsList().stream(), counts.getCensoredList().stream())
        .mapToLong(count -> count)
        .sum();
  }
}
