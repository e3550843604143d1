package frost.simulator;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.graph.Link;
import frost.core.graph.Topology;
import frost.core.objective.Objective;
import frost.proto.v1.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MovingGraphTest {
  /** Its minimum takes about ten sums to find. */
  private record Valley(int dimension, double share) implements Objective {
    @Override
    public OptionalDouble value(double[] x) {
      return OptionalDouble.of(
          Arrays.stream(x).map(entry -> StrictMath.exp(entry) - share * entry).sum());
    }

    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.setAll(out, j -> StrictMath.exp(x[j]) - share);
    }
  }

  private static Job moving(int agents) {
    return new Job(agents).topology("moving").timeout(ofSeconds(2)).patience(ofSeconds(5));
  }

  private static Result run(Job job, Faults faults, int dimension) {
    Map<String, Site> sites = new TreeMap<>();
    for (int k = 0; k < job.agents(); k++)
      sites.put("s" + k, new CustomSite(new Valley(dimension, k + 1)));
    return new Simulation(job, sites).faults(faults).run();
  }

  private static Result run(Job job, Faults faults) {
    return run(job, faults, 2);
  }

  private static Result steady(int agents, int dimension) {
    return run(new Job(agents).topology("complete"), new Faults(), dimension);
  }

  private static void assertSteadyBits(Result result, int epochs) {
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    double[] x = result.fit().estimate();
    assertThat(x).containsExactly(steady(result.fit().names().size(), x.length).fit().estimate());
    assertThat(result.last().epoch()).isEqualTo(epochs);
  }

  private static List<String> events(Result result) {
    return result.last().events().stream().map(Snapshot.Event::text).toList();
  }

  /** The rounds until all have heard from all, if one datagram could carry all that is known. */
  private static int roundsOfNews(Radios radios, int agents, long from, SplittableRandom losses) {
    long[] known = IntStream.range(0, agents).mapToLong(id -> 1L << id).toArray();
    int rounds = 0;
    while (Arrays.stream(known).anyMatch(news -> Long.bitCount(news) < agents)) {
      long[] sent = known.clone();
      for (Link link : radios.at(from + rounds++).links()) {
        if (losses.nextDouble() >= 0.3) known[link.to()] |= sent[link.from()];
      }
    }
    return rounds;
  }

  @ParameterizedTest
  @CsvSource({"8, 0.4, 1", "8, 0.2, 2", "20, 0.3, 3", "50, 0.2, 4"})
  @Tag("slow")
  void lossyRadiosGiveTheSteadyBitsNearlyAsFastAsNewsCrosses(int agents, double reach, int seed) {
    Result result = run(moving(agents), new Faults().radios(reach, 0.03).loss(0.3).seed(seed));
    assertSteadyBits(result, 1);

    // On a complete graph a sum is a round. Time also counts the rounds in which agents are silent.
    long sums = steady(agents, 2).last().rounds();
    double elapsedRounds = result.last().seconds() * 1_000;
    Radios radios = new Radios(agents, reach, 0.03, seed);
    SplittableRandom losses = new SplittableRandom(seed);
    long newsRounds = 0;
    for (int sum = 0; sum < sums; sum++)
      newsRounds += roundsOfNews(radios, agents, newsRounds, losses);
    assertThat(elapsedRounds).isLessThan(1.5 * newsRounds);
  }

  @ParameterizedTest
  @EnumSource(names = {"BROADCAST", "UNICAST"})
  void oneLinkAtATimeIsEnough(Transport transport) {
    Topology turns =
        Topology.listed("turns", "0 1\n---\n---\n1 2\n---\n2 0\n" + "---\n".repeat(60));
    assertSteadyBits(
        run(moving(3).transport(transport), new Faults().range(turns).oneWay(true)), 1);
  }

  @Test
  void aSumOnAWorkingNetworkTakesOneRound() {
    Result result = run(moving(8), new Faults());
    assertThat(result.last().seconds()).isLessThan(0.001 * (steady(8, 2).last().rounds() + 1));
  }

  @Test
  void longFramesCrossInPieces() {
    Faults faults = new Faults().radios(0.4, 0.03).loss(0.5).duplicate(0.1).reorder(0.2);
    assertSteadyBits(run(moving(4), faults, 60), 1);
  }

  @Test
  void oneAgentNeedsNobody() {
    assertSteadyBits(run(moving(1), new Faults()), 1);
  }

  @Test
  void outagesLongerThanTheTimeoutBeginNoEpoch() {
    Faults faults =
        new Faults().partition(Set.of(2), 4, 2, ofSeconds(4)).unplug(0, 150, ofSeconds(3));
    assertSteadyBits(run(moving(4), faults), 1);
  }

  @Test
  void aSumThatCannotCompleteNamesTheMissingTerm() {
    Result result = run(moving(4), new Faults().partition(Set.of(2), 4, 3, null));
    assertThat(result.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
    assertThat(result.message()).contains("lacks the term of s2, which has not reached s0, s1");
  }

  @Test
  void theJobMayGoOnWithoutIt() {
    Result cutOff =
        run(moving(4).continueOnAgentLoss(true), new Faults().partition(Set.of(3), 4, 3, null));
    Result dead = run(moving(4).continueOnAgentLoss(true), new Faults().crash(3, 3, null));
    for (Result result : List.of(cutOff, dead)) {
      assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
      assertThat(result.missing()).containsExactly("s3");
    }
  }

  @Test
  void aRestartedAgentOrCoordinatorCatchesUp() {
    for (int who : new int[] {1, Faults.COORDINATOR}) {
      Faults faults = new Faults().radios(0.4, 0.03).crash(who, 20, ofMillis(300));
      assertSteadyBits(run(moving(4), faults), 2);
    }
  }

  @Test
  void allAgentsRunOutOfRoundsAtTheSameSum() {
    for (int rounds = 1; rounds < 100; rounds += 14) {
      Result result = run(moving(6).maxRounds(rounds), new Faults().radios(0.3, 0.03).loss(0.3));
      // Agents that ended at different sums would wait for each other, or report different results.
      assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.LIMIT_REACHED);
    }
  }

  @Test
  void ticksHoldAllAgentsAtTheSameSum() {
    assertSteadyBits(run(moving(5).tickRounds(30), new Faults().radios(0.3, 0.03).loss(0.3)), 1);
  }

  @Test
  void aNetworkWithoutBroadcastOrWithASmallMtuIsAdaptedTo() {
    assertSteadyBits(run(moving(3), new Faults().noBroadcast(0)), 1);
    Result narrowed = run(moving(3), new Faults().pathMtu(1_300), 20);
    assertSteadyBits(narrowed, 2);
    assertThat(events(narrowed)).anyMatch(text -> text.contains("small MTU"));
  }

  @Test
  void whatItCannotDoIsRefused() {
    for (Job job :
        List.of(moving(3).step("0.1"), moving(3).mixing("learned"), moving(3).mixing("fixed")))
      assertThatThrownBy(job::check).hasMessageContaining("moving runs only frost-auto");
    assertThatThrownBy(moving(65)::check).hasMessageContaining("allows 64 agents");
    assertThat(run(moving(2).curvature("full"), new Faults(), 351).message())
        .contains("the whole Hessian of 350 parameters");
  }
}
