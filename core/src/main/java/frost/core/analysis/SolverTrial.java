package frost.core.analysis;

import frost.core.graph.DirectedGraph;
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

  private SolverTrial() {}

  static Curve run(Testbed problem, LossyLinks air, Rules rules) {
    Tariff tariff = air.change() ? gossip(air, problem.agents(), rules) : passes(problem.graph());
    Meter meter = new Meter(problem, rules);
    Sum charged =
        new ExactSum(
            term -> {
              if (meter.isAtGoal()) throw new Sum.OutOfRounds();
              Charge charge = tariff.of((long) Long.BYTES * term.length, meter.rounds());
              if (meter.rounds() + charge.rounds() > rules.rounds()) throw new Sum.OutOfRounds();
              meter.spend(charge.rounds(), charge.bytes());
              return term;
            },
            0,
            1);
    Goal goal = Pool.goal(0, problem.starts());
    Verdict verdict =
        new Solver(
                Pool.of(meter.costs()),
                goal,
                charged,
                Cores.ONE,
                at -> meter.record(List.of(at.estimate())))
            .solve();
    return meter.end(
        verdict.ending().hasAnswer() ? Curve.Ending.LIMIT_REACHED : Curve.Ending.DIVERGED);
  }

  /** With an anchor, an agent speaks twice in a sum, and a first pass counts the paths to it. */
  private static Tariff passes(DirectedGraph graph) {
    PassPlan plan = PassPlan.of(graph);
    return (termBytes, rounds) ->
        new Charge(
            (plan.hasAnchor() && rounds == 0 ? 2L : 1L) * plan.rounds(),
            termBytes * (plan.hasAnchor() ? 2 : plan.rounds()));
  }

  /** Each agent speaks in every round, and adds y, which has an entry of two longs for each. */
  private static Tariff gossip(LossyLinks air, int agents, Rules rules) {
    MovingSums sums = new MovingSums(air);
    return (termBytes, rounds) -> {
      long taken = sums.next(rules.rounds() - rounds);
      return new Charge(taken, taken * (termBytes + 2L * Long.BYTES * agents));
    };
  }
}
