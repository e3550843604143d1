package frost.study;

import frost.core.analysis.Mixing;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.internal.sum.PassPlan;
import frost.study.output.Digits;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code analyze} says of a graph. */
final class GraphFacts {
  private static final int MOST_LISTED = 20;

  /** The share by which the agents' y may differ after R rounds. */
  private static final double SLACK = 1e-2;

  /** What release 0.1.0 asked for L-BFGS. analysis.json keeps that figure. */
  private static final double TIGHT_SLACK = 1e-4;

  private GraphFacts() {}

  /** Returns how the graph mixes, unless it is too large or not strongly connected. */
  static Optional<Mixing> tell(AnalysisLog facts, DirectedGraph graph, List<String> names) {
    facts.count("agents", "agents", graph.size(), "");
    facts.count(
        "links", "links", graph.links().size(), graph.oneWayLink().isEmpty() ? "all two-way" : "");
    names.forEach(facts.json().putArray("names")::add);
    Optional<Link> cut = graph.unreachable();
    facts.json().put("strongly_connected", cut.isEmpty());
    facts.show(
        "strongly connected",
        cut.isEmpty() ? "yes" : "no",
        cut.map(
                link ->
                    "nothing that %s sends can reach %s"
                        .formatted(names.get(link.from()), names.get(link.to())))
            .orElse(""));
    if (cut.isPresent()) {
      facts.line("No method can run on it. Add a path of links from the first to the second.");
      return Optional.empty();
    }
    facts.count("diameter", "diameter", graph.diameter(), "");
    int pass = PassPlan.of(graph).rounds();
    facts.count("pass_rounds", "rounds of a sum", pass, "what frost-auto needs for an exact total");
    // Scripts for 0.2.0 read the rounds of frost-auto's pass under this name.
    facts.json().put("r_learned", pass);
    if (graph.size() > Mixing.MOST_AGENTS) {
      facts.line("The rest is worked out for at most " + Mixing.MOST_AGENTS + " agents.");
      return Optional.empty();
    }
    Mixing mixing = new Mixing(graph);
    facts.number(
        "sigma", "sigma", mixing.sigma(), "what a round leaves of the disagreement, at most");
    facts.number(
        "dip",
        "dip of y[i]",
        mixing.dip().value(),
        "the least that FROST divides by, at " + names.get(mixing.dip().agent()));
    facts.count(
        "r", "R, fixed weights", mixing.roundsToAgree(SLACK), "rounds until all y agree to 1%");
    facts.json().put("r_lbfgs", mixing.roundsToAgree(TIGHT_SLACK));
    perron(facts, mixing.perron(), names);
    return Optional.of(mixing);
  }

  private static void perron(AnalysisLog facts, double[] perron, List<String> names) {
    Arrays.stream(perron).forEach(facts.json().putArray("perron")::add);
    double even = 1.0 / perron.length;
    if (Arrays.stream(perron).allMatch(weight -> Math.abs(weight - even) < 1e-9 * even)) {
      facts.show("Perron vector", Digits.significant(even, 6), "at every agent");
      return;
    }
    List<Integer> shown = IntStream.range(0, perron.length).boxed().toList();
    boolean all = perron.length <= MOST_LISTED;
    Comparator<Integer> byWeight = Comparator.comparingDouble(i -> perron[i]);
    if (!all)
      shown =
          Stream.of(Collections.min(shown, byWeight), Collections.max(shown, byWeight)).toList();
    facts.line(all ? "Perron vector" : "Perron vector: its extremes (--out saves all of it)");
    for (int i : shown) facts.show(names.get(i), Digits.significant(perron[i], 6), "");
  }
}
