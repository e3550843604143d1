package frost.simulator;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.graph.Topology;
import frost.core.objective.Objective;
import frost.proto.v1.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Networks that change under a run. A method with a fixed step makes every run some 200 rounds
 * long.
 */
class RecoveryTest {
  private static final Topology ALL = Topology.named("complete").orElseThrow();

  /** Half the squared distance to the point whose coordinates are all {@code centre}. */
  private record Bowl(int dimension, double centre) implements Objective {
    @Override
    public void gradient(double[] x, double[] out) {
      for (int j = 0; j < dimension; j++) out[j] = x[j] - centre;
    }
  }

  private static Job job() {
    return new Job(3).topology("complete").step("0.03").tickRounds(5);
  }

  private static Result run(Job job, Faults faults) {
    return run(job, faults, 2);
  }

  private static Result run(Job job, Faults faults, int dimension) {
    Map<String, Site> sites = new TreeMap<>();
    for (int k = 0; k < job.agents(); k++)
      sites.put("s" + k, new CustomSite(new Bowl(dimension, k + 1)));
    return new Simulation(job, sites).faults(faults).run();
  }

  private static void assertFinds(double centre, Result result) {
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    assertThat(Arrays.stream(result.fit().estimate()))
        .allSatisfy(x -> assertThat(x).isCloseTo(centre, within(1e-6)));
  }

  private static void assertSameBits(Result result) {
    assertFinds(2, result);
    assertThat(result.fit().estimates().toArray())
        .isEqualTo(run(job(), new Faults()).fit().estimates().toArray());
  }

  private static List<String> events(Result result) {
    return result.last().events().stream().map(Snapshot.Event::text).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 1_700, 3_100, 4_000, 6_500, 8_500})
  void outagesWithinTheTimeoutCostAboutTheirLength(int millis) {
    Faults faults = new Faults();
    for (int k = 1; k <= 5; k++) faults.unplug(1, 12L * k, ofMillis(millis));
    Result result = run(job(), faults);
    assertSameBits(result);
    assertThat(result.last().epoch()).isEqualTo(1);
    assertThat(result.last().seconds()).isBetween(5 * millis / 1e3 - 1, 5 * (millis / 1e3 + 1));
  }

  @Test
  void anAgentThatSleptPastItsPatienceDialsFirst() {
    Result result =
        run(
            job().timeout(ofSeconds(6)).patience(ofSeconds(10)),
            new Faults().sleep(1, 20, ofSeconds(15)));
    assertFinds(2, result);
    assertThat(events(result)).contains("s1 has reconnected.");
  }

  @ParameterizedTest
  @EnumSource(names = {"BROADCAST", "MULTICAST", "UNICAST"})
  void aNewAddressCostsNoEpoch(Transport transport) {
    Result result =
        run(
            job().transport(transport),
            new Faults().newAddress(1, 20, ofSeconds(2)).newAddress(2, 40, ofSeconds(0)));
    assertSameBits(result);
    assertThat(result.last().epoch()).isEqualTo(1);
  }

  @Test
  void aHealedLinkServesWhenAnotherDies() {
    Result result =
        run(
            job().transport(Transport.BROADCAST),
            new Faults().cut(0, 1, 10, ofSeconds(30)).cut(0, 2, 30, null));
    assertFinds(2, result);
    assertThat(result.graph()).contains("s0 s1").doesNotContain("s0 s2");
  }

  /** A sum on this ring takes four rounds, and the first progress is told after one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCrashBeforeTheFirstProgressIsDatedByTheSurvivorsRound(boolean open) {
    Result result =
        run(
            new Job(5).topology("ring").open(open),
            new Faults().crash(1, 3, open ? null : ofSeconds(2)));
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    assertThat(result.last().events())
        .extracting(Snapshot.Event::kind)
        .startsWith("lost")
        .endsWith("epoch");
    assertThat(result.last().events())
        .allSatisfy(
            event ->
                assertThat(event.round())
                    .isBetween(1L, 7L)
                    .isLessThan(result.last().trace().get(0).round()));
  }

  @Test
  void aHealedLinkIsTakenBack() {
    Result result =
        run(job().tickInterval(ofSeconds(3)), new Faults().cut(0, 1, 10, ofSeconds(20)));
    assertFinds(2, result);
    assertThat(events(result))
        .containsSubsequence("The link s0 -> s1 has died.", "The link s0 -> s1 works again.");
    assertThat(result.graph()).contains("s0 s1");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20})
  void anAgentWithoutPeersIsLeftOutOnlyOnRequest(int round) {
    Faults faults = new Faults().range(ALL).partition(Set.of(2), 3, round, null);
    Result result = run(job().topology("ring").continueOnAgentLoss(true), faults);
    assertFinds(1.5, result);
    assertThat(result.missing()).containsExactly("s2");

    Result failed = run(job().topology("ring"), faults);
    assertThat(failed.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
    assertThat(failed.message().lines().findFirst().orElseThrow())
        .contains("s2 hears nobody and nobody hears it");
  }

  @Test
  void nobodyIsLeftOutWhenAllAreCutOff() {
    Result result =
        run(
            job().transport(Transport.BROADCAST).continueOnAgentLoss(true),
            new Faults().noBroadcast(20));
    assertThat(result.message()).startsWith("No agent hears any other any more.");
    assertThat(result.missing()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20})
  void unicastTakesOverUnlessTheTransportWasChosen(int round) {
    Result result = run(job(), new Faults().noBroadcast(round));
    assertSameBits(result);
    assertThat(events(result)).anyMatch(text -> text.contains("by unicast"));
    assertThat(run(job().transport(Transport.BROADCAST), new Faults().noBroadcast(round)).outcome())
        .isEqualTo(Outcome.CLUSTER_FAILED);
  }

  @Test
  void multicastThatStopsIsNamedFirst() {
    assertThat(run(job().transport(Transport.MULTICAST), new Faults().noBroadcast(20)).message())
        .startsWith("Multicast worked at first")
        .contains("IGMP");
  }

  @Test
  void aNarrowPathShrinksTheDatagramsOrIsNamed() {
    Result result = run(job(), new Faults().pathMtu(1_280), 1_000);
    assertFinds(2, result);
    assertThat(events(result)).anyMatch(text -> text.contains("shrink to 1232 bytes"));
    assertThat(run(job(), new Faults().pathMtu(576), 1_000).message())
        .startsWith("Likely small datagrams pass")
        .contains("MTU");
  }

  @Test
  void longMessagesSurviveAChangeOfConnection() {
    Job wide = job().tolerance(0).maxRounds(30);
    Result result =
        run(wide, new Faults().unplug(0, 5, ofSeconds(4)).newAddress(1, 10, ofSeconds(1)), 20_000);
    assertThat(result.last().epoch()).isEqualTo(1);
    assertThat(result.fit().estimate()).isEqualTo(run(wide, new Faults(), 20_000).fit().estimate());
  }

  /** Whatever the others are computing when s1 is back, the new epoch's orders overtake it. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 300, 999, 1_000, 1_700, 4_000})
  @Tag("slow")
  void aNewEpochOvertakesAComputation(int downMillis) {
    for (int round = 0; round < 7; round++) {
      Result result =
          run(job(), new Faults().work(ofSeconds(1)).crash(1, round, ofMillis(downMillis)));
      assertFinds(2, result);
    }
    assertSameBits(run(job(), new Faults().work(ofSeconds(1))));
  }

  @Test
  void aRestartedCoordinatorOvertakesAComputationLongerThanTheTimeout() {
    Result result =
        run(job(), new Faults().work(ofSeconds(30)).crash(Faults.COORDINATOR, 7, ofSeconds(1)));
    assertFinds(2, result);
    assertThat(result.last().epoch()).isEqualTo(2);
    assertThat(result.last().seconds()).isGreaterThan(30.0 * result.last().rounds());
  }
}
