package frost.core.convergence;

import frost.core.Vectors;
import frost.core.algorithm.Observation;
import frost.core.internal.stage.Calibration;
import frost.core.internal.stage.Remarks;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** All agents' observations of one stage, in ID order, and the figures that follow from them. */
public final class Summary {
  private final List<Observation> agents;
  private final double[] mean;
  private final double size;
  private final double loss;
  private final double spread;

  public Summary(List<Observation> agents) {
    this.agents = List.copyOf(agents);
    mean = Vectors.mean(agents.stream().map(Observation::estimate).toList());
    // A sum rounds, so the mean of equal numbers need not be that number.
    for (int j = 0; j < mean.length; j++) {
      double first = agents.get(0).estimate()[j];
      boolean same = true;
      for (int i = 1; same && i < agents.size(); i++) same = agents.get(i).estimate()[j] == first;
      if (same) mean[j] = first;
    }
    size = Vectors.norm(mean);
    loss = agents.stream().mapToDouble(Observation::loss).sum();
    spread = farthestFrom(mean);
  }

  public List<Observation> agents() {
    return agents;
  }

  /** The mean estimate: the model that a run reports. */
  public double[] mean() {
    return mean.clone();
  }

  /** The sum of each agent's loss at its own estimate. */
  public double loss() {
    return loss;
  }

  /** The farthest that an agent is from the mean, relative to the mean's size. */
  public double disagreement() {
    return relative(spread, size);
  }

  /** Internal: the mean's length. */
  public double size() {
    return size;
  }

  /** Internal: the farthest that an agent is from the mean. */
  public double spread() {
    return spread;
  }

  /** Internal: the farthest that an agent is from the point. */
  public double farthestFrom(double[] point) {
    return largest(agent -> Vectors.distance(agent.estimate(), point));
  }

  /** Internal: the largest of the agents' figures. */
  public double largest(ToDoubleFunction<Observation> figure) {
    return agents.stream().mapToDouble(figure).max().orElse(0);
  }

  /** Internal: the agent with the largest figure; NaN counts as largest. */
  public int worst(ToDoubleFunction<Observation> figure) {
    int worst = 0;
    for (int i = 1; i < agents.size(); i++) {
      if (Double.compare(
              figure.applyAsDouble(agents.get(i)), figure.applyAsDouble(agents.get(worst)))
          > 0) worst = i;
    }
    return worst;
  }

  /** Internal: by what share the agents' y differ, in the entry where they differ most. */
  public double ySpread() {
    double[] low = agents.get(0).y().clone();
    double[] high = low.clone();
    for (Observation agent : agents) {
      for (int j = 0; j < low.length; j++) {
        low[j] = Math.min(low[j], agent.y()[j]);
        high[j] = Math.max(high[j], agent.y()[j]);
      }
    }
    double widest = 0;
    for (int j = 0; j < low.length; j++) {
      widest = Math.max(widest, low[j] > 0 ? high[j] / low[j] - 1 : Double.POSITIVE_INFINITY);
    }
    return widest;
  }

  /** Internal: the first agent whose own cost was undefined, or -1. */
  public int undefined() {
    return IntStream.range(0, agents.size())
        .filter(id -> agents.get(id).finding().evidence().undefined())
        .findFirst()
        .orElse(-1);
  }

  /** Internal: notes the agents whose gradient contradicts their value. */
  public void noteMismatches(Remarks remarks) {
    for (int id = 0; id < agents.size(); id++) {
      if (agents.get(id).finding().evidence().mismatch()) remarks.mismatched.add(id);
    }
  }

  /**
   * Internal: the largest error of any agent's parameter, relative to the larger of its size and
   * its unit.
   */
  public double farthestParameterFrom(double[] point, double[] units) {
    return largest(agent -> largestError(agent.estimate(), point, units));
  }

  /** Internal: the largest error, relative to the larger of the size and the unit. */
  public static double largestError(double[] x, double[] point, double[] units) {
    return IntStream.range(0, x.length)
        .mapToDouble(
            j -> relative(Math.abs(x[j] - point[j]), Math.max(Math.abs(point[j]), units[j])))
        .max()
        .orElse(0);
  }

  /** Internal: a ratio that is 0 for a length of 0. */
  public static double relative(double length, double size) {
    return length == 0 ? 0 : length / size;
  }

  /** Internal: an agent whose weight is too small to divide by. */
  public Optional<Decision> unheard(Calibration calibration) {
    int faintest = worst(agent -> -agent.ownY());
    return calibration.isTooFaint(agents.get(faintest).ownY())
        ? Optional.of(new Decision.Unheard(faintest))
        : Optional.empty();
  }
}
