package frost.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.core.BadInputException;
import frost.core.internal.changing.GraphSequence;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphSequenceTest {
  private static final List<String> NAMES = List.of("a", "b");

  private static GraphSequence read(String text) {
    return GraphSequence.of(Topology.listed("links", text), NAMES, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"---", " ------ # later", "---,", "\"---\";", "\u2014"})
  void graphsTakeTurnsAndMayBeEmpty(String divider) {
    GraphSequence sequence = read("a b\r\n" + divider + "\r\n" + divider + "\r\n1 0\r\n");

    assertThat(sequence.graphs()).hasSize(3);
    assertThat(sequence.at(1).links()).isEmpty();
    assertThat(sequence.at(2).links()).containsExactly(new Link(1, 0));
    assertThat(sequence.at(3).links()).containsExactly(new Link(0, 1));
    assertThat(sequence.union().unreachable()).isEmpty();
  }

  @Test
  void aFaultIsPlacedByItsLineInTheFile() {
    assertThatThrownBy(() -> read("a b\n---\nb c")).hasMessageContaining("links, line 3");
  }

  @Test
  void aSequenceDoesNotPassForOneGraph() {
    assertThatThrownBy(() -> Topology.listed("links", "a b\n---\nb a").build(NAMES, 1))
        .hasMessageContaining("a sequence of graphs");
  }

  @Test
  void anyTextIsReadOrRefusedByLine() {
    List<String> pieces = List.of("a", "1", " ", "\n", "\n", "---", "-", ">", "\"", ",", "#", "9");
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          random.ints(8, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
      try {
        assertThat(read(text).graphs()).allMatch(graph -> graph.size() == 2);
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageStartingWith("links, line ");
      }
    }
  }
}
