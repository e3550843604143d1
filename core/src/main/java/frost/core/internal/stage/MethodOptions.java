package frost.core.internal.stage;

import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Cores;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;

/**
 * What a method needs of its agent beside the step: cores, weights and constraints.
 *
 * @param ownWeights whether its user chose its weights
 * @param constraints the job's, beside those of the agent's own cost
 */
public record MethodOptions(Cores cores, boolean ownWeights, Constraints constraints) {
  public static final MethodOptions PLAIN = new MethodOptions(Cores.ONE, false, Constraints.NONE);

  /** All that the objective is subject to. */
  public Restrictions restrictions(Objective objective) {
    return Restrictions.of(objective.dimension(), objective.constraints(), constraints);
  }
}
