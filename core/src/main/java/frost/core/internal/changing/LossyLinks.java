package frost.core.internal.changing;

import frost.core.graph.DirectedGraph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Who hears whom in each round, where nothing that is lost is sent again.
 *
 * @param drop the chance that one listener misses one frame
 */
public record LossyLinks(GraphSequence sequence, double drop, long seed) {
  public static LossyLinks steady(DirectedGraph graph) {
    return new LossyLinks(new GraphSequence(List.of(graph)), 0, 0);
  }

  public boolean change() {
    return drop > 0 || sequence.graphs().size() > 1;
  }

  /** Says of one frame after another whether it arrives. Every run meets the same losses. */
  BooleanSupplier arrivals() {
    SplittableRandom random = new SplittableRandom(seed);
    return () -> random.nextDouble() >= drop;
  }
}
