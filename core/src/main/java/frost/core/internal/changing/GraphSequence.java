package frost.core.internal.changing;

import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.graph.Topology;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A graph for each round. After the last, the first comes again. */
public record GraphSequence(List<DirectedGraph> graphs) {
  /** The graphs of a file with lines of {@code ---}, or the one graph of any other topology. */
  public static GraphSequence of(Topology topology, List<String> names, long seed) {
    return new GraphSequence(topology.buildEach(names, seed));
  }

  /** Rounds count from 0. */
  public DirectedGraph at(long round) {
    return graphs.get((int) (round % graphs.size()));
  }

  /** Every link that is there in some round. News can cross if this is strongly connected. */
  public DirectedGraph union() {
    Set<Link> links = new HashSet<>();
    graphs.forEach(graph -> links.addAll(graph.links()));
    return DirectedGraph.of(graphs.get(0).size(), links);
  }
}
