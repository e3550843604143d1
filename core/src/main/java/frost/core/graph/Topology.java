package frost.core.graph;

import java.util.List;
import java.util.Optional;

/** A recipe for the graph, to be applied once the agents are known. */
public sealed interface Topology permits Topology.Heard, Shape, LinkList {
  /** The topology of that name, such as {@code ring}, {@code random:0.3} or {@code heard}. */
  static Optional<Topology> named(String name) {
    return name.equals("heard") ? Optional.of(new Heard()) : Shape.parse(name);
  }

  /** From the text of a file of {@code FROM TO} lines; {@code source} names it in errors. */
  static Topology listed(String source, String text) {
    return LinkList.parse(source, text);
  }

  /** The graph as text that {@link #listed} reads. */
  static String format(DirectedGraph graph, List<String> names) {
    return LinkList.format(graph, names);
  }

  /** The links to use, or for {@link Heard} the links to try, among agents with these names. */
  DirectedGraph build(List<String> names, long seed);

  /** Internal: a graph for each round in turn. Only a file with lines of --- has more than one. */
  default List<DirectedGraph> buildEach(List<String> names, long seed) {
    return List.of(build(names, seed));
  }

  /** The graph among those who remain of {@code all}. A shape is laid afresh. */
  default DirectedGraph buildWithout(List<String> all, List<String> remaining, long seed) {
    return build(remaining, seed);
  }

  /** Whether it is {@code moving}: agents use whatever they hear, and wait for no frame. */
  default boolean isMoving() {
    return false;
  }

  /** As the user wrote it. */
  String label();

  /** Each agent takes those whom it hears well. */
  record Heard() implements Topology {
    @Override
    public DirectedGraph build(List<String> names, long seed) {
      return named("complete").orElseThrow().build(names, seed);
    }

    @Override
    public String label() {
      return "heard";
    }
  }
}
