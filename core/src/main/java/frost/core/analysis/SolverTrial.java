package frost.core.analysis;

import frost.core.Vectors;
import frost.core.internal.cost.Cores;
import frost.core.internal.solver.Goal;
import frost.core.internal.solver.Solver;
import frost.core.internal.solver.Verdict;
import frost.core.internal.sum.ExactSum;
import frost.core.internal.sum.PassPlan;
import frost.core.internal.sum.Sum;
import frost.core.internal.testbed.Pool;
import frost.core.internal.testbed.Testbed;
import frost.core.objective.Constraints;
import java.util.ArrayList;
import java.util.List;

/**
 * One measured run of frost-auto. The solver sees only totals, so it runs on the pooled cost, and
 * each sum is charged what it takes on the graph.
 */
final class SolverTrial {
  private final Testbed problem;
  private final long mostRounds;
  private final double goal;
  private final PassPlan plan;
  private final List<Counted> sites;
  private final List<Curve.Point> points = new ArrayList<>();
  private long rounds;
  private long bytes;
  private double residual;

  private SolverTrial(Testbed problem, Rules rules) {
    this.problem = problem;
    mostRounds = rules.rounds();
    goal = problem.goal(rules.tolerance());
    plan = PassPlan.of(problem.graph());
    sites = problem.sites().stream().map(Counted::new).toList();
  }

  static Curve run(Testbed problem, Rules rules) {
    return new SolverTrial(problem, rules).fly();
  }

  private Curve fly() {
    record(problem.residual(problem.starts()));
    double[] start = Vectors.mean(problem.starts());
    Verdict verdict =
        new Solver(
                Pool.of(sites.stream().map(Counted::cost).toList()),
                new Goal(
                    0,
                    Goal.CurvatureChoice.WHOLE_HESSIAN,
                    Goal.Figures.NONE,
                    start,
                    Constraints.NONE),
                new ExactSum(this::charge, 0, 1),
                Cores.ONE,
                at -> record(problem.residual(List.of(at.estimate()))))
            .solve();
    if (residual <= goal) return new Curve(Curve.Ending.CONVERGED, List.copyOf(points));
    record(residual);
    return new Curve(
        verdict.ending().hasAnswer() ? Curve.Ending.LIMIT_REACHED : Curve.Ending.DIVERGED,
        List.copyOf(points));
  }

  /** With an anchor, an agent speaks twice in a sum, and a first pass counts the paths to it. */
  private long[] charge(long[] term) {
    long passes = plan.hasAnchor() && rounds == 0 ? 2 : 1;
    if (residual <= goal || rounds + passes * plan.rounds() > mostRounds)
      throw new Sum.OutOfRounds();
    rounds += passes * plan.rounds();
    bytes += (long) Long.BYTES * term.length * (plan.hasAnchor() ? 2 : plan.rounds());
    return term;
  }

  private void record(double latest) {
    residual = latest;
    if (points.size() > 1 && points.get(points.size() - 1).rounds() == rounds)
      points.remove(points.size() - 1);
    points.add(Counted.point(sites, rounds, bytes, residual));
  }
}
