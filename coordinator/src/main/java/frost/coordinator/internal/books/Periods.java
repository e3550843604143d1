package frost.coordinator.internal.books;

import frost.coordinator.report.Outcome;
import frost.data.Text;
import frost.proto.v1.Follow;
import frost.proto.v1.Period;
import frost.proto.v1.PeriodCounts;

/**
 * The periods of a job that follows a changing cost. On exact sums the agents keep time, and this
 * only books their counts. A method with a step gets a tick for each period.
 */
public final class Periods {
  private final Follow plan;

  private PeriodCounts counts = PeriodCounts.getDefaultInstance();

  /** On the job's clock, in seconds: the end of the last period that was begun. */
  private double deadline;

  public Periods(Follow plan) {
    this.plan = plan;
  }

  public Follow plan() {
    return plan;
  }

  public PeriodCounts counts() {
    return counts;
  }

  /** Takes the agents' own counts, which come as a period ends. */
  public void book(PeriodCounts reported, double seconds) {
    counts = reported;
    deadline = seconds + length();
  }

  /** Whether nothing happens only because the next period has not begun. */
  public boolean isResting(double seconds) {
    return seconds < deadline;
  }

  /** For the tick that begins the next period. */
  public Period begin(double seconds) {
    // Rounding must not give two periods one time.
    long slot = Math.max((long) (seconds / length()), Math.round(deadline / length()));
    deadline = (double) (slot + 1) * length();
    return Period.newBuilder()
        .setNumber(counts.getCompleted() + 1)
        .setSeconds((double) (slot * plan.getPeriodMicros()) / 1e6)
        .build();
  }

  /** Books the end of that tick, and tells whether another is to follow. */
  public boolean end(double seconds) {
    counts =
        counts.toBuilder()
            .setCompleted(counts.getCompleted() + 1)
            .setLate(counts.getLate() + (seconds > deadline ? 1 : 0))
            .build();
    return plan.getPeriods() == 0 || counts.getCompleted() < plan.getPeriods();
  }

  public String activity() {
    return "following the cost: " + tally();
  }

  /** The job's ending, from that of its last period. Only a failure is more than a remark. */
  public Ending ending(Ending last) {
    if (last.outcome() == Outcome.CONVERGED)
      return new Ending(Outcome.CONVERGED, "Followed " + tally() + ". The last: " + last.message());
    if (last.outcome() == Outcome.DIVERGED)
      return new Ending(
          last.outcome(), "In period " + (counts.getCompleted() + 1) + ": " + last.message());
    return last.outcome().exitCode() == Outcome.LIMIT_REACHED.exitCode() ? stopped() : last;
  }

  public Ending stopped() {
    return new Ending(
        Outcome.FOLLOWED,
        "Followed "
            + tally()
            + ". The estimate is the last period's, and no precision is claimed for it."
            + (2 * counts.getUnmet() > counts.getCompleted()
                ? " A job without --follow says why a cost misses the tolerance; it may only need"
                    + " more --period-passes."
                : ""));
  }

  private String tally() {
    return Text.count(counts.getCompleted(), "period")
        + ", "
        + counts.getLate()
        + " late"
        + (counts.getUnmet() > 0 ? ", " + counts.getUnmet() + " short of the tolerance" : "");
  }

  private double length() {
    return (double) plan.getPeriodMicros() / 1e6;
  }
}
