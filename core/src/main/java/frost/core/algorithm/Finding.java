package frost.core.algorithm;

import frost.core.internal.stage.CostEvidence;
import java.util.List;

/**
 * What an agent learnt from the mixed curvature.
 *
 * @param step the length of its whole step
 * @param decrement that step times z: twice the fall in loss that it promises
 * @param bound where the step says little, a bound on the distance to the optimum; else 0
 * @param pivot the equilibrated Hessian's smallest pivot, from 1 (orthogonal columns) to 0
 * @param dependent where the Hessian is singular, the parameters that make it so
 * @param variances after an inference stage, the inverse Hessian's diagonal
 * @param evidence internal: what else the agent tells the pilot
 */
public record Finding(
    double step,
    double decrement,
    double bound,
    double pivot,
    List<Integer> dependent,
    List<Double> variances,
    CostEvidence evidence) {
  public Finding(
      double step,
      double decrement,
      double bound,
      double pivot,
      List<Integer> dependent,
      List<Double> variances) {
    this(step, decrement, bound, pivot, dependent, variances, CostEvidence.NONE);
  }

  /** Internal: the same with other evidence. */
  public Finding with(CostEvidence other) {
    return new Finding(step, decrement, bound, pivot, dependent, variances, other);
  }

  public static final Finding NONE = new Finding(0, 0, 0, 1, List.of(), List.of());
}
