package frost.simulator;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import frost.agent.data.TableSite;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.graph.Topology;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import frost.proto.v1.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Agents that join, leave and return. The jobs are paced, so that there is time to. */
class OpenJobsTest {
  @TempDir Path folder;

  /** e^x - weight x in each parameter. The sum is least at the log of the mean weight. */
  private record Pull(int dimension, DoubleSupplier weight) implements Objective {
    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.setAll(out, j -> StrictMath.exp(x[j]) - weight.getAsDouble());
    }
  }

  /** Its price is (x - best)^2 / 2 for its own output alone. */
  private record Generator(int id, double best, Constraints constraints) implements Objective {
    @Override
    public int dimension() {
      return 3;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.setAll(out, j -> j == id ? x[j] - best : 0);
    }
  }

  private static Job open(int agents) {
    return new Job(agents).open(true).tickRounds(1).tickInterval(ofSeconds(1));
  }

  /** Agent sk has the weight 10 (k + 1). */
  private static Map<String, Site> pulls(int count) {
    Map<String, Site> sites = new TreeMap<>();
    for (int k = 0; k < count; k++) {
      double weight = 10.0 * (k + 1);
      sites.put("s" + k, new CustomSite(new Pull(2, () -> weight)));
    }
    return sites;
  }

  private static Result run(Job job, Map<String, Site> sites, Faults faults) {
    return new Simulation(job, sites).faults(faults).run();
  }

  private static List<String> events(Result result) {
    return result.last().events().stream().map(Snapshot.Event::text).toList();
  }

  private static void assertCounts(Result result, String... names) {
    assertFinds(
        Arrays.stream(names)
            .mapToDouble(name -> 10 * (name.charAt(1) - '0' + 1))
            .average()
            .orElseThrow(),
        result);
    assertThat(result.fit().names()).as("%s", events(result)).containsExactly(names);
    assertThat(result.message()).contains("This result counts " + String.join(", ", names) + ".");
  }

  private static void assertFinds(double meanWeight, Result result) {
    assertThat(result.outcome())
        .as("%s %s", result.message(), events(result))
        .isEqualTo(Outcome.CONVERGED);
    assertThat(result.fit().estimate()[0])
        .as("%s", events(result))
        .isCloseTo(Math.log(meanWeight), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"complete", "ring", "heard", "moving"})
  void aNewcomerCounts(String topology) {
    Result result = run(open(3).topology(topology), pulls(4), new Faults().arrive(0, 6));

    assertCounts(result, "s0", "s1", "s2", "s3");
    assertThat(events(result)).contains("s0 has joined, and counts from now on.");
  }

  @Test
  void aMethodWithAStepTakesNewcomersToo() {
    Job job = open(2).step("0.003").tickRounds(20);

    assertCounts(run(job, pulls(3), new Faults().arrive(1, 40)), "s0", "s1", "s2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"complete", "moving"})
  void thePatienceIsNotSpentOnALeaver(String topology) {
    Result result = run(open(3).topology(topology), pulls(3), new Faults().crash(2, 5, null));

    assertCounts(result, "s0", "s1");
    assertThat(result.missing()).containsExactly("s2");
    assertThat(result.last().seconds()).isLessThan(55);
  }

  @Test
  void aLeaverMayReturn() {
    Result result = run(open(3), pulls(3), new Faults().crash(0, 4, ofSeconds(3)));

    assertCounts(result, "s0", "s1", "s2");
    assertThat(result.last().epoch()).isEqualTo(3);
    assertThat(result.missing()).isEmpty();
  }

  @Test
  void oneAgentInPlaceOfAnotherIsAnotherProblem() {
    assertCounts(
        run(open(3), pulls(4), new Faults().crash(2, 7, null).arrive(3, 7)), "s0", "s1", "s3");
  }

  @Test
  void anAgentMayReturnWithOtherData() {
    double[] weight = {30};
    Map<String, Site> sites = pulls(2);
    sites.put("s2", new CustomSite(new Pull(2, () -> weight[0])));

    Result result =
        new Simulation(open(3).continueOnAgentLoss(false), sites)
            .faults(new Faults().crash(2, 7, ofSeconds(2)))
            .onEvent(event -> weight[0] = 90)
            .run();

    assertFinds(40, result);
    assertThat(events(result)).contains("s2 is back with other data, and counts from now on.");
  }

  @Test
  void aLossCanStillBeMadeToFail() {
    Result result =
        run(open(3).continueOnAgentLoss(false), pulls(3), new Faults().crash(2, 5, null));

    assertThat(result.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
    assertThat(result.message()).contains("Agent s2 has been away");
  }

  @Test
  void aNewcomerThatDoesNotFitCostsNoEpoch() {
    Map<String, Site> sites = pulls(2);
    sites.put("s2", new CustomSite(new Pull(5, () -> 1)));

    Result result = run(open(2), sites, new Faults().arrive(2, 3));

    assertCounts(result, "s0", "s1");
    assertThat(result.last().epoch()).isEqualTo(1);
    assertThat(events(result)).anyMatch(text -> text.contains("has the 5 parameters"));
  }

  @Test
  void aNewcomerOutOfRangeIsSentAwayBeforeThePatienceEnds() {
    Faults faults = new Faults().arrive(2, 3).range(Topology.listed("range", "s0 s1\ns1 s0"));

    Result result =
        run(open(2).continueOnAgentLoss(false).patience(ofSeconds(500)), pulls(3), faults);

    assertCounts(result, "s0", "s1");
    assertThat(result.last().seconds()).isLessThan(100);
  }

  @Test
  void aNewcomerWaitsWhileAMovingAgentIsOutOfReach() {
    Job job = new Job(2).open(true).topology("moving").follow(ofSeconds(1)).periods(12);
    // The newcomer sleeps until the coordinator has missed s0 for a while.
    Faults faults =
        new Faults().arrive(2, 20).sleep(2, 20, ofMillis(5_500)).unplug(0, 20, ofSeconds(9));

    Result result = run(job, pulls(3), faults);

    assertCounts(result, "s0", "s1", "s2");
    assertThat(events(result))
        .anyMatch(text -> text.startsWith("s2 waits to join"))
        .noneMatch(text -> text.startsWith("Lost"));
  }

  @Test
  void aRestartedCoordinatorKnowsWhoHasJoinedAndLeft() {
    Faults faults =
        new Faults().arrive(3, 2).crash(0, 6, null).crash(Faults.COORDINATOR, 12, ofSeconds(2));

    Result result = run(open(3), pulls(4), faults);

    assertCounts(result, "s1", "s2", "s3");
    assertThat(result.missing()).containsExactly("s0");
    assertThat(events(result)).anyMatch(text -> text.startsWith("The coordinator resumed"));
  }

  @Test
  @Tag("slow")
  void whateverTheComingsAndGoingsTheResultIsTheOptimumOfThoseItNames() {
    for (int seed = 0; seed < Integer.getInteger("frost.seeds", 18); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Faults faults = new Faults().seed(seed).loss(0.2).work(ofMillis(random.nextInt(3) * 40L));
      faults.arrive(0, random.nextInt(1, 12)).arrive(4, random.nextInt(1, 25));
      for (int k = 0; k < 3; k++) {
        faults.crash(random.nextInt(-1, 5), random.nextInt(1, 30), ofMillis(random.nextInt(6_000)));
        faults.sleep(random.nextInt(5), random.nextInt(1, 30), ofMillis(random.nextInt(6_000)));
      }

      Result result =
          run(
              open(3)
                  .timeout(ofSeconds(2))
                  .topology(List.of("complete", "ring", "moving").get(seed % 3)),
              pulls(5),
              faults);

      assertThat(result.fit()).as("seed %d: %s", seed, result.message()).isNotNull();
      assertCounts(result, result.fit().names().toArray(String[]::new));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void theModelIsThatOfAJobWithTheLastAgents(double l2) throws IOException {
    Map<String, Site> all = new TreeMap<>();
    for (String shift : List.of("night", "day", "evening"))
      all.put("s" + all.size(), table("base", shift));
    ReadOptions read = ReadOptions.newBuilder().setModel("logistic").setLabel("y").build();

    Result result =
        run(open(2).read(read).l2(l2), all, new Faults().arrive(2, 3).crash(0, 8, null));

    Map<String, Site> last = Map.of("s1", table("base", "day"), "s2", table("base", "evening"));
    Result closed = run(new Job(2).read(read).l2(l2), last, new Faults());
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    assertThat(result.fit().schema()).isEqualTo(closed.fit().schema());
    assertThat(result.fit().estimate()).containsExactly(closed.fit().estimate(), within(1e-7));
    assertThat(result.rows()).isEqualTo(closed.rows());
  }

  private Site table(String first, String second) throws IOException {
    SplittableRandom random = new SplittableRandom(second.hashCode());
    StringBuilder text = new StringBuilder("x,shift,y\n");
    for (int row = 0; row < 60; row++) {
      double x = random.nextDouble();
      text.append(
          x
              + ","
              + (row % 2 == 0 ? first : second)
              + ","
              + (random.nextDouble() < x ? 1 : 0)
              + "\n");
    }
    return TableSite.of(Files.writeString(folder.resolve(second + ".csv"), text), null);
  }

  @Test
  void anOpenJobWaitsForAnAgentThatItCannotDoWithout() {
    Job job = open(3).topology(Topology.listed("ring", "s0 s1\ns1 s2\ns2 s0"));

    assertCounts(run(job, pulls(3), new Faults().crash(1, 6, ofSeconds(20))), "s0", "s1", "s2");
    assertThat(run(job, pulls(3), new Faults().crash(1, 6, null)).message())
        .contains("The job cannot go on without it", "not strongly connected");
  }

  @Test
  void theOlderSolverCannotBeOpen() {
    assertThatThrownBy(() -> open(2).mixing("fixed").check())
        .hasMessageContaining("--open needs exact sums");
  }

  private static Map<String, Site> generators(double[] most, double demand) {
    Constraints grid =
        Constraints.NONE.bounds(new double[3], most).equality(new double[] {1, 1, 1}, demand);
    Map<String, Site> sites = new TreeMap<>();
    for (int id = 0; id < 3; id++) sites.put("s" + id, new CustomSite(new Generator(id, 1, grid)));
    return sites;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeadGeneratorIsPointedOut(boolean isOpen) {
    Job job = new Job(3).open(isOpen).continueOnAgentLoss(true).tickRounds(1);

    Result result =
        run(job, generators(new double[] {9, 9, 9}, 20), new Faults().crash(1, 2, null));

    assertThat(result.fit().estimate()).containsExactly(new double[] {5.5, 9, 5.5}, within(1e-7));
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .startsWith("No remaining cost depends on x2.");
    assertThat(result.message()).endsWith("No remaining cost depends on x2.");
  }

  @Test
  void aFollowedRunTellsOfADeadGeneratorAtOnceAndForgetsItOnItsReturn() {
    Job job = new Job(3).open(true).follow(ofSeconds(1)).periods(15);

    Result result =
        run(job, generators(new double[] {9, 9, 9}, 21), new Faults().crash(1, 20, ofSeconds(4)));

    assertThat(events(result)).containsOnlyOnce("No remaining cost depends on x2.");
    assertThat(result.warnings()).isEmpty();
    assertThat(result.fit().estimate()).containsExactly(new double[] {7, 7, 7}, within(1e-7));
  }

  @Test
  void aParameterAtItsOwnMinimumOrFixedByBoundsIsNotIdle() {
    Job job = new Job(3).continueOnAgentLoss(true).tickRounds(1);

    Result result = run(job, generators(new double[] {9, 0, 9}, 2), new Faults().crash(1, 2, null));

    assertThat(result.fit().estimate()).containsExactly(new double[] {1, 0, 1}, within(1e-7));
    assertThat(result.missing()).containsExactly("s1");
    assertThat(result.warnings()).isEmpty();
  }
}
