package frost.core.algorithm;

import frost.core.internal.stage.PerronWeights;
import frost.core.objective.Objective;

/** All that a method is told. It holds nothing about who listens. */
public final class Local {
  private final int id;
  private final int agents;
  private final Objective objective;
  private final double[] start;
  private final Tuning tuning;
  private final PerronWeights y;

  /** Internal: only an engine makes one. */
  public Local(Place place, Objective objective, double[] start, Tuning tuning, PerronWeights y) {
    id = place.id();
    agents = place.agents();
    this.objective = objective;
    this.start = start;
    this.tuning = tuning;
    this.y = y;
  }

  /** This agent's ID, from 0 to {@code agents() - 1}. */
  public int id() {
    return id;
  }

  public int agents() {
    return agents;
  }

  public Objective objective() {
    return objective;
  }

  /** A fresh copy of the first estimate. */
  public double[] start() {
    return start.clone();
  }

  public Tuning tuning() {
    return tuning;
  }

  /**
   * The paper's y[i], for a method with {@link Algorithm.Trait#LEARNS_PERRON}. Within {@link
   * Method#absorb} it already includes that round.
   */
  public double ownY() {
    return y.own();
  }
}
