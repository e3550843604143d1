package frost.model.report;

import frost.model.inference.ChiSquared;
import frost.model.inference.Inference;
import frost.proto.v1.Findings;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.LogRank;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.ShownCurve.Step;
import frost.proto.v1.Withheld;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Kaplan and Meier's estimate and the log-rank test, from the counts on a grid of times. */
public final class SurvivalCurves {

  private SurvivalCurves() {}

  /** As far as the sites' rules let them be seen. */
  public static List<ShownCurve> of(Findings findings, double grid) {
    return Stream.concat(
            findings.getCurvesList().stream().map(counts -> of(counts, grid)),
            findings.getShownCurvesList().stream())
        .toList();
  }

  /** The band is that of the curve's log, as in R's survfit. */
  public static double low(Step step) {
    return step.getSurvival()
        * StrictMath.exp(-Inference.NORMAL_REACH * step.getError() / step.getSurvival());
  }

  public static double high(Step step) {
    return Math.min(
        1,
        step.getSurvival()
            * StrictMath.exp(Inference.NORMAL_REACH * step.getError() / step.getSurvival()));
  }

  /** A step at which no figure is given. */
  public static Step.Builder blank(double time, Withheld reason) {
    return Step.newBuilder()
        .setTime(time)
        .setAtRisk(Double.NaN)
        .setEvents(Double.NaN)
        .setCensored(Double.NaN)
        .setSurvival(Double.NaN)
        .setError(Double.NaN)
        .setRemaining(Double.NaN)
        .setWithheld(reason);
  }

  /** Empty if there is no test, or if it is withheld. */
  public static Optional<ChiSquared> logRank(Findings findings) {
    LogRank test = findings.getLogRank();
    return findings.hasLogRank()
        ? Optional.of(new ChiSquared(test.getStatistic(), test.getFreedom()))
            .filter(given -> given.freedom() > 0)
        : new LogRankSums(findings.getCurvesCount()).addCounts(findings.getCurvesList()).test();
  }

  /** In decimals, so that three steps of 0.1 are 0.3. */
  public static double time(int step, double grid) {
    return BigDecimal.valueOf(grid).multiply(BigDecimal.valueOf(step)).doubleValue();
  }

  /** From time 0 to the last at which anybody is at risk. */
  public static ShownCurve of(GroupCounts counts, double grid) {
    ShownCurve.Builder curve =
        ShownCurve.newBuilder().setGroup(counts.getGroup()).setRows((double) rows(counts));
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
      curve
          .setEvents(curve.getEvents() + (double) events)
          .addStepsBuilder()
          .setTime(time(step, grid))
          .setAtRisk((double) atRisk)
          .setEvents((double) events)
          .setSurvival(survival)
          .setError(survival * Math.sqrt(logVariance))
          .setCensored((double) counts.getCensored(step))
          .setRemaining((double) remaining);
      atRisk = remaining;
    }
    return curve.build();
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
