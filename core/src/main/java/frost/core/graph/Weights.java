package frost.core.graph;

import frost.core.BadInputException;
import frost.core.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * An agent's rule for its row of the weight matrix. A row covers the agent itself and its
 * in-neighbours in ID order, is positive, and sums to one.
 */
public final class Weights {
  public static final Weights EQUAL = new Weights(0, Map.of());

  private final double self;
  private final Map<String, Double> shares;

  private Weights(double self, Map<String, Double> shares) {
    this.self = self;
    this.shares = shares;
  }

  /**
   * {@code equal}; {@code self:W}, which keeps W and splits the rest; or {@code NAME=SHARE,...},
   * where an agent not named has the share 1.
   */
  public static Weights parse(String text) {
    if (text.equals("equal")) return EQUAL;
    if (text.startsWith("self:")) {
      double self = Numbers.parse(text.substring("self:".length()), "The weight in '" + text + "'");
      if (self <= 0 || self >= 1)
        throw new BadInputException(
            "The weight in '" + text + "' must lie between 0 and 1, as in self:0.5.");
      return new Weights(self, Map.of());
    }
    Map<String, Double> shares = new TreeMap<>();
    for (String part : text.split(",", -1)) {
      int split = part.lastIndexOf('=');
      double share =
          split < 0 ? 0 : Numbers.parse(part.substring(split + 1), "The share in '" + part + "'");
      if (share < 1e-6 || share > 1e6) {
        throw new BadInputException(
            "Cannot read the weights '"
                + text
                + "'. Give equal, self:0.5, or shares from 1e-6 to 1e6 such as north=2,south=1.");
      }
      shares.put(part.substring(0, split).strip(), share);
    }
    return new Weights(0, shares);
  }

  /** The agents that this rule names. */
  public Set<String> names() {
    return Set.copyOf(shares.keySet());
  }

  /** The row over these agents, of which the one at {@code own} is the chooser. */
  public double[] row(List<String> names, int own) {
    double[] row = new double[names.size()];
    if (self > 0 && row.length > 1) {
      Arrays.fill(row, (1 - self) / (row.length - 1));
      row[own] = self;
      return row;
    }
    Arrays.setAll(row, j -> shares.getOrDefault(names.get(j), 1.0));
    double total = Arrays.stream(row).sum();
    Arrays.setAll(row, j -> row[j] / total);
    return row;
  }

  /** The agent and its in-neighbours, ascending: the agents that a row covers. */
  public static int[] covered(int agent, int[] inNeighbours) {
    return IntStream.concat(IntStream.of(agent), Arrays.stream(inNeighbours)).sorted().toArray();
  }

  /** The agent's row of the doubly stochastic Metropolis matrix of an undirected graph. */
  public static double[] metropolis(DirectedGraph graph, int agent) {
    int[] covered = covered(agent, graph.inNeighbours(agent));
    double[] row = new double[covered.length];
    Arrays.setAll(
        row,
        j ->
            covered[j] == agent
                ? 0
                : 1.0 / Math.max(covered.length, graph.inNeighbours(covered[j]).length + 1));
    row[Arrays.binarySearch(covered, agent)] = 1 - Arrays.stream(row).sum();
    return row;
  }
}
