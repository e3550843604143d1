package frost.core.algorithm;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.internal.constraint.Restrictions;
import frost.core.objective.Dataset;
import frost.core.objective.Differences;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import java.util.Arrays;

/**
 * Runs any method at one agent. A stage is {@link #begin}, then per round {@link #writeFrame} and
 * {@link #mix}, then {@link #observe}. Moving the frames is the caller's job.
 */
public final class Engine {
  private final Place place;
  private final Objective objective;
  private final Tuning tuning;
  private final MethodRun main;
  private MethodRun active;

  public Engine(
      Algorithm algorithm, Place place, Objective objective, double[] start, Tuning tuning) {
    this.place = place;
    this.objective = objective;
    this.tuning = tuning;
    Restrictions restrictions = tuning.means().restrictions(objective);
    if (!restrictions.isEmpty() && !algorithm.is(Algorithm.Trait.SELF_TUNING))
      throw new BadInputException(
          "The method "
              + algorithm.name()
              + " cannot keep to constraints or an L1 term. Use frost-auto.");
    main = new MethodRun(algorithm, place, objective, restrictions.start(start), tuning);
    active = main;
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

  public void begin(Directive directive) {
    if (!directive.audit()) {
      active = main;
    } else if (active == main) {
      active = new MethodRun(Algorithms.FROST_AUTO, place, objective, main.estimate(), tuning);
    }
    active.begin(directive);
  }

  /** The number of values in each frame of this stage. */
  public int frameLength() {
    return active.frameLength();
  }

  /** No stage's frames are longer than this. */
  public int longestFrame() {
    int p = objective.dimension();
    // The pilot may choose the whole Hessian, and add the middle of the sandwich to it.
    boolean whole = tuning.fullHessian() || p <= Limits.WIDEST_HESSIAN;
    return place.agents() + 4 * p + 2 + (whole ? p * (p + 1) : 0);
  }

  public void writeFrame(double[] out) {
    active.writeFrame(out);
  }

  /** Completes a round with the frames of this agent and its in-neighbours, in ID order. */
  public void mix(double[][] frames) {
    active.mix(frames);
  }

  /** Ends the stage. */
  public Observation observe() {
    return active.observe();
  }

  /** A copy of the method's estimate, which an audit does not touch. */
  public double[] estimate() {
    return main.estimate();
  }
}
