package frost.core.algorithm;

import frost.core.BadInputException;
import frost.core.internal.stage.MethodRun;
import frost.core.internal.stage.StagedMethod;
import frost.core.legacy.PilotedSolver;
import frost.core.objective.Dataset;
import frost.core.objective.Differences;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Runs any method at one agent without exact sums, so frost-auto and audits are the older solver's.
 * A stage is {@link #begin}, then per round {@link #writeFrame} and {@link #mix}, then {@link
 * #observe}. Moving the frames is the caller's job.
 */
public final class Engine implements StagedMethod {
  private final Function<double[], StagedMethod> audit;
  private final StagedMethod main;
  private StagedMethod active;

  public Engine(
      Algorithm algorithm, Place place, Objective objective, double[] start, Tuning tuning) {
    audit = from -> PilotedSolver.run(Algorithms.FROST_AUTO, place, objective, from, tuning);
    main =
        algorithm.is(Algorithm.Trait.SELF_TUNING)
            ? PilotedSolver.run(algorithm, place, objective, start, tuning)
            : new MethodRun(algorithm, place, objective, start, tuning);
    active = main;
  }

  static Method frostAutoInStages(Local local) {
    return PilotedSolver.method(local);
  }

  /** The step that an agent takes when it is given none: 1 / (n l), as z tracks n gradients. */
  public static double derivedStep(Objective objective, int agents) {
    return derivedStep(objective, agents, new double[objective.dimension()]);
  }

  /** The same by the curvature at the given start, rather than at zero. */
  public static double derivedStep(Objective objective, int agents, double[] start) {
    double smoothness = Differences.smoothness(objective, start);
    return smoothness > 0 ? 1 / (agents * smoothness) : 0;
  }

  /** Where an averaging method starts: the site's column means, and its mean label last. */
  public static double[] columnMeans(Objective objective) {
    if (!(objective instanceof Regression regression)
        || objective.dimension() != regression.data().rows().columns() + 1) {
      throw new BadInputException(
          "Averaging needs a table with one label per row. Use it with --model linear or"
              + " logistic.");
    }
    Dataset data = regression.data();
    double[] means = new double[objective.dimension()];
    double total = Arrays.stream(data.weights()).sum();
    for (int r = 0; r < data.rows().count(); r++) {
      data.rows().add(r, data.weights()[r] / total, means, 0);
      means[means.length - 1] += data.weights()[r] / total * data.labels()[r];
    }
    return means;
  }

  @Override
  public void begin(Directive directive) {
    if (!directive.audit()) {
      active = main;
    } else if (active == main) {
      active = audit.apply(main.estimate());
    }
    active.begin(directive);
  }

  @Override
  public int frameLength() {
    return active.frameLength();
  }

  @Override
  public int longestFrame() {
    return audit.apply(estimate()).longestFrame();
  }

  @Override
  public void writeFrame(double[] out) {
    active.writeFrame(out);
  }

  @Override
  public void mix(double[][] frames) {
    active.mix(frames);
  }

  @Override
  public Observation observe() {
    return active.observe();
  }

  /** A copy of the method's estimate, which an audit does not touch. */
  @Override
  public double[] estimate() {
    return main.estimate();
  }
}
