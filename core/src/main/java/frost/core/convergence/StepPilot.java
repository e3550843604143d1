package frost.core.convergence;

import static java.util.Objects.requireNonNull;

import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithm.Trait;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Directive.Action;
import frost.core.algorithm.Observation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steers a method with a step. Slowing down can hide a direction in which the method barely moves,
 * so it only prompts an audit: a side run of frost-auto finds the optimum, and the method's
 * estimates are judged by their true distance from it.
 */
final class StepPilot implements Pilot {
  private static final long SHORTEST_STAGE = 8;
  private static final long LONGEST_STAGE = 5_000;
  private static final double BLOW_UP = 1e12;

  private final Algorithm algorithm;
  private final Plan plan;
  private final Calibration calibration;
  private final Contraction contraction = new Contraction();
  private final Oscillation oscillation;
  private @Nullable Summary own;
  private @Nullable AutoPilot audit;
  private double @Nullable [] optimum;
  private List<Double> variances = List.of();
  private long warmedUp;
  private long iterations;
  private long running;
  private double firstLoss = Double.NaN;
  private double largestSize;
  private double distance = Double.NaN;

  StepPilot(Algorithm algorithm, Plan plan) {
    this.algorithm = algorithm;
    this.plan = plan;
    calibration = new Calibration(1e-2, plan.diameter());
    oscillation = new Oscillation(plan.diameter());
  }

  @Override
  public Decision next(Summary observed, long roundsLeft) {
    if (audit != null) return continueAudit(audit, observed, roundsLeft);
    own = observed;
    iterations += running;
    running = 0;
    if (iterations == 0) {
      firstLoss = observed.loss();
      long more = warmUpLeft(observed);
      if (more > 0 && roundsLeft > 0) {
        warmedUp += more;
        return calibration
            .unheard(observed)
            .orElse(new Decision.Stage(Directive.of(Action.WARM_UP), Math.min(more, roundsLeft)));
      }
      return iterate(observed, roundsLeft);
    }
    if (algorithm.is(Trait.AVERAGES)) {
      // The average lies among the estimates, so agreement is proof enough.
      largestSize =
          Math.max(largestSize, observed.largest(agent -> Vectors.norm(agent.estimate())));
      distance = relative(2 * observed.spread(), observed.size());
      return closeEnough() ? new Decision.Converged(List.of()) : iterate(observed, roundsLeft);
    }
    if (!Double.isFinite(observed.size())
        || !(observed.loss() <= BLOW_UP * (1 + Math.abs(firstLoss)))) {
      return new Decision.Diverged(observed.worst(agent -> Vectors.norm(agent.estimate())), false);
    }
    if (oscillation.detect(observed, iterations))
      return new Decision.Diverged(observed.worst(Observation::move), true);
    return judge(observed, roundsLeft);
  }

  private long warmUpLeft(Summary observed) {
    if (!algorithm.is(Trait.LEARNS_PERRON)) return 0;
    return plan.warmUp() == Plan.UNTIL_SETTLED
        ? calibration.more(observed)
        : Math.min(plan.warmUp() - warmedUp, LONGEST_STAGE);
  }

  private Decision judge(Summary observed, long roundsLeft) {
    if (observed.loss() <= firstLoss) largestSize = Math.max(largestSize, observed.size());
    if (optimum != null) {
      distance = relative(observed.farthestFrom(optimum), Vectors.norm(optimum));
      return closeEnough() ? new Decision.Converged(variances) : iterate(observed, roundsLeft);
    }
    distance =
        relative(contraction.measure(observed, iterations) + observed.spread(), observed.size());
    if (!closeEnough()) return iterate(observed, roundsLeft);
    audit = new AutoPilot(plan);
    return auditStage(Directive.of(Action.CALIBRATE), 0);
  }

  private Decision continueAudit(AutoPilot pilot, Summary observed, long roundsLeft) {
    Decision decision = pilot.next(observed, roundsLeft);
    if (decision instanceof Decision.Stage stage)
      return auditStage(stage.directive(), stage.rounds());
    audit = null;
    if (!(decision instanceof Decision.Converged converged)) return decision;
    optimum = observed.mean();
    variances = converged.variances();
    return judge(requireNonNull(own), roundsLeft);
  }

  private static Decision auditStage(Directive directive, long rounds) {
    return new Decision.Stage(directive.inAudit(), rounds);
  }

  private Decision iterate(Summary observed, long roundsLeft) {
    if (roundsLeft <= 0) return new Decision.OutOfRounds();
    long length =
        plan.stageRounds() > 0
            ? plan.stageRounds()
            : Math.min(Math.max(iterations / 8, SHORTEST_STAGE), LONGEST_STAGE);
    running = Math.min(length, roundsLeft);
    return new Decision.Stage(
        Directive.of(Action.ITERATE).freezingY(calibration.frozen(observed)), running);
  }

  private double relative(double length, double size) {
    return Summary.relative(length, Math.max(size, 1e-4 * largestSize));
  }

  private boolean closeEnough() {
    return plan.tolerance() > 0 && distance <= plan.tolerance();
  }

  @Override
  public double distance() {
    return distance;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public String activity() {
    return audit != null
        ? "checking the answer"
        : iterations + running == 0 ? "warming up" : "iterating";
  }
}
