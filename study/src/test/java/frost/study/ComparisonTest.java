package frost.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.analysis.Curve;
import frost.core.analysis.Problem;
import frost.core.analysis.Rules;
import frost.core.analysis.StepSearch;
import frost.core.analysis.Synthetic;
import frost.core.analysis.Tuned;
import frost.core.internal.changing.GraphSequence;
import frost.core.internal.changing.LossyLinks;
import frost.core.internal.changing.MovingSums;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  /** No graph of it is connected, and the last is empty. */
  private static final String SEQUENCE = "0 1;2 3;---;1 2;---;3 0;0 2;---";

  @TempDir Path folder;

  private static LossyLinks air(String topology, int agents, double drop, long seed) {
    return new LossyLinks(
        GraphSequence.of(Bench.topology(topology), Bench.names(agents), seed), drop, seed);
  }

  private static Problem problem(LossyLinks air) {
    return Synthetic.problem(air.sequence().union(), 1, 0, 1);
  }

  private String compare(
      String topology, int agents, double drop, int trials, Rules rules, String... methods) {
    StringJoiner screen = new StringJoiner("\n");
    Lineup lineup =
        Lineup.of(List.of(methods), List.of(), air(topology, agents, drop, 1), Bench.names(agents));
    Comparison comparison = new Comparison(lineup, rules, "graph", trials, screen::add);
    for (int seed = 1; seed <= trials; seed++) {
      LossyLinks air = air(topology, agents, drop, seed);
      comparison.run(new Contest(problem(air), air, "logistic model", ""));
    }
    comparison.save(Bench.in(folder), trials == 1);
    return screen.toString();
  }

  @Test
  @Tag("slow")
  void everyMethodIsRunOrSkippedAndEachPlotEndsWhereTheTableSays() throws IOException {
    String screen = compare("exponential", 4, 0, 1, Rules.of(1e-8, 200));
    List<Map<String, String>> table = Bench.rows(folder.resolve("methods.csv"));
    assertThat(table)
        .extracting(row -> row.get("method"))
        .containsExactlyInAnyOrderElementsOf(
            Algorithms.all().stream().map(Algorithm::name).toList());
    assertThat(table)
        .filteredOn(row -> "skipped".equals(row.get("outcome")))
        .extracting(row -> row.get("method"))
        .contains("dgd", "gradient-tracking", "extra", "push-sum");
    assertThat(screen)
        .contains("Skipped: dgd needs an undirected graph")
        .containsPattern("frost +converged");
    for (String cost : List.of("rounds", "bytes", "gradients")) {
      Map<String, Map<String, String>> ends = new HashMap<>();
      Bench.rows(folder.resolve(cost + ".csv")).forEach(row -> ends.put(row.get("curve"), row));
      for (Map<String, String> row : table) {
        if ("skipped".equals(row.get("outcome"))) continue;
        assertThat(ends.get(row.get("method")))
            .containsEntry(cost, row.get(cost))
            .containsEntry("residual", row.get("residual"));
      }
      assertThat(folder.resolve(cost + ".svg")).content().containsPattern("</svg\\s*>");
      assertThat(ImageIO.read(folder.resolve(cost + ".png").toFile()).getWidth()).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exponential, 8, 1, false",
    "exponential, 1, 2000, false",
    "ring, 40, 60, false",
    "exponential, 8, 2, true"
  })
  void degenerateRunsAreStillPlotted(String topology, int agents, long rounds, boolean warmUp) {
    compare(topology, agents, 0, 1, new Rules(1e-8, rounds, warmUp, false), "frost-auto", "frost");
    assertThat(folder.resolve("bytes.png")).isNotEmptyFile();
  }

  @Test
  void aSequenceOfOneGraphTwiceGivesEveryMethodItsSteadyIterates() {
    String kite = "0 1;1 0;1 2;2 1;2 0;0 2;2 3;3 2";
    LossyLinks steady = air(kite, 4, 0, 1);
    LossyLinks twice = air(kite + ";---;" + kite, 4, 0, 1);
    Problem problem = problem(steady);
    for (Algorithm method : Algorithms.all()) {
      if (!method.takesStep()) continue;
      Tuned settings = new Tuned(method, 0.002, 0.3, new Curve(Curve.Ending.DIVERGED, List.of()));
      Curve.Point changing = StepSearch.repeat(problem, twice, settings, Rules.of(1e-14, 9)).last();
      Curve.Point fixed =
          StepSearch.repeat(problem, steady, settings, Rules.of(1e-14, 40)).points().get(9);
      assertThat(changing.rounds()).isEqualTo(fixed.rounds());
      assertThat(changing.residual())
          .as(method.name())
          .isCloseTo(fixed.residual(), withinPercentage(1e-9));
    }
  }

  /** Column weights keep a sum on any graph, while FROST's y needs one Perron vector. */
  @Test
  void onASequenceColumnWeightsReachTheOptimumAndFrostMissesIt() {
    String[] methods = {"frost", "add-opt", "ab", "frost-auto"};
    assertThat(compare(SEQUENCE, 4, 0, 1, Rules.of(1e-8, 300), methods))
        .containsPattern("frost-auto +converged")
        .containsPattern("add-opt +converged")
        .containsPattern("ab +converged")
        .contains("frost misses the optimum");
  }

  @Test
  void whereFramesAreLostRunningTotalsAndMovingSumsReachTheOptimum() {
    Rules rules = Rules.of(1e-8, 300);
    assertThat(compare("exponential", 8, 0.3, 1, rules, "add-opt", "robust-add-opt", "frost-auto"))
        .containsPattern("robust-add-opt +converged")
        .containsPattern("frost-auto +converged")
        .containsPattern("\\nadd-opt +(limit-reached|diverged)");
  }

  @Test
  void runningTotalsTakeAnAbsentLinkForALostFrame() {
    String links = "0 1;1 2;2 3;3 0;---;0 2;2 0;1 3";
    assertThat(compare(links, 4, 0, 1, Rules.of(1e-8, 500), "robust-add-opt"))
        .containsPattern("robust-add-opt +converged");
  }

  /** On a ring, news needs n - 1 rounds to get round, and one frame a round is enough. */
  @Test
  void aMovingSumTakesTheRoundsThatTheLinksAllow() {
    String ring = "0 1;1 2;2 3;3 0";
    assertThat(new MovingSums(air(ring, 4, 0, 1)).next(100)).isEqualTo(3);
    assertThat(new MovingSums(air(ring + ";---", 4, 0, 1)).next(100)).isEqualTo(5);
    assertThat(new MovingSums(air(ring, 4, 0.9, 1)).next(5)).isEqualTo(6);
  }

  @Test
  void aMethodThatOnlyLacksRoundsIsNotSaidToMiss() {
    assertThat(compare(SEQUENCE, 4, 0, 1, Rules.of(1e-8, 100), "ab"))
        .contains("ab is only slow: it converges after");
  }

  @Test
  @Tag("slow")
  void lostFramesMakeTrackingMissAndTrialsGiveABand() throws IOException {
    assertThat(compare("undirected:ring", 4, 0.2, 3, Rules.of(1e-8, 100), "gradient-tracking"))
        .contains("0 of 3", "gradient-tracking misses the optimum");
    List<String> ends =
        Bench.rows(folder.resolve("trials.csv")).stream().map(row -> row.get("residual")).toList();
    double[] sorted = ends.stream().mapToDouble(Double::parseDouble).sorted().toArray();
    List<Map<String, String>> curve = Bench.rows(folder.resolve("rounds.csv"));
    assertThat(sorted).doesNotHaveDuplicates();
    assertThat(curve.get(curve.size() - 1))
        .containsEntry("lowest", Double.toString(sorted[0]))
        .containsEntry("residual", Double.toString(sorted[1]))
        .containsEntry("highest", Double.toString(sorted[2]));
  }

  @ParameterizedTest
  @CsvSource({
    "frost, 0 1;---;1 2;---;2 3, nothing that",
    "extra, 0 1;1 2;2 3;---;1 0;2 1;3 2, graph 1 of the sequence has a one-way link"
  })
  void aSequenceThatAMethodCannotUseIsRefused(String method, String links, String words) {
    assertThatThrownBy(() -> compare(links, 4, 0, 1, Rules.of(1e-8, 10), method))
        .hasMessageContaining(words);
  }
}
