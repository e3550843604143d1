package frost.core.convergence;

import frost.core.Model;
import frost.core.Vectors;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Directive.Action;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Observation;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Steers frost-auto: calibrate, then iterate under guard until the steps say that it is there. */
final class AutoPilot implements Pilot {
  private static final double NEWTON_SLACK = 1e-2;
  private static final double LBFGS_SLACK = 1e-4;
  private static final double STRICT_SLACK = 1e-8;

  /** Damped steps lower the loss for ever, and can never show that the optimum is near. */
  private static final int MOST_SINGULAR_ITERATIONS = 60;

  /** Each R rounds gain two digits, and standard errors should have ten. */
  private static final int INFERENCE_STAGES = 5;

  private final Plan plan;
  private final Calibration calibration;
  private final Guard guard;
  private int singularIterations;
  private final Gauge gauge;
  private Action last = Action.CALIBRATE;
  private long iterations;
  private double lossAtSeed = Double.POSITIVE_INFINITY;
  private double movedSinceCurvature;
  private double[] lastMean = {};

  AutoPilot(Plan plan) {
    this.plan = plan;
    boolean strict = plan.model() == Model.HUBER && plan.fullHessian();
    guard = new Guard(strict);
    calibration =
        new Calibration(
            strict ? STRICT_SLACK : plan.fullHessian() ? NEWTON_SLACK : LBFGS_SLACK,
            plan.diameter());
    gauge = new Gauge(plan);
  }

  @Override
  public Decision next(Summary observed, long roundsLeft) {
    Decision decision = decide(observed);
    if (decision instanceof Decision.Stage stage) {
      if (stage.rounds() > roundsLeft) {
        return stage.directive().action() == Action.INFER
            ? new Decision.Converged(List.of())
            : new Decision.OutOfRounds();
      }
      last = stage.directive().action();
    }
    return decision;
  }

  private Decision decide(Summary observed) {
    Finding finding =
        observed.agents().get(observed.worst(agent -> -agent.finding().pivot())).finding();
    if (last == Action.INFER) {
      return finding.dependent().isEmpty()
          ? new Decision.Converged(finding.variances())
          : new Decision.Collinear(finding.dependent());
    }
    long more = calibration.more(observed);
    if (more > 0)
      return calibration
          .unheard(observed)
          .orElse(new Decision.Stage(Directive.of(Action.CALIBRATE), more));
    if (last == Action.ITERATE) iterations++;
    if (!Double.isFinite(observed.size())) {
      return new Decision.Diverged(observed.worst(agent -> Vectors.norm(agent.estimate())), false);
    }
    Guard.Verdict verdict = guard.judge(observed.loss());
    if (verdict == Guard.Verdict.HALVE) return new Decision.Stage(Directive.of(Action.HALVE), 0);
    if (verdict == Guard.Verdict.GIVE_UP || !Double.isFinite(observed.loss()))
      return new Decision.Diverged(observed.worst(Observation::loss), false);
    if (iterations > 0) {
      gauge.measure(observed, guard.caution());
      Optional<Decision> ending = ending(observed, finding);
      if (ending.isPresent()) return ending.get();
    }
    lastMean = observed.mean();
    return iterate(observed);
  }

  private Optional<Decision> ending(Summary observed, Finding finding) {
    if (plan.tolerance() == 0) return Optional.empty();
    boolean singular = !finding.dependent().isEmpty();
    boolean unpenalised = plan.model() != null && !plan.penalised();
    boolean canEscape = unpenalised && plan.model() != Model.LINEAR && plan.model() != Model.HUBER;
    if (singular && unpenalised && iterations == 1)
      return Optional.of(new Decision.Collinear(finding.dependent()));
    if (canEscape && (singular || gauge.escaping()))
      return Optional.of(new Decision.Separable(growing(observed)));
    singularIterations = singular ? singularIterations + 1 : 0;
    if (singular
        && (gauge.converged() || gauge.stalled() || singularIterations > MOST_SINGULAR_ITERATIONS))
      return Optional.of(new Decision.Collinear(finding.dependent()));
    if (gauge.converged()) {
      if (!plan.inference()) return Optional.of(new Decision.Converged(List.of()));
      Directive infer =
          new Directive(Action.INFER, false, calibration.frozen(observed), false, true, 0);
      return Optional.of(new Decision.Stage(infer, INFERENCE_STAGES * calibration.rounds()));
    }
    return gauge.stalled() ? Optional.of(new Decision.Stalled()) : Optional.empty();
  }

  private Decision iterate(Summary observed) {
    // z keeps the rounding errors of all gradients that it has tracked, and those shrink with the
    // loss.
    boolean reseed =
        iterations == 0
            || (observed.loss() > 0 && observed.loss() < 1e-2 * lossAtSeed && plan.fullHessian());
    if (reseed) lossAtSeed = observed.loss();
    boolean curvature = needsCurvature(observed);
    if (curvature) movedSinceCurvature = 0;
    Directive directive =
        new Directive(
            Action.ITERATE,
            false,
            calibration.frozen(observed),
            reseed,
            curvature,
            guard.caution());
    return new Decision.Stage(directive, calibration.rounds());
  }

  /** Curvature is the bulk of a frame, so it is reused for as long as it serves. */
  private boolean needsCurvature(Summary observed) {
    if (iterations == 0) return true;
    if (plan.model() == Model.LINEAR) return false;
    movedSinceCurvature += Summary.relative(gauge.step(), observed.size());
    if (!plan.fullHessian()) return movedSinceCurvature > 3e-2;
    return plan.model() == Model.HUBER || movedSinceCurvature > 3e-2 || !(gauge.ratio() <= 0.15);
  }

  /** The parameters that the last iteration moved most. */
  private List<Integer> growing(Summary observed) {
    double[] move = observed.mean();
    Vectors.addScaled(move, -1, lastMean);
    double length = Vectors.norm(move);
    return IntStream.range(0, move.length)
        .filter(j -> Math.abs(move[j]) >= 1e-2 * length)
        .boxed()
        .toList();
  }

  @Override
  public double distance() {
    return gauge.distance();
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public String activity() {
    return switch (last) {
      case WARM_UP, CALIBRATE -> "calibrating";
      case ITERATE, HALVE -> "iterating";
      case INFER -> "computing standard errors";
    };
  }
}
