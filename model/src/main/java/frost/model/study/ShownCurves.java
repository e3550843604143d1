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
   * risk is shown where a stretch begins and ends, and a step's counts where it is a stretch by
   * itself.
   *
   * <p>With late entry, a stretch also has no entries or enough, and the curve stops before an
   * event among too few at risk. The censored rows are never told. They would give the entries, and
   * so the rows that are yet to enter or are lost to the grid, which may be few.
   *
   * @param rows of the group, with those that are never at risk
   * @param least 0 shows every step
   * @param smoothed whether the counts by step are made up, and so only the curve is of use
   */
  static ShownCurve of(GroupCounts counts, double rows, int least, boolean smoothed) {
    List<Point> points = SurvivalCurves.of(counts, 1);
    boolean late = counts.getEnteredCount() > 0 && least > 0;
    ShownCurve.Builder curve =
        ShownCurve.newBuilder()
            .setGroup(counts.getGroup())
            .setRows(late ? Double.NaN : (double) SurvivalCurves.rows(counts))
            .setApproximate(smoothed);
    double allEvents = 0;
    double events = 0;
    double censored = 0;
    double entered = 0;
    boolean stopped = false;
    int begun = 0;
    for (int step = 0; step < points.size(); step++) {
      Point point = points.get(step);
      allEvents += point.events();
      events += point.events();
      censored += point.censored();
      entered += (double) SurvivalCurves.entered(counts, step);
      stopped |=
          late
              && point.events() > 0
              && Gate.anyFew(least, point.atRisk(), point.atRisk() - point.events());
      // Nobody leaves at time 0, as a rule, and then the first stretch begins a step later.
      boolean idle = step == 0 && events + censored == 0;
      // Where nobody remains, the time is that of the last rows, who must be enough themselves.
      double last = point.remaining() == 0 ? point.atRisk() : point.remaining();
      boolean ends =
          (idle || events >= least)
              && !stopped
              && !Gate.anyFew(least, censored, entered, last)
              && !Gate.anyFew(least, rows - point.remaining() - allEvents);
      boolean begins = step == begun && !smoothed;
      curve
          .addStepsBuilder()
          .setAtRisk(begins ? point.atRisk() : Double.NaN)
          .setEvents(begins && ends ? point.events() : Double.NaN)
          .setCensored(begins && ends && !late ? point.censored() : Double.NaN)
          .setSurvival(ends ? point.survival() : Double.NaN)
          .setError(ends && !smoothed ? point.error() : Double.NaN)
          .setRemaining(ends && !smoothed ? point.remaining() : Double.NaN)
          .setWithheld(
              step != begun || !ends || late
                  ? Withheld.MIN_POOLED
                  : smoothed ? Withheld.MIN_ROWS : Withheld.GIVEN);
      if (!ends) continue;
      begun = step + 1;
      events = 0;
      censored = 0;
      entered = 0;
    }
    // The length of the rest would tell the last row's time.
    while (curve.getStepsCount() > begun + 1) curve.removeSteps(curve.getStepsCount() - 1);
    boolean few = Gate.anyFew(least, events, censored, entered, rows - allEvents);
    return curve.setEvents(few ? Double.NaN : allEvents).build();
  }
}
