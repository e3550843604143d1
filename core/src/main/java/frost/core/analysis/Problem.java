package frost.core.analysis;

import frost.core.BadInputException;
import frost.core.Model;
import frost.core.Vectors;
import frost.core.graph.DirectedGraph;
import frost.core.internal.testbed.Testbed;
import frost.core.objective.Regression;
import java.util.Arrays;
import java.util.List;

/**
 * Agents' costs on a graph, with the x* that every run is measured against. Runs start at zero.
 *
 * @param penalised whether the costs hold an l2 term
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Problem(
    DirectedGraph graph, List<Regression> sites, Model model, boolean penalised, double[] optimum)
    implements Testbed {
  /** Finds x* centrally, and refuses a problem that has none or that starts there. */
  public static Problem of(DirectedGraph graph, List<Regression> sites, Model model, double l2) {
    double[] ones = new double[sites.size()];
    Arrays.fill(ones, 1);
    double[] optimum = Optimum.of(sites, ones);
    if (Vectors.norm(optimum) == 0) {
      throw new BadInputException(
          "The optimum is zero, where every method starts, so there is nothing to measure. Check"
              + " --label.");
    }
    return new Problem(graph, sites, model, l2 > 0, optimum);
  }

  @Override
  public int agents() {
    return sites.size();
  }

  /** The same costs on another graph. */
  public Problem on(DirectedGraph other) {
    return new Problem(other, sites, model, penalised, optimum);
  }

  @Override
  public double residual(List<double[]> estimates) {
    return Testbed.super.residual(estimates);
  }

  @Override
  public double[] start(int agent) {
    return new double[optimum.length];
  }

  @Override
  public double goal(double tolerance) {
    return tolerance * Vectors.norm(optimum);
  }

  @Override
  public double stepScale() {
    return Testbed.super.stepScale();
  }
}
