package frost.core.algorithm;

import org.jspecify.annotations.Nullable;

/**
 * An agent's place in the graph, as far as it is told.
 *
 * @param weights its row of the weight matrix, over itself and its in-neighbours in ID order
 * @param outDegree null unless the method is {@link Algorithm.ColumnStochastic}
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Place(int id, int agents, double[] weights, @Nullable OutDegree outDegree) {}
