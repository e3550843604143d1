package frost.core.algorithm;

import frost.core.BadInputException;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A method's name, the kind of weights that it needs, and how to start it at an agent. */
public record Algorithm(String name, Needs needs, Set<Trait> traits) {
  /** What the engine and the user's flags must know of a method. */
  public enum Trait {
    /** The engine runs the y recurrence beside it. */
    LEARNS_PERRON,
    /** It takes no step, and is steered by curvature. */
    SELF_TUNING,
    MOMENTUM,
    /** It minimises the sum weighted by the steps, so all agents must take the same. */
    COMMON_STEP,
    /** Its step falls with the round k, as a rule as 1/sqrt(k). */
    DIMINISHING,
    /** Beside its column weights, it uses a row that the agent chooses. */
    ROWS_TOO,
    /** It averages the first estimates and optimises nothing. */
    AVERAGES,
    /** Its momentum is the rate at which a surplus returns, which must be small. */
    SURPLUS,
    /**
     * Its frames are running totals. On a sequence of graphs, its out-degree therefore counts all
     * who ever hear it, and an absent link is a lost frame.
     */
    RUNNING_TOTALS
  }

  /** The kind of weights, which decides what an agent is told of the graph. */
  public sealed interface Needs {}

  /** The agent weighs what it hears as it likes, and is told nothing else. */
  public record RowStochastic(Function<Local, Method> start) implements Needs {}

  /** The graph is undirected, and the agent is given its Metropolis weights. */
  public record DoublyStochastic(Function<Local, Method> start) implements Needs {}

  /** The agent is told its out-degree. */
  public record ColumnStochastic(BiFunction<Local, OutDegree, Method> start) implements Needs {}

  static Algorithm row(String name, Function<Local, Method> start, Trait... traits) {
    return new Algorithm(name, new RowStochastic(start), Set.of(traits));
  }

  static Algorithm doubly(String name, Function<Local, Method> start, Trait... traits) {
    return new Algorithm(name, new DoublyStochastic(start), Set.of(traits));
  }

  static Algorithm column(
      String name, BiFunction<Local, OutDegree, Method> start, Trait... traits) {
    return new Algorithm(name, new ColumnStochastic(start), Set.of(traits));
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean takesStep() {
    return !is(Trait.SELF_TUNING) && !is(Trait.AVERAGES);
  }

  /** Whether an agent's choice of weights changes the iterates. */
  public boolean takesWeights() {
    return needs instanceof RowStochastic || is(Trait.ROWS_TOO);
  }

  /** Refuses a graph that this method cannot run on. */
  public void check(DirectedGraph graph, List<String> names) {
    Link cut = graph.unreachable().orElse(null);
    if (cut != null)
      throw new BadInputException(
          "The graph is not strongly connected: nothing that %s sends can reach %s."
                  .formatted(names.get(cut.from()), names.get(cut.to()))
              + " Add a path of links from the first to the second.");
    Link oneWay = needs instanceof DoublyStochastic ? graph.oneWayLink().orElse(null) : null;
    if (oneWay != null)
      throw new BadInputException(
          "%s needs an undirected graph, but the link from %s to %s is one-way."
                  .formatted(name, names.get(oneWay.from()), names.get(oneWay.to()))
              + " Use a topology such as undirected:ring, or a method for directed graphs such as"
              + " frost.");
  }
}
