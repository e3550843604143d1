package frost.core.analysis;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Lockstep;
import frost.core.algorithm.Tuning;
import frost.core.analysis.Curve.Ending;
import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Plan;
import frost.core.internal.changing.ChangingLockstep;
import frost.core.internal.changing.LossyLinks;
import frost.core.internal.stage.StepPilot;
import frost.core.internal.testbed.Testbed;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * One measured run. For a method with a step, the pilot of a real job steers it, so its frames are
 * a real job's; only the decision to stop is taken from the true residual.
 */
public final class Trial {
  /** On links that change, a run that is this many times farther from x* than at first is over. */
  private static final double BLOWN_UP = 1e12;

  private Trial() {}

  /** With a step for each agent. */
  public static Curve run(
      Problem problem, Algorithm algorithm, Rules rules, double[] steps, double momentum) {
    return run((Testbed) problem, algorithm, rules, steps, momentum);
  }

  /** Internal: the same on any costs. */
  public static Curve run(
      Testbed problem, Algorithm algorithm, Rules rules, double[] steps, double momentum) {
    return run(problem, LossyLinks.steady(problem.graph()), algorithm, rules, steps, momentum);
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

  static Curve run(
      Testbed problem,
      LossyLinks air,
      Algorithm algorithm,
      Rules rules,
      double[] steps,
      double momentum) {
    if (algorithm.is(Algorithm.Trait.SELF_TUNING)) return SolverTrial.run(problem, air, rules);
    Meter meter = new Meter(problem, rules);
    IntFunction<Tuning> tuning = i -> new Tuning(steps[i], momentum, rules.constantStep(), false);
    if (air.change()) {
      var agents = new ChangingLockstep(algorithm, air, meter.costs(), problem::start, tuning);
      return meter.end(unsteered(agents, meter, rules));
    }
    var agents = new Lockstep(algorithm, problem.graph(), meter.costs(), problem::start, tuning);
    long warmUp = rules.warmUp() ? Plan.UNTIL_SETTLED : 0;
    int diameter = problem.graph().diameter();
    var plan = new Plan(problem.model(), problem.penalised(), false, false, 0, diameter, warmUp, 0);
    return meter.end(steered(agents, new StepPilot(algorithm, plan), meter, rules));
  }

  private static Ending steered(Lockstep agents, Pilot pilot, Meter meter, Rules rules) {
    while (!meter.isAtGoal()) {
      Decision decision = pilot.next(meter.observe(agents), rules.rounds() - meter.rounds());
      if (decision instanceof Decision.Diverged || decision instanceof Decision.Unheard)
        return Ending.DIVERGED;
      if (!(decision instanceof Decision.Stage stage)) return Ending.LIMIT_REACHED;
      agents.begin(stage.directive());
      int frameLength = agents.frame(0).length;
      for (long k = 0; k < stage.rounds() && !meter.isAtGoal(); k++) {
        agents.round();
        meter.round(frameLength, agents.estimates());
        if (!Double.isFinite(meter.residual())) return Ending.DIVERGED;
      }
    }
    return Ending.CONVERGED;
  }

  /** No pilot steers a run on links that change, as y never settles there. */
  private static Ending unsteered(ChangingLockstep agents, Meter meter, Rules rules) {
    double ceiling = BLOWN_UP * meter.residual();
    while (!meter.isAtGoal() && meter.rounds() < rules.rounds()) {
      agents.round();
      meter.round(agents.frameLength(), agents.estimates());
      if (!(meter.residual() < ceiling)) return Ending.DIVERGED;
    }
    return Ending.LIMIT_REACHED;
  }
}
