package frost.core.internal.sum;

import frost.core.graph.DirectedGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All that agents are told of a steady graph beyond whom they hear: where terms are gathered, and
 * how many rounds the way there and the way back take.
 *
 * @param returnRounds 0 on a ring or a complete graph. There "own term plus what I heard" gives all
 *     agents the total in the same round, so there is no anchor and no way back.
 */
public record PassPlan(int anchor, int gatherRounds, int returnRounds) {
  /** For a strongly connected graph. The anchor has the fewest hops in plus hops out. */
  public static PassPlan of(DirectedGraph graph) {
    int n = graph.size();
    int[][] heard = new int[n][];
    Arrays.setAll(heard, graph::inNeighbours);
    if (Arrays.stream(heard).allMatch(senders -> senders.length == n - 1))
      return new PassPlan(0, 1, 0);
    if (Arrays.stream(heard).allMatch(senders -> senders.length == 1))
      return new PassPlan(0, n - 1, 0);
    int[] in = new int[n];
    int[] out = new int[n];
    for (int to = 0; to < n; to++) {
      int[] hops = graph.hopsTo(to);
      for (int from = 0; from < n; from++) {
        in[to] = Math.max(in[to], hops[from]);
        out[from] = Math.max(out[from], hops[from]);
      }
    }
    int anchor =
        IntStream.range(0, n).reduce((a, b) -> in[b] + out[b] < in[a] + out[a] ? b : a).orElse(0);
    return new PassPlan(anchor, in[anchor], out[anchor]);
  }

  public boolean hasAnchor() {
    return returnRounds > 0;
  }

  /** Of one sum. */
  public int rounds() {
    return gatherRounds + returnRounds;
  }
}
