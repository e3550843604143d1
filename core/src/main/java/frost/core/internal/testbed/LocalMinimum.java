package frost.core.internal.testbed;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.Vectors;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Lockstep;
import frost.core.algorithm.Tuning;
import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.graph.DirectedGraph;
import frost.core.internal.cost.Triangles;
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

  private static final long MOST_ROUNDS = 1_000_000;

  /** Each gains several digits even with a Hessian from differences. */
  private static final int MOST_NEWTON_STEPS = 10;

  private LocalMinimum() {}

  static double[] of(
      DirectedGraph graph,
      List<Objective> costs,
      List<double[]> starts,
      List<String> names,
      boolean penalised) {
    int p = starts.get(0).length;
    if (p > Limits.WIDEST_HESSIAN)
      throw new BadInputException(
          "The cost has "
              + p
              + " parameters, and the solver that finds x* takes at most "
              + Limits.WIDEST_HESSIAN
              + ". Study a smaller problem.");
    Lockstep agents =
        new Lockstep(
            Algorithms.FROST_AUTO, graph, costs, i -> starts.get(i).clone(), i -> Tuning.ofStep(0));
    Pilot pilot =
        Pilot.of(
            Algorithms.FROST_AUTO,
            new Plan(null, penalised, true, false, TOLERANCE, graph.diameter(), 0, 0));
    long roundsLeft = MOST_ROUNDS;
    Decision decision = pilot.next(new Summary(agents.observe()), roundsLeft);
    while (decision instanceof Decision.Stage stage) {
      agents.begin(stage.directive());
      for (long k = 0; k < stage.rounds(); k++) agents.round();
      roundsLeft -= stage.rounds();
      decision = pilot.next(new Summary(agents.observe()), roundsLeft);
    }
    if (decision instanceof Decision.Converged)
      return polish(costs, Vectors.mean(agents.estimates()));
    if (decision instanceof Decision.Diverged failure && pilot.iterations() == 0)
      throw new BadInputException(
          "The cost of "
              + names.get(failure.agent())
              + " is undefined at the start. Give it a start at which it is finite.");
    throw new BadInputException(
        "This problem has no single optimum to measure against, or frost-auto did not find it."
            + " 'frost simulate' with the same costs says why.");
  }

  private static double[] polish(List<Objective> costs, double[] near) {
    double[] x = near;
    double[] step = newtonStep(costs, x);
    for (int k = 0; k < MOST_NEWTON_STEPS; k++) {
      double[] next = x.clone();
      Vectors.addScaled(next, -1, step);
      double[] nextStep = newtonStep(costs, next);
      if (!(Vectors.norm(nextStep) < Vectors.norm(step))) break;
      x = next;
      step = nextStep;
    }
    return x;
  }

  /** Zero if the pooled Hessian is not positive definite. */
  private static double[] newtonStep(List<Objective> costs, double[] x) {
    int p = x.length;
    DMatrixRMaj gradient = new DMatrixRMaj(p, 1);
    DMatrixRMaj hessian = new DMatrixRMaj(p, p);
    double[] part = new double[p];
    double[] triangle = new double[Triangles.size(p)];
    for (Objective cost : costs) {
      cost.gradient(x, part);
      Vectors.addScaled(gradient.data, 1, part);
      cost.hessian(x, triangle);
      for (int i = 0, k = 0; i < p; i++) {
        for (int j = 0; j <= i; j++) hessian.add(i, j, triangle[k++]);
      }
    }
    for (int i = 0; i < p; i++) {
      for (int j = 0; j < i; j++) hessian.set(j, i, hessian.get(i, j));
      // A model without an intercept keeps a place for one, on which nothing depends.
      if (hessian.get(i, i) == 0) hessian.set(i, i, 1);
    }
    DMatrixRMaj step = new DMatrixRMaj(p, 1);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(p);
    if (solver.setA(hessian)) solver.solve(gradient, step);
    return step.data;
  }
}
