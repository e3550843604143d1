package frost.core.internal.testbed;

import frost.core.Model;
import frost.core.Vectors;
import frost.core.graph.DirectedGraph;
import frost.core.objective.Differences;
import frost.core.objective.Objective;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Agents' costs on a graph, where their runs start, and the x* that those are measured against. */
public interface Testbed {
  DirectedGraph graph();

  List<? extends Objective> sites();

  double[] optimum();

  /** Null unless the costs are of one of these models. */
  @Nullable Model model();

  /** Whether the costs hold an l2 term. */
  boolean penalised();

  /** A fresh copy of the agent's first estimate. */
  double[] start(int agent);

  /** 1 / l at the start: the scale at which searches for a step begin. */
  default double stepScale() {
    double l = 0;
    for (int i = 0; i < agents(); i++)
      l = Math.max(l, Differences.smoothness(sites().get(i), start(i)));
    return l > 0 ? 1 / l : 1;
  }

  default int agents() {
    return sites().size();
  }

  /** The paper's measure: the mean of |x_i - x*|. */
  default double residual(List<double[]> estimates) {
    double sum = 0;
    for (double[] x : estimates) sum += Vectors.distance(x, optimum());
    return sum / estimates.size();
  }

  default List<double[]> starts() {
    return IntStream.range(0, agents()).mapToObj(this::start).toList();
  }

  /** The residual at which a run has converged. An x* at zero leaves the start to set the scale. */
  default double goal(double tolerance) {
    return tolerance
        * Math.max(Vectors.norm(optimum()), Vectors.distance(Vectors.mean(starts()), optimum()));
  }
}
