package frost.model.study;

import frost.model.gate.Gate;
import frost.model.report.SurvivalCurves;
import frost.model.report.SurvivalCurves.Point;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.Withheld;
import java.util.List;

/**
 * What the sites' rules let be seen of a curve. It is computed on the whole grid, so each figure
 * that is shown is that of the pooled rows.
 */
final class ShownCurves {
  private ShownCurves() {}

  static ShownCurve withheld(String group, Withheld reason) {
    return ShownCurve.newBuilder()
        .setGroup(group)
        .setRows(Double.NaN)
        .setEvents(Double.NaN)
        .setWithheld(reason)
        .build();
  }

  /**
   * The curve is shown at the ends of stretches of the grid. Each stretch has at least {@code
   * least} events, and no censored rows or as many, and leaves enough rows at risk. The number at
   * risk is shown where a stretch begins, and a step's events where it is a stretch by itself.
   *
   * @param least 0 shows every step
   * @param smoothed whether the counts by step are made up, and so only the curve is of use
   */
  static ShownCurve of(GroupCounts counts, int least, boolean smoothed) {
    List<Point> points = SurvivalCurves.of(counts, 1);
    ShownCurve.Builder curve =
        ShownCurve.newBuilder()
            .setGroup(counts.getGroup())
            .setRows(points.get(0).atRisk())
            .setApproximate(smoothed);
    long events = 0;
    long censored = 0;
    int begun = 0;
    for (int step = 0; step < points.size(); step++) {
      Point point = points.get(step);
      // Nobody leaves at time 0, as a rule, and then the first stretch begins a step later.
      boolean idle = step == 0 && counts.getEvents(0) + counts.getCensored(0) == 0;
      events += counts.getEvents(step);
      censored += counts.getCensored(step);
      double left = point.atRisk() - (double) (counts.getEvents(step) + counts.getCensored(step));
      boolean ends =
          idle
              || (events >= least
                  && !Gate.tooFew((double) censored, least)
                  && (left == 0 ? point.atRisk() : left) >= least);
      curve
          .addStepsBuilder()
          .setAtRisk(step == begun && !smoothed ? point.atRisk() : Double.NaN)
          .setEvents(step == begun && ends && !smoothed ? point.events() : Double.NaN)
          .setSurvival(ends ? point.survival() : Double.NaN)
          .setError(ends && !smoothed ? point.error() : Double.NaN)
          .setWithheld(
              step != begun || !ends
                  ? Withheld.MIN_POOLED
                  : smoothed ? Withheld.MIN_ROWS : Withheld.GIVEN);
      if (!ends) continue;
      begun = step + 1;
      events = 0;
      censored = 0;
    }
    // The length of the rest would tell the last row's time.
    while (curve.getStepsCount() > begun + 1) curve.removeSteps(curve.getStepsCount() - 1);
    boolean few = Gate.tooFew((double) events, least) || Gate.tooFew((double) censored, least);
    return curve
        .setEvents(few ? Double.NaN : points.stream().mapToDouble(Point::events).sum())
        .build();
  }
}
