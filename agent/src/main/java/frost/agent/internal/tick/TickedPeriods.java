package frost.agent.internal.tick;

import frost.agent.internal.task.Answer;
import frost.agent.internal.task.EstimateFeed;
import frost.agent.site.Site;
import frost.core.Vectors;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Objective;
import frost.proto.v1.Configure;
import frost.proto.v1.Period;
import frost.proto.v1.SolverStart;
import java.util.Optional;
import java.util.function.Consumer;

/** The periods of a method with a step, each of which is one of the coordinator's ticks. */
public final class TickedPeriods {
  private final Configure epoch;
  private final Site site;
  private final Objective cost;
  private final EstimateFeed feed;
  private final Consumer<Answer> onInterim;
  private long deadline;

  public TickedPeriods(
      Configure epoch, Site site, Objective cost, EstimateFeed feed, Consumer<Answer> onInterim) {
    this.epoch = epoch;
    this.site = site;
    this.cost = cost;
    this.feed = feed;
    this.onInterim = onInterim;
  }

  public void begin(Period period, long now) {
    long length = 1_000 * period.getLengthMicros();
    if (length > 0) {
      long origin = now - 1_000 * period.getClockMicros();
      long slot = Math.round(period.getSeconds() * 1e9 / (double) length);
      deadline = origin + (slot + 1) * length;
      feed.begin(cost, origin, length, slot);
    }
    if (cost instanceof ChangingObjective changing)
      changing.advance(period.getNumber(), period.getSeconds());
  }

  /** Such a method never shows that it has met the tolerance. */
  public void end(Period period, double[] x, long now) {
    if (!Vectors.isFinite(x)) return;
    onInterim.accept(
        new Answer(epoch, site, SolverStart.getDefaultInstance(), 0, "followed", x.clone()));
    if (period.getLengthMicros() > 0)
      feed.deliver(
          new frost.core.objective.Period(
              period.getNumber(),
              x.clone(),
              false,
              now > deadline,
              epoch.getAgents(),
              Optional.empty()),
          now);
    // A coordinator of 0.3.0 does not say when the period ends.
    else if (cost instanceof ChangingObjective changing)
      changing.estimate(period.getNumber(), x.clone());
  }
}
