package frost.core.algorithm;

import frost.core.internal.stage.PerronWeights;
import frost.core.objective.Objective;

/** All that a method is told. It holds nothing about who listens. */
public final class Local {
  private final Objective objective;
  private final double[] start;
  private final Tuning tuning;
  private final PerronWeights y;

  /** Internal: only an engine makes one. */
  public Local(Objective objective, double[] start, Tuning tuning, PerronWeights y) {
    this.objective = objective;
    this.start = start;
    this.tuning = tuning;
    this.y = y;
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
