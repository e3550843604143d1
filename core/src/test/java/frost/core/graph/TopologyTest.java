package frost.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.BadInputException;
import frost.core.Problems;
import frost.core.algorithm.Algorithms;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TopologyTest {
  @Test
  void shapesHearWhomTheyShould() {
    assertThat(Problems.graph("ring", 8, 1).inNeighbours(0)).containsExactly(7);
    assertThat(Problems.graph("exponential", 8, 1).inNeighbours(5)).containsExactly(1, 3, 4);
    assertThat(Problems.graph("skewed", 8, 1).inNeighbours(5)).containsExactly(0, 4);
    assertThat(Problems.graph("complete", 3, 1).inNeighbours(1)).containsExactly(0, 2);
    assertThat(Problems.graph("undirected:ring", 8, 1).inNeighbours(0)).containsExactly(1, 7);
    assertThat(Problems.graph("ring", 8, 1).diameter()).isEqualTo(7);
    assertThat(Problems.graph("ring", 1, 1).links()).isEmpty();
  }

  @Property(seed = "1", tries = 100)
  void aRandomGraphIsStronglyConnectedWithItsShareOfEdges(
      @ForAll @IntRange(min = 2, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 100) int percent,
      @ForAll long seed) {
    DirectedGraph graph = Problems.graph("random:" + percent / 100.0, n, seed);
    assertThat(graph.unreachable()).isEmpty();
    assertThat(graph.links()).hasSize((int) Math.max(n, Math.round(percent / 100.0 * n * (n - 1))));
    assertThat(Problems.graph("undirected:random:" + percent / 100.0, n, seed).oneWayLink())
        .isEmpty();
  }

  @Test
  void aSavedGraphReadsBackWhateverTheNames() {
    List<String> names = List.of("1", "0", "St Mary's, \"east\"", "#x", "a->b", "from", "to", "x-");
    DirectedGraph graph =
        Problems.graph("complete", names.size(), 1)
            .filter(link -> link.from() > link.to() || link.from() == 5);
    assertThat(Topology.listed("f", Topology.format(graph, names)).build(names, 1).links())
        .isEqualTo(graph.links());
  }

  @Test
  void aFileMayMixNamesIdsAndSeparators() {
    String text =
        String.join(
            "\r\n",
            "# frost topology, format 1",
            "From,To",
            "",
            "a b # why",
            "1\t2",
            "\"c\" -> a",
            "a;c;",
            "b->a");
    assertThat(Topology.listed("f", text).build(List.of("a", "b", "c"), 1).links())
        .containsExactlyInAnyOrder(
            new Link(0, 1), new Link(1, 2), new Link(2, 0), new Link(0, 2), new Link(1, 0));
  }

  @Test
  void badFilesNameTheLine() {
    assertThatThrownBy(() -> Topology.listed("g.txt", "0 1\n1 2 3"))
        .hasMessageContaining("g.txt, line 2");
    assertThatThrownBy(() -> Topology.listed("g.txt", "0 1\n\n1 9").build(List.of("a", "b"), 1))
        .hasMessageContaining("line 3: there is no agent '9'");
    assertThatThrownBy(() -> Topology.listed("g.txt", "# frost topology, format 2"))
        .hasMessageContaining("newer Frost");
  }

  @Test
  void aGraphInPiecesIsRefusedWithNames() {
    DirectedGraph line = DirectedGraph.of(3, List.of(new Link(0, 1), new Link(1, 2)));
    assertThatThrownBy(() -> Algorithms.FROST.check(line, List.of("a", "b", "c")))
        .hasMessageContaining("nothing that b sends can reach a");
  }

  @Test
  void weightsSumToOneAsChosen() {
    List<String> names = List.of("a", "b", "c");
    assertThat(Weights.parse("self:0.5").row(names, 1)).containsExactly(0.25, 0.5, 0.25);
    assertThat(Weights.parse("c=6").row(names, 1)).containsExactly(0.125, 0.125, 0.75);
    assertThat(Weights.parse("self:0.5").row(List.of("a"), 0)).containsExactly(1);
    assertThatThrownBy(() -> Weights.parse("a=0")).isInstanceOf(BadInputException.class);
  }
}
