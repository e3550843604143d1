package frost.core.objective;

import frost.core.internal.sharing.PricedPlan;

/** Lets a {@link Planner} take part in a job. */
public final class Planners {
  private Planners() {}

  /** What to give an agent, a simulation or a provider in place of a cost. Its x is the prices. */
  public static Objective asObjective(Planner planner) {
    return new PricedPlan(planner);
  }
}
