package frost.core.internal.testbed;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Vectors;
import frost.core.internal.cost.Cores;
import frost.core.internal.solver.Solver;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.Sum;
import frost.core.internal.working.OwnCost;
import frost.core.objective.Objective;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The x* of any costs. frost-auto finds the minimum, since it copes with negative curvature and
 * with costs that are undefined in places. Plain Newton steps on the pooled cost then give the last
 * digits, so that no method is measured against its own rounding.
 */
final class LocalMinimum {
  /** Near enough for Newton's method to need no line search. */
  private static final double TOLERANCE = 1e-7;

  /** Hundreds of times what a smooth cost needs. */
  private static final long MOST_SUMS = 5_000;

  /** Each gains several digits even with a Hessian from differences. */
  private static final int MOST_NEWTON_STEPS = 10;

  private LocalMinimum() {}

  static double[] of(List<Objective> costs, List<double[]> starts, List<String> names) {
    int p = starts.get(0).length;
    if (p > Limits.WIDEST_HESSIAN)
      throw new BadInputException(
          "The cost has %s parameters, and the solver that finds x* takes at most %s."
                  .formatted(p, Limits.WIDEST_HESSIAN)
              + " Study a smaller problem.");
    double[] start = Vectors.mean(starts);
    long[] sums = {0};
    Sum bounded =
        new ExactSum(
            term -> {
              if (++sums[0] > MOST_SUMS) throw new Sum.OutOfRounds();
              return term;
            },
            0,
            1);
    Objective pooled = Pool.of(costs);
    Solver solver = new Solver(pooled, Pool.goal(TOLERANCE, starts), bounded, Cores.ONE, at -> {});
    Verdict.Ending ending = solver.solve().ending();
    if (ending.isConvergence() || ending == Verdict.Ending.ROUNDING) {
      double[] optimum = polish(pooled, solver.standing().estimate());
      double pull = steepness(pooled, start);
      for (Objective cost : costs) pull += steepness(cost, optimum);
      // The solver can find a minimum on a kink, where no method with a step would settle.
      if (steepness(pooled, optimum) <= Math.sqrt(TOLERANCE) * pull) return optimum;
      ending = Verdict.Ending.KINK;
    }
    for (int i = 0; i < costs.size() && ending == Verdict.Ending.UNDEFINED_AT_START; i++) {
      OwnCost own = new OwnCost(costs.get(i));
      if (!own.isDefined(own.evaluate(start)))
        throw new BadInputException(
            "The cost of "
                + names.get(i)
                + " is undefined at the start. Give it a start at which it is finite.");
    }
    throw new BadInputException("There is no optimum to measure against: " + cause(ending));
  }

  private static double steepness(Objective cost, double[] x) {
    double[] gradient = new double[x.length];
    cost.gradient(x, gradient);
    return Vectors.norm(gradient);
  }

  private static String cause(Verdict.Ending ending) {
    return switch (ending) {
      case KINK ->
          "the gradient jumps, as it does at a kink, so steps no longer lower the cost. Make the"
              + " cost smooth.";
      case NOISE ->
          "the gradient is too noisy or too coarse to fix one. Compute it in double precision, and"
              + " without sampling.";
      case UNBOUNDED, SEPARABLE, NEARLY_SEPARABLE ->
          "the summed cost goes on falling as the estimate grows, so it seems to have no minimum."
              + " Give it a penalty, or check the sign of its gradient.";
      case COLLINEAR, FLAT, NEARLY_SINGULAR, UNPROVEN ->
          "the summed cost is flat where its gradient vanishes, so its minimum is not unique. Give"
              + " it a penalty.";
      case SADDLE -> "the gradient vanishes at a point that is no minimum. Give another --start.";
      case UNDEFINED, UNDEFINED_AT_START ->
          "a cost or its Hessian is undefined at a point that had to be used. Give another"
              + " --start.";
      default ->
          "frost-auto stalled. Check that the summed cost is smooth and has a minimum, and that its"
              + " gradient is right.";
    };
  }

  private static double[] polish(Objective pooled, double[] near) {
    double[] x = near;
    double[] step = newtonStep(pooled, x);
    for (int k = 0; k < MOST_NEWTON_STEPS; k++) {
      double[] next = Vectors.difference(x, step);
      double[] nextStep = newtonStep(pooled, next);
      if (!(Vectors.norm(nextStep) < Vectors.norm(step))) break;
      x = next;
      step = nextStep;
    }
    return x;
  }

  /** Zero if the pooled Hessian is not positive definite. */
  private static double[] newtonStep(Objective pooled, double[] x) {
    int p = x.length;
    DMatrixRMaj gradient = new DMatrixRMaj(p, 1);
    pooled.gradient(x, gradient.data);
    DMatrixRMaj hessian = Hessians.of(pooled, x, 0);
    for (int i = 0; i < p; i++) {
      // A model without an intercept keeps a place for one, on which nothing depends.
      if (hessian.get(i, i) == 0) hessian.set(i, i, 1);
    }
    DMatrixRMaj step = new DMatrixRMaj(p, 1);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(p);
    if (solver.setA(hessian)) solver.solve(gradient, step);
    return step.data;
  }
}
