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
  /**
   * Finds x*, and refuses costs that do not fit together, have no x*, or start there.
   *
   * @param start null for each cost's own
   */
  public static AnyCosts of(
      DirectedGraph graph,
      List<Objective> sites,
      double @Nullable [] start,
      List<String> names,
      boolean penalised) {
    for (int i = 0; i < sites.size(); i++) {
      Objective first = sites.get(0);
      Objective cost = sites.get(i);
      if (!MethodOptions.PLAIN.restrictions(cost).isEmpty())
        throw new BadInputException(
            "The cost of "
                + names.get(i)
                + " has constraints, which only frost-auto keeps to, so there is nothing to"
                + " compare. Leave them out, or use frost simulate.");
      if (cost.dimension() != first.dimension())
        throw new BadInputException(
            "The cost of %s has %s parameters, but that of %s has %s. All agents must share one x."
                .formatted(names.get(0), first.dimension(), names.get(i), cost.dimension()));
      if (!cost.parameterNames().equals(first.parameterNames()))
        throw new BadInputException(
            "The costs of %s and %s differ in their names. Give all the same, in the same order."
                .formatted(names.get(0), names.get(i)));
    }
    List<double[]> starts =
        sites.stream().map(cost -> start == null ? OwnCost.guess(cost) : start).toList();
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
