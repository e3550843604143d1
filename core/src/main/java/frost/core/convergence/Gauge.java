package frost.core.convergence;

import frost.core.Model;
import java.util.ArrayDeque;
import java.util.Deque;

/** Turns frost-auto's steps into a distance from the optimum, or a reason why there is none. */
final class Gauge {
  /** One L-BFGS step understates the distance by far; the path over this many does not. */
  private static final int WINDOW = 50;

  /** Beyond this conditioning, rounding can make a single step small by luck. */
  private static final double FRAGILE_PIVOT = 1e-8;

  /** The bound takes every direction to be the flattest, and so overstates by far as a rule. */
  private static final double BOUND_SLACK = 30;

  /** Without a bound, a path is believed only when it is this short. */
  private static final double UNBOUNDED_TOLERANCE = 1e-8;

  private final Plan plan;
  private final Deque<Double> steps = new ArrayDeque<>();
  private double firstLoss = Double.NaN;
  private double largestSize;
  private double distance = Double.NaN;
  private double ratio = Double.POSITIVE_INFINITY;
  private boolean trusted;
  private boolean unbounded;
  private double bestDistance = Double.POSITIVE_INFINITY;
  private double bestLoss = Double.POSITIVE_INFINITY;
  private int sinceProgress;
  private int escaping;

  Gauge(Plan plan) {
    this.plan = plan;
  }

  /** Takes an accepted iteration. */
  void measure(Summary observed, double caution) {
    double step = observed.largest(agent -> agent.finding().step());
    double decrement = observed.largest(agent -> Math.abs(agent.finding().decrement()));
    double pivot = -observed.largest(agent -> -agent.finding().pivot());
    double previous = steps.isEmpty() ? Double.NaN : steps.getLast();
    if (steps.isEmpty()) firstLoss = observed.loss();
    if (steps.size() == WINDOW) steps.removeFirst();
    steps.addLast(step);
    ratio = Summary.relative(step, previous);
    largestSize = Math.max(largestSize, observed.size());

    double left = step;
    if (!plan.fullHessian()) {
      // The path misses a direction that only the penalty curves; the gradient does not.
      double bound = observed.largest(agent -> agent.finding().bound());
      left = Math.max(steps.stream().mapToDouble(Double::doubleValue).sum(), bound / BOUND_SLACK);
      unbounded = bound == 0;
    } else if (pivot < FRAGILE_PIVOT && steps.size() > 1) {
      left = Math.max(step, previous);
    }
    // An optimum at zero has no size to be relative to, so the run's own scale stands in.
    distance =
        Summary.relative(
            Math.max(left, observed.spread()), Math.max(observed.size(), 1e-4 * largestSize));
    boolean atRounding =
        steps.size() > 1
            && decrement <= 1e-28 * Math.abs(observed.loss())
            && observed.size() <= 1e4 * step;
    if (atRounding) distance = 0;

    boolean exactCurvature = plan.model() != Model.HUBER || caution <= 1e-4;
    trusted =
        distance <= 1e-15
            || (plan.fullHessian() ? ratio <= 0.5 && exactCurvature : steps.size() == WINDOW);
    escaping =
        ratio > 0.7 && distance > 1e-4 && decrement < 1e-9 * Math.abs(firstLoss) ? escaping + 1 : 0;
    noteProgress(observed.loss());
  }

  private void noteProgress(double loss) {
    sinceProgress++;
    if (distance < 0.7 * bestDistance) {
      bestDistance = distance;
      sinceProgress = 0;
    }
    if (!(loss > bestLoss - 1e-9 * Math.abs(bestLoss))) {
      bestLoss = loss;
      sinceProgress = 0;
    }
  }

  double distance() {
    return distance;
  }

  /** The last step's length over that of the one before. */
  double ratio() {
    return ratio;
  }

  /** The last step's length. */
  double step() {
    return steps.isEmpty() ? 0 : steps.getLast();
  }

  boolean converged() {
    return plan.tolerance() > 0
        && trusted
        && distance <= Math.min(plan.tolerance(), unbounded ? UNBOUNDED_TOLERANCE : 1);
  }

  /** Whether steps stay long although they no longer lower the loss. */
  boolean escaping() {
    return plan.fullHessian() && escaping >= 3;
  }

  boolean stalled() {
    return sinceProgress > (plan.fullHessian() ? 40 : 1_000);
  }
}
