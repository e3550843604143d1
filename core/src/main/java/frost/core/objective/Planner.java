package frost.core.objective;

import java.util.List;

/**
 * An agent that keeps its plan to itself, and shares limits on the summed usage of all plans. The
 * agents find the plans of least summed cost, and a price for each limit. Costs must be convex.
 * {@link Planners#asObjective} makes it fit wherever a cost goes.
 *
 * <p>Calls come from one thread at a time, and must neither change nor keep the arrays of a
 * request.
 */
public interface Planner {
  /** The agents' summed usage is at most the amount, or exactly that. */
  record Limit(String name, double amount, boolean exactly) {}

  /** The arguments of one call of {@link #respond}. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Request(double[] prices, double[] near, double weight) {}

  /** The same at all agents, and throughout the job. */
  List<Limit> limits();

  /**
   * The usage u, one number for each limit, that minimises this agent's cost + prices.u + weight/2
   * |u - near|^2. The last call before an answer or an estimate is the one that gave its usage.
   */
  double[] respond(double[] prices, double[] near, double weight);

  /** Several responses in one call, for a planner that is dear to call. */
  default List<double[]> respondToAll(List<Request> requests) {
    return requests.stream()
        .map(each -> respond(each.prices, each.near, each.weight).clone())
        .toList();
  }

  /** Takes the job's outcome, such as {@code converged}, this agent's usage, and the prices. */
  default void answer(String outcome, double[] usage, double[] prices) {}

  /** As {@link ChangingObjective#advance}. */
  default void advance(long period, double seconds) {}

  /** Takes a period's result, whose x is this agent's usage. */
  default void estimate(Period period, double[] prices) {}

  /** As {@link ChangingObjective#missed}. */
  default void missed(double seconds) {}
}
