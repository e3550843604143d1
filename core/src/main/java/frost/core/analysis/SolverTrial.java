package frost.core.analysis;

import frost.core.Vectors;
import frost.core.internal.changing.LossyLinks;
import frost.core.internal.changing.MovingSums;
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
  /** What a sum takes of each agent. */
  private record Charge(long rounds, long bytes) {}

  /** The way in which the agents sum. */
  private interface Tariff {
    Charge of(long termBytes, long roundsSoFar);
  }

  private final Testbed problem;
  private final long mostRounds;
  private final double goal;
  private final Tariff tariff;
  private final List<Counted> sites;
  private final List<Curve.Point> points = new ArrayList<>();
  private long rounds;
  private long bytes;
  private double residual;

  private SolverTrial(Testbed problem, Rules rules, Tariff tariff) {
    this.problem = problem;
    mostRounds = rules.rounds();
    goal = problem.goal(rules.tolerance());
    this.tariff = tariff;
    sites = problem.sites().stream().map(Counted::new).toList();
  }

  /** With an anchor, an agent speaks twice in a sum, and a first pass counts the paths to it. */
  static Curve run(Testbed problem, Rules rules) {
    PassPlan plan = PassPlan.of(problem.graph());
    Tariff passes =
        (termBytes, rounds) ->
            new Charge(
                (plan.hasAnchor() && rounds == 0 ? 2L : 1L) * plan.rounds(),
                termBytes * (plan.hasAnchor() ? 2 : plan.rounds()));
    return new SolverTrial(problem, rules, passes).fly();
  }

  /** Each agent speaks in every round, and adds y, which has an entry of two longs for each. */
  static Curve run(Testbed problem, LossyLinks air, Rules rules) {
    MovingSums sums = new MovingSums(air);
    Tariff gossip =
        (termBytes, rounds) -> {
          long taken = sums.next(rules.rounds() - rounds);
          return new Charge(taken, taken * (termBytes + 2L * Long.BYTES * problem.agents()));
        };
    return new SolverTrial(problem, rules, gossip).fly();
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

  private long[] charge(long[] term) {
    if (residual <= goal) throw new Sum.OutOfRounds();
    Charge charge = tariff.of((long) Long.BYTES * term.length, rounds);
    if (rounds + charge.rounds() > mostRounds) throw new Sum.OutOfRounds();
    rounds += charge.rounds();
    bytes += charge.bytes();
    return term;
  }

  private void record(double latest) {
    residual = latest;
    if (points.size() > 1 && points.get(points.size() - 1).rounds() == rounds)
      points.remove(points.size() - 1);
    points.add(Counted.point(sites, rounds, bytes, residual));
  }
}
