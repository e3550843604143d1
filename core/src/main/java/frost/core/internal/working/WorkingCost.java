package frost.core.internal.working;

import frost.core.internal.cost.Cores;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.curvature.Newton;
import frost.core.objective.Objective;
import java.util.List;

/** An agent's cost in the coordinates that frost-auto works in. */
public sealed interface WorkingCost permits OwnCost, ModelCost, PeriodCost {
  static WorkingCost of(Objective objective, Cores cores) {
    return objective instanceof DataCost data ? new ModelCost(data, cores) : new OwnCost(objective);
  }

  Layout layout();

  /** The value is NaN if the cost states none. */
  Likelihood.Evaluation evaluate(double[] x);

  /** The same where the curvature at x, and the gradients nearby, are asked for next. */
  default Likelihood.Evaluation evaluateBeforeCurvature(double[] x, List<double[]> nearby) {
    return evaluate(x);
  }

  /** The gradient at each point. One is not finite where the cost is undefined. */
  default List<double[]> gradients(List<double[]> points) {
    return points.stream()
        .map(this::evaluate)
        .map(at -> isDefined(at) ? at.gradient() : new double[] {Double.NaN})
        .toList();
  }

  /** Whether the cost has a finite gradient there, and a finite value if it states one. */
  boolean isDefined(Likelihood.Evaluation evaluation);

  /** The cost's rise along a move, less what its slope at the start gives. */
  double excess(
      double[] from, double[] move, Likelihood.Evaluation start, Likelihood.Evaluation end);

  double[] hessian(double[] x, double caution);

  /** What {@code Lbfgs} starts from. */
  double[] diagonal(double[] x, double caution);

  /**
   * With {@code keptWhole}, no class may be held still: agents of 0.1.0 take part, or there are
   * constraints.
   */
  Newton.Form form(boolean keptWhole);

  /** The point in the user's coordinates. */
  double[] toRaw(double[] x);
}
