package frost.agent.internal.task;

import frost.core.internal.cost.DataCost;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import frost.proto.v1.SolverStart;
import java.util.Arrays;

/** The job's L1 term and bounds, for each of a cost's parameters. */
public final class JobConstraints {
  private JobConstraints() {}

  public static Constraints of(SolverStart job, Objective objective) {
    if (job.getL1() == 0 && job.getBoundsCount() == 0) return Constraints.NONE;
    int p = objective.dimension();
    double[] l1 = new double[p];
    Arrays.setAll(
        l1,
        j ->
            objective instanceof DataCost model && model.layout().isIntercept(j) ? 0 : job.getL1());
    double[] lower = new double[p];
    double[] upper = new double[p];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (SolverStart.Bound bound : job.getBoundsList()) {
      lower[bound.getParameter()] = bound.getLower();
      upper[bound.getParameter()] = bound.getUpper();
    }
    return Constraints.NONE.l1(l1).bounds(lower, upper);
  }
}
