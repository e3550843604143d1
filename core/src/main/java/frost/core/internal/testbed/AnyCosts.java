package frost.core.internal.testbed;

import frost.core.BadInputException;
import frost.core.Model;
import frost.core.graph.DirectedGraph;
import frost.core.internal.stage.MethodOptions;
import frost.core.internal.working.OwnCost;
import frost.core.objective.Objective;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A testbed of costs of which nothing is assumed: they may be non-convex, and have a start. */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record AnyCosts(
    DirectedGraph graph,
    List<Objective> sites,
    List<double[]> starts,
    boolean penalised,
    double[] optimum)
    implements Testbed {
  /** Finds x*, and refuses costs that do not fit together, have no x*, or start there. */
  public static AnyCosts of(
      DirectedGraph graph, List<Objective> sites, List<String> names, boolean penalised) {
    for (int i = 0; i < sites.size(); i++) {
      if (!MethodOptions.PLAIN.restrictions(sites.get(i)).isEmpty())
        throw new BadInputException(
            "The cost of "
                + names.get(i)
                + " has constraints, which only frost-auto keeps to, so there is nothing to"
                + " compare. Leave them out, or use frost simulate.");
      if (sites.get(i).dimension() != sites.get(0).dimension())
        throw new BadInputException(
            "The cost of "
                + names.get(0)
                + " has "
                + sites.get(0).dimension()
                + " parameters, but that of "
                + names.get(i)
                + " has "
                + sites.get(i).dimension()
                + ". All agents must share one x.");
    }
    List<double[]> starts = sites.stream().map(OwnCost::guess).toList();
    AnyCosts costs =
        new AnyCosts(graph, sites, starts, penalised, LocalMinimum.of(sites, starts, names));
    if (costs.residual(starts) == 0)
      throw new BadInputException(
          "Every agent starts at the optimum, so there is nothing to measure. Give another start.");
    return costs;
  }

  @Override
  public @Nullable Model model() {
    return null;
  }

  @Override
  public double[] start(int agent) {
    return starts.get(agent).clone();
  }
}
