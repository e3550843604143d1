package frost.core.analysis;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Lockstep;
import frost.core.algorithm.Tuning;
import frost.core.analysis.Curve.Ending;
import frost.core.analysis.Curve.Point;
import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.internal.testbed.Testbed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One measured run. For a method with a step, the pilot of a real job steers it, so its frames are
 * a real job's; only the decision to stop is taken from the true residual.
 */
public final class Trial {
  private static final int POINTS_PER_DOUBLING = 100;

  private final Testbed problem;
  private final Rules rules;
  private final List<Counted> sites;
  private final Lockstep agents;
  private final Pilot pilot;
  private final double goal;
  private final List<Point> points = new ArrayList<>();
  private long rounds;
  private long bytes;
  private double residual;

  private Trial(
      Testbed problem, Algorithm algorithm, Rules rules, double[] steps, double momentum) {
    this.problem = problem;
    this.rules = rules;
    sites = problem.sites().stream().map(Counted::new).toList();
    agents =
        new Lockstep(
            algorithm,
            problem.graph(),
            sites.stream().map(Counted::cost).toList(),
            problem::start,
            i -> new Tuning(steps[i], momentum, rules.constantStep(), false));
    long warmUp = rules.warmUp() ? Plan.UNTIL_SETTLED : 0;
    int diameter = problem.graph().diameter();
    pilot =
        Pilot.of(
            algorithm,
            new Plan(problem.model(), problem.penalised(), false, false, 0, diameter, warmUp, 0));
    goal = problem.goal(rules.tolerance());
  }

  /** With a step for each agent. */
  public static Curve run(
      Problem problem, Algorithm algorithm, Rules rules, double[] steps, double momentum) {
    return run((Testbed) problem, algorithm, rules, steps, momentum);
  }

  /** Internal: the same on any costs. */
  public static Curve run(
      Testbed problem, Algorithm algorithm, Rules rules, double[] steps, double momentum) {
    if (algorithm.is(Algorithm.Trait.SELF_TUNING)) return SolverTrial.run(problem, rules);
    Trial trial = new Trial(problem, algorithm, rules, steps, momentum);
    Ending ending = trial.fly();
    trial.record();
    return new Curve(ending, List.copyOf(trial.points));
  }

  /** With one step for all, and no momentum. */
  public static Curve run(Problem problem, Algorithm algorithm, Rules rules, double step) {
    return run((Testbed) problem, algorithm, rules, step);
  }

  /** Internal: the same on any costs. */
  public static Curve run(Testbed problem, Algorithm algorithm, Rules rules, double step) {
    double[] steps = new double[problem.agents()];
    Arrays.fill(steps, step);
    return run(problem, algorithm, rules, steps, 0);
  }

  private Ending fly() {
    while (true) {
      Summary observed = new Summary(agents.observe());
      if (measure()) return Ending.CONVERGED;
      Decision decision = pilot.next(observed, rules.rounds() - rounds);
      if (decision instanceof Decision.Diverged || decision instanceof Decision.Unheard)
        return Ending.DIVERGED;
      if (!(decision instanceof Decision.Stage stage)) return Ending.LIMIT_REACHED;
      agents.begin(stage.directive());
      long frameBytes = (long) Double.BYTES * agents.frame(0).length;
      for (long k = 0; k < stage.rounds(); k++) {
        agents.round();
        rounds++;
        bytes += frameBytes;
        if (measure()) return Ending.CONVERGED;
        if (!Double.isFinite(residual)) return Ending.DIVERGED;
      }
    }
  }

  /** Whether the goal is reached. */
  private boolean measure() {
    residual = problem.residual(agents.estimates());
    long since =
        points.isEmpty() ? Long.MAX_VALUE : rounds - points.get(points.size() - 1).rounds();
    if (since > rounds / POINTS_PER_DOUBLING) record();
    return residual <= goal;
  }

  private void record() {
    if (!points.isEmpty() && points.get(points.size() - 1).rounds() == rounds) {
      points.remove(points.size() - 1);
    }
    points.add(Counted.point(sites, rounds, bytes, residual));
  }
}
