package frost.study;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.graph.DirectedGraph;
import frost.core.internal.changing.LossyLinks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The methods that a comparison runs, and for each of the others the reason why not. */
public record Lineup(List<Algorithm> methods, Map<String, String> skipped) {
  /**
   * Those named, all of which must be able to run; or if none is named, all that can.
   *
   * @param own the user's methods, which join the built-in ones
   */
  public static Lineup of(
      List<String> named, List<Algorithm> own, LossyLinks air, List<String> agents) {
    DirectedGraph union = air.sequence().union();
    Algorithms.FROST.check(union, agents);
    Map<String, Algorithm> known = byName(own);
    List<Algorithm> wanted =
        named.isEmpty()
            ? List.copyOf(known.values())
            : named.stream().map(String::strip).distinct().map(name -> find(known, name)).toList();
    Lineup lineup = new Lineup(new ArrayList<>(), new LinkedHashMap<>());
    for (Algorithm algorithm : wanted) {
      try {
        check(algorithm, union, agents);
        if (air.change()) checkChanging(algorithm, air);
        lineup.methods.add(algorithm);
      } catch (BadInputException refusal) {
        if (!named.isEmpty()) throw refusal;
        lineup.skipped.put(algorithm.name(), refusal.getMessage());
      }
    }
    return lineup;
  }

  private static Map<String, Algorithm> byName(List<Algorithm> own) {
    Map<String, Algorithm> known = new LinkedHashMap<>();
    Algorithms.all().forEach(method -> known.put(method.name(), method));
    Set<String> owned = new HashSet<>();
    for (Algorithm method : own) {
      known.put(method.name(), method);
      if (Algorithms.isReserved(method.name()) || !owned.add(method.name()))
        throw new BadInputException(
            "Two methods are called '" + method.name() + "'. Give yours another name.");
      if (!method.is(Algorithm.Trait.AVERAGES)) Algorithms.checkOwn(method);
    }
    return known;
  }

  private static Algorithm find(Map<String, Algorithm> known, String name) {
    Algorithm method = known.get(name);
    if (method != null) return method;
    throw new BadInputException(
        "There is no algorithm '%s'. Choose one of %s."
            .formatted(name, String.join(", ", known.keySet())));
  }

  private static void checkChanging(Algorithm algorithm, LossyLinks air) {
    if (algorithm.is(Algorithm.Trait.SELF_TUNING)
        && air.sequence().at(0).size() > Limits.MOVING_AGENTS)
      throw new BadInputException(
          "%s allows %s agents on links that change. Use fewer."
              .formatted(algorithm.name(), Limits.MOVING_AGENTS));
    if (!(algorithm.needs() instanceof Algorithm.DoublyStochastic)) return;
    List<DirectedGraph> graphs = air.sequence().graphs();
    for (int k = 0; k < graphs.size(); k++) {
      if (graphs.get(k).oneWayLink().isPresent())
        throw new BadInputException(
            algorithm.name()
                + " needs undirected graphs, but graph "
                + (k + 1)
                + " of the sequence has a one-way link. List each link in both directions.");
    }
  }

  private static void check(Algorithm algorithm, DirectedGraph graph, List<String> agents) {
    algorithm.check(graph, agents);
    if (algorithm.is(Algorithm.Trait.AVERAGES)) {
      throw new BadInputException(
          algorithm.name()
              + " averages and optimises nothing, so it has no residual. Run it with frost"
              + " simulate.");
    }
  }
}
