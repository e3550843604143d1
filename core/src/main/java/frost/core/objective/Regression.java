package frost.core.objective;

import frost.core.Model;
import frost.core.internal.cost.ReleasedModels;

/**
 * An objective over rows of data, whose x is rows of coefficients that each end in an intercept.
 */
public interface Regression extends Objective {
  /**
   * One agent's part of the pooled objective: its rows' loss and 1/agents of l2/2 |w|^2.
   *
   * @param classes used by softmax alone
   * @param huberDelta the residual at which Huber's loss turns linear; used by huber alone
   */
  static Regression of(
      Model model, Dataset data, int classes, double l2, int agents, double huberDelta) {

    return ReleasedModels.cost(model, data, classes, l2, agents, huberDelta);
  }

  Dataset data();

  /** The pooled objective's penalty, of which this holds a share. */
  double l2();

  /**
   * For each coefficient, overwrites {@code out} with its Hessian entry against its own intercept.
   */
  void interceptCoupling(double[] x, double[] out);

  /**
   * The Hessian, moved by {@code caution} in [0, 1] towards a quadratic that lies above the loss.
   * It differs from the Hessian only for a loss with flat stretches.
   */
  default void cautiousHessian(double[] x, double caution, double[] out) {
    hessian(x, out);
  }
}
