package frost.core.analysis;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Tuning;
import frost.core.analysis.Curve.Ending;
import frost.core.analysis.Curve.Point;
import frost.core.internal.changing.ChangingLockstep;
import frost.core.internal.changing.LossyLinks;
import frost.core.internal.testbed.Testbed;
import java.util.ArrayList;
import java.util.List;

/** One measured run on links that change. No pilot steers it, as y never settles there. */
final class ChangingTrial {
  private static final int POINTS_PER_DOUBLING = 100;

  /** A run that has gone this many times farther from x* than its start has diverged. */
  private static final double BLOWN_UP = 1e12;

  private ChangingTrial() {}

  static Curve run(
      Testbed problem,
      LossyLinks air,
      Algorithm algorithm,
      Rules rules,
      double[] steps,
      double momentum) {
    List<Counted> sites = problem.sites().stream().map(Counted::new).toList();
    ChangingLockstep agents =
        new ChangingLockstep(
            algorithm,
            air,
            sites.stream().map(Counted::cost).toList(),
            problem::start,
            i -> new Tuning(steps[i], momentum, rules.constantStep(), false));
    double goal = problem.goal(rules.tolerance());
    double start = problem.residual(problem.starts());
    List<Point> points = new ArrayList<>(List.of(new Point(0, 0, 0, 0, start)));
    for (long rounds = 1; ; rounds++) {
      agents.round();
      double residual = problem.residual(agents.estimates());
      Ending ending =
          residual <= goal
              ? Ending.CONVERGED
              : residual < BLOWN_UP * start ? Ending.LIMIT_REACHED : Ending.DIVERGED;
      boolean ends = ending != Ending.LIMIT_REACHED || rounds >= rules.rounds();
      if (ends || rounds - points.get(points.size() - 1).rounds() > rounds / POINTS_PER_DOUBLING)
        points.add(
            Counted.point(sites, rounds, rounds * Double.BYTES * agents.frameLength(), residual));
      if (ends) return new Curve(ending, List.copyOf(points));
    }
  }
}
