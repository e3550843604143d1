package frost.core.internal.stage;

import static java.util.Objects.requireNonNull;

import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithm.Trait;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Directive.Action;
import frost.core.algorithm.Observation;
import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.internal.solver.Verdict.Ending;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steers a method with a step. Slowing down can hide a direction in which the method barely moves,
 * so it only prompts an audit, as a stage of no rounds. The caller then finds the optimum and hands
 * it to {@link #audited}, and the estimates are judged by their true distance from it.
 */
public final class StepPilot implements Pilot {
  /** Stages are this share of the rounds so far, so a run overshoots its end by no more. */
  private static final long STAGES_PER_RUN = 8;

  /** Enough rounds to make a trip to the coordinator negligible. */
  private static final long LONGEST_STAGE = 5_000;

  /** No method that converges lets its loss grow by this factor on the way. */
  private static final double BLOW_UP = 1e12;

  /**
   * An optimum at zero has no size to be relative to, so this share of the run's largest stands in.
   */
  private static final double ZERO_SCALE = 1e-4;

  private final Algorithm algorithm;
  private final Plan plan;
  private final Calibration calibration;
  private final Contraction contraction = new Contraction();
  private final Oscillation oscillation;
  private final Remarks remarks = new Remarks();
  private @Nullable Summary own;

  private double @Nullable [] optimum;

  private double optimumError;
  private long warmedUp;
  private long iterations;
  private long running;
  private double firstLoss = Double.NaN;
  private double largestSize;
  private double distance = Double.NaN;

  public StepPilot(Algorithm algorithm, Plan plan) {
    this.algorithm = algorithm;
    this.plan = plan;
    calibration = new Calibration(plan.diameter());
    oscillation = new Oscillation(plan.diameter());
  }

  @Override
  public Decision next(Summary observed, long roundsLeft) {

    own = observed;
    iterations += running;
    running = 0;
    observed.noteMismatches(remarks);
    if (observed.undefined() >= 0) {
      remarks.cause = iterations == 0 ? Ending.UNDEFINED_AT_START : Ending.UNDEFINED;
      return new Decision.Diverged(observed.undefined(), false);
    }
    if (iterations == 0) {
      firstLoss = observed.loss();
      long more = warmUpLeft(observed);
      if (more > 0 && roundsLeft > 0) {
        warmedUp += more;
        return observed
            .unheard(calibration)
            .orElse(new Decision.Stage(Directive.of(Action.WARM_UP), Math.min(more, roundsLeft)));
      }
      return iterate(observed, roundsLeft);
    }
    if (algorithm.is(Trait.AVERAGES)) {
      // The average lies among the estimates, so agreement is proof enough.
      largestSize =
          Math.max(largestSize, observed.largest(agent -> Vectors.norm(agent.estimate())));
      distance = relative(2 * observed.spread(), observed.size());
      remarks.distanceHolds = true;
      return closeEnough() ? new Decision.Converged(List.of()) : iterate(observed, roundsLeft);
    }
    if (!Double.isFinite(observed.size())
        || !(observed.loss() <= BLOW_UP * (1 + Math.abs(firstLoss)))) {
      return new Decision.Diverged(observed.worst(agent -> Vectors.norm(agent.estimate())), false);
    }
    // Noise keeps a stable run moving for ever too.
    boolean noisy =
        observed.agents().stream().anyMatch(agent -> agent.finding().evidence().noisy());
    if (!noisy && oscillation.detect(observed, iterations))
      return new Decision.Diverged(observed.worst(Observation::move), true);
    return judge(observed, roundsLeft);
  }

  private long warmUpLeft(Summary observed) {
    if (!algorithm.is(Trait.LEARNS_PERRON)) return 0;
    return plan.warmUp() == Plan.UNTIL_SETTLED
        ? calibration.more(observed.ySpread())
        : Math.min(plan.warmUp() - warmedUp, LONGEST_STAGE);
  }

  private Decision judge(Summary observed, long roundsLeft) {
    if (observed.loss() <= firstLoss) largestSize = Math.max(largestSize, observed.size());
    if (optimum != null) {
      // Agents of 0.1.0 give no units.
      distance =
          optimumError
              + (remarks.units.length > 0
                  ? observed.farthestParameterFrom(optimum, remarks.units)
                  : relative(observed.farthestFrom(optimum), Vectors.norm(optimum)));
      remarks.distanceHolds = true;
      return closeEnough() ? new Decision.Converged(List.of()) : iterate(observed, roundsLeft);
    }
    distance =
        relative(contraction.measure(observed, iterations) + observed.spread(), observed.size());
    if (!closeEnough()) return iterate(observed, roundsLeft);
    return new Decision.Stage(Directive.of(Action.CALIBRATE).inAudit(), 0);
  }

  @Override
  public Decision audited(double[] found, double error, double[] units, long roundsLeft) {
    optimum = found;
    optimumError = error;
    remarks.units = units;
    return judge(requireNonNull(own), roundsLeft);
  }

  private Decision iterate(Summary observed, long roundsLeft) {
    if (roundsLeft <= 0) return new Decision.OutOfRounds();
    long length =
        plan.stageRounds() > 0
            ? plan.stageRounds()
            : Math.min(Math.max(iterations / STAGES_PER_RUN, STAGES_PER_RUN), LONGEST_STAGE);
    running = Math.min(length, roundsLeft);
    return new Decision.Stage(
        Directive.of(Action.ITERATE).freezingY(calibration.frozen(observed.ySpread())), running);
  }

  private double relative(double length, double size) {
    return Summary.relative(length, Math.max(size, ZERO_SCALE * largestSize));
  }

  private boolean closeEnough() {
    return plan.tolerance() > 0 && distance <= plan.tolerance();
  }

  @Override
  public double distance() {
    return distance;
  }

  @Override
  public Remarks remarks() {
    return remarks;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public String activity() {
    return iterations + running == 0 ? "warming up" : "iterating";
  }
}
