package frost.model.study;

import frost.model.gate.Gate;
import frost.model.report.SurvivalCurves;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.ShownCurve.Step;
import frost.proto.v1.Withheld;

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
  static ShownCurve of(GroupCounts counts, double grid, double rows, int least, boolean smoothed) {
    ShownCurve whole = SurvivalCurves.of(counts, grid);
    boolean late = counts.getEnteredCount() > 0 && least > 0;
    ShownCurve.Builder curve = whole.toBuilder().clearSteps().setApproximate(smoothed);
    if (late) curve.setRows(Double.NaN);
    double allEvents = 0;
    double events = 0;
    double censored = 0;
    double entered = 0;
    boolean stopped = false;
    int begun = 0;
    for (int step = 0; step < whole.getStepsCount(); step++) {
      Step point = whole.getSteps(step);
      allEvents += point.getEvents();
      events += point.getEvents();
      censored += point.getCensored();
      entered += (double) SurvivalCurves.entered(counts, step);
      stopped |=
          late
              && point.getEvents() > 0
              && Gate.anyFew(least, point.getAtRisk(), point.getAtRisk() - point.getEvents());
      // Nobody leaves at time 0, as a rule, and then the first stretch begins a step later.
      boolean idle = step == 0 && events + censored == 0;
      // Where nobody remains, the time is that of the last rows, who must be enough themselves.
      double last = point.getRemaining() == 0 ? point.getAtRisk() : point.getRemaining();
      boolean ends =
          (idle || events >= least)
              && !stopped
              && !Gate.anyFew(least, censored, entered, last)
              && !Gate.anyFew(least, rows - point.getRemaining() - allEvents);
      boolean begins = step == begun && !smoothed;
      Withheld reason =
          step != begun || !ends || late
              ? Withheld.MIN_POOLED
              : smoothed ? Withheld.MIN_ROWS : Withheld.GIVEN;
      Step.Builder shown = SurvivalCurves.blank(point.getTime(), reason);
      if (begins) shown.setAtRisk(point.getAtRisk());
      if (begins && ends) shown.setEvents(point.getEvents());
      if (begins && ends && !late) shown.setCensored(point.getCensored());
      if (ends) shown.setSurvival(point.getSurvival());
      if (ends && !smoothed) shown.setError(point.getError()).setRemaining(point.getRemaining());
      curve.addSteps(shown);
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
