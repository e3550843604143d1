package frost.core.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import frost.core.Model;
import frost.core.Problems;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Link;
import frost.core.objective.Regression;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method against the iterates of an independent implementation in matrix form. */
class TrajectoriesTest {
  private static final JsonNode FILE = read();

  private static JsonNode read() {
    try (InputStream in = TrajectoriesTest.class.getResourceAsStream("/trajectories.json")) {
      return new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Stream<JsonNode> runs() {
    return FILE.get("runs").valueStream();
  }

  @ParameterizedTest(name = "run {index}")
  @MethodSource("runs")
  void matchesTheReference(JsonNode run) {
    assertFollows(run.get("algorithm").asText(), run);
  }

  @Test
  void withoutLossRobustAddOptHasTheIteratesOfAddOpt() {
    assertFollows(
        "robust-add-opt",
        runs()
            .filter(run -> run.get("algorithm").asText().equals("add-opt"))
            .findAny()
            .orElseThrow());
  }

  private static void assertFollows(String name, JsonNode run) {
    JsonNode step = run.path("step");
    Lockstep agents =
        new Lockstep(
            Algorithms.named(name),
            graph(FILE.get("in_neighbors").get(run.get("graph").asText())),
            IntStream.range(0, FILE.get("labels").size()).mapToObj(TrajectoriesTest::site).toList(),
            i -> numbers(FILE.get("start").get(i)),
            i ->
                new Tuning(
                    (step.isArray() ? step.get(i) : step).asDouble(),
                    run.path("momentum").asDouble(),
                    false,
                    true));
    agents.begin(Directive.of(Directive.Action.ITERATE));
    int round = 0;
    for (Map.Entry<String, JsonNode> expected : run.get("estimates_after").properties()) {
      for (; round < Integer.parseInt(expected.getKey()); round++) agents.round();
      for (int i = 0; i < expected.getValue().size(); i++) {
        assertThat(agents.estimates().get(i))
            .as("%s, agent %d, round %d", name, i, round)
            .containsExactly(numbers(expected.getValue().get(i)), within(1e-10));
      }
    }
    assertThat(round).isEqualTo(100);
  }

  @Test
  void theRegisteredMethodsAreThoseOfTheReference() {
    // frost-auto has no recurrence in matrix form. Its tests compare it with the optimum instead.
    List<String> referenced =
        Stream.concat(
                Stream.of("frost-auto", "robust-add-opt"),
                runs().map(run -> run.get("algorithm").asText()))
            .distinct()
            .toList();
    assertThat(Algorithms.all().stream().map(Algorithm::name))
        .containsExactlyInAnyOrderElementsOf(referenced);
  }

  private static Regression site(int agent) {
    List<double[]> table = new ArrayList<>();
    JsonNode labels = FILE.get("labels").get(agent);
    for (int r = 0; r < labels.size(); r++) {
      double[] features = numbers(FILE.get("features").get(agent).get(r));
      double[] row = Arrays.copyOf(features, features.length + 1);
      row[features.length] = labels.get(r).asDouble() > 0 ? 1 : 0;
      table.add(row);
    }
    return Regression.of(
        Model.LOGISTIC, Problems.of(table), 2, FILE.get("lambda").asDouble(), 1, 0);
  }

  private static DirectedGraph graph(JsonNode heard) {
    List<Link> links = new ArrayList<>();
    for (int to = 0; to < heard.size(); to++) {
      for (JsonNode from : heard.get(to)) links.add(new Link(from.asInt(), to));
    }
    return DirectedGraph.of(heard.size(), links);
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
