package frost.core.algorithm;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An agent's place in the graph, as far as it is told.
 *
 * @param weights its row of the weight matrix, over itself and its in-neighbours in ID order
 * @param outDegree null unless the method is {@link Algorithm.ColumnStochastic}
 * @param senders the IDs that the weights belong to
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Place(
    int id, int agents, double[] weights, @Nullable OutDegree outDegree, int[] senders) {
  /** The senders are numbered by their places in the row. */
  public Place(int id, int agents, double[] weights, @Nullable OutDegree outDegree) {
    this(id, agents, weights, outDegree, IntStream.range(0, weights.length).toArray());
  }
}
