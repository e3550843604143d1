package frost.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.Agent;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.convergence.Plan;
import frost.core.graph.Topology;
import frost.core.objective.Objective;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  /** Half the weighted squared distance to a point. */
  private record Pull(double weight, double x, double y) implements Objective {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public void gradient(double[] at, double[] out) {
      out[0] = weight * (at[0] - x);
      out[1] = weight * (at[1] - y);
    }
  }

  private static List<Pull> pulls(int agents) {
    return IntStream.range(0, agents).mapToObj(k -> new Pull(1 + k % 3, k, 10 - k * k)).toList();
  }

  private static double[] centre(List<Pull> pulls) {
    double total = pulls.stream().mapToDouble(Pull::weight).sum();
    return new double[] {
      pulls.stream().mapToDouble(p -> p.weight * p.x).sum() / total,
      pulls.stream().mapToDouble(p -> p.weight * p.y).sum() / total
    };
  }

  private static Result run(Job job, Faults faults) {
    Map<String, Site> sites = new TreeMap<>();
    for (Pull pull : pulls(job.agents()))
      sites.put(String.format(Locale.ROOT, "s%02d", sites.size()), new CustomSite(pull));
    return new Simulation(job, sites).faults(faults).run();
  }

  private static void assertSolves(Result result, List<Pull> pulls) {
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    for (double[] estimate : result.fit().estimates())
      assertThat(estimate).containsExactly(centre(pulls), within(1e-6));
  }

  private static long count(Result result, String counter) {
    return result.last().agents().stream().mapToLong(agent -> agent.counters().get(counter)).sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void costsOfOnesOwnAreSolvedInProcess(int agents) {
    assertSolves(Simulation.solve(new Job(agents), pulls(agents)), pulls(agents));
  }

  /** The network looks the range up as an agent sends, which it does on each of these events. */
  @ParameterizedTest
  @ValueSource(strings = {"onDatagram", "onTime", "workDone"})
  void wheneverMemoryRunsOutTheRunEndsAndSaysSo(String event) {
    Job job = new Job(3).topology("ring");
    Faults faults = new Faults().loss(0.4).delay(Duration.ofMillis(200));
    faults.range =
        (names, seed) ->
            round -> {
              if (isAgentIn(event)) throw new OutOfMemoryError();
              return job.topology().build(names, seed);
            };
    Result result = run(job, faults);
    assertThat(result.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
    assertThat(result.message()).contains("ran out of memory");
  }

  private static boolean isAgentIn(String method) {
    return Stream.of(new Throwable().getStackTrace())
        .anyMatch(
            call ->
                call.getClassName().equals(Agent.class.getName())
                    && call.getMethodName().equals(method));
  }

  @Test
  void aCleanRunSendsEachFrameOnceAndAsksForNothing() {
    Result result = run(new Job(6).topology("skewed"), new Faults());
    // After the pass that carries y alone, an agent speaks twice in a sum.
    long pass = result.fit().solution().passRounds();
    assertThat(count(result, "frames_sent"))
        .isEqualTo(6 * (pass + 2 * (result.last().rounds() / pass - 1)));
    assertThat(count(result, "requests_sent")).isZero();
  }

  @Test
  void bytesPerRoundGrowNeitherWithListenersNorWithAgents() {
    Set<Long> bytesPerRound = new HashSet<>();
    for (int agents : new int[] {3, 24}) {
      Function<Integer, Result> after =
          rounds ->
              run(
                  new Job(agents).topology("complete").step("1e-5").tolerance(0).maxRounds(rounds),
                  new Faults());
      bytesPerRound.add(
          (count(after.apply(400), "bytes_sent") - count(after.apply(200), "bytes_sent"))
              / (200L * agents));
    }
    assertThat(bytesPerRound).containsExactly(66L + 4 * Double.BYTES);
  }

  @Test
  void ticksAndWeightsChangeNoAnswer() {
    Result lockstep =
        run(
            new Job(4).topology("ring").tickRounds(1).tickInterval(Duration.ofSeconds(1)),
            new Faults());
    assertThat(lockstep.fit().estimate())
        .isEqualTo(run(new Job(4).topology("ring"), new Faults()).fit().estimate());
    assertThat(lockstep.last().seconds())
        .isGreaterThanOrEqualTo(lockstep.last().rounds() / 3.0 - 1);
    assertSolves(run(new Job(4).weights("self:0.8"), new Faults()), pulls(4));
    assertSolves(run(new Job(4).weights("s01=5"), new Faults()), pulls(4));
  }

  @Test
  void derivedStepsAreHalvedUntilTheyWork() {
    Result result = run(new Job(8).topology("ring").algorithm("frost"), new Faults());
    assertSolves(result, pulls(8));
    assertThat(result.last().epoch()).isGreaterThan(1);
  }

  @Test
  void aMethodThatNeedsOneStepDerivesOneAndRefusesSeveral() {
    assertSolves(
        run(new Job(5).topology("undirected:ring").algorithm("extra"), new Faults()), pulls(5));
    assertThat(run(new Job(2).algorithm("extra").step("0.1,0.2"), new Faults()).message())
        .contains("same step");
  }

  @Test
  void lateDatagramsDoNotCountAsLost() {
    Result result =
        run(
            new Job(6).topology("ring").mixing("fixed"),
            new Faults().loss(0.05).delay(Duration.ofMillis(2)).reorder(0.2));
    assertThat(result.last().links()).allMatch(link -> link.loss() > 0.01 && link.loss() < 0.1);
  }

  @Test
  void aWarmUpTamesTheDipOfALongRing() {
    Supplier<Job> job =
        () -> new Job(32).topology("ring").step("1e-5").tolerance(0).maxRounds(2_500);
    assertThat(run(job.get(), new Faults()).message()).contains("blew up", "--warm-up");
    assertThat(run(job.get().warmUp(Plan.UNTIL_SETTLED), new Faults()).outcome())
        .isEqualTo(Outcome.LIMIT_REACHED);
  }

  @Test
  void agentsFindTheGraphThatIsThere() {
    Topology ring = Topology.named("ring").orElseThrow();
    Result result =
        run(new Job(6).topology("heard"), new Faults().range(ring).oneWay(true).loss(0.2));
    assertThat(count(result, "requests_relayed")).isPositive();
    Result given = run(new Job(6).topology(Topology.listed("found", result.graph())), new Faults());
    assertThat(given.graph()).isEqualTo(run(new Job(6).topology(ring), new Faults()).graph());
    assertThat(result.fit().estimate()).isEqualTo(given.fit().estimate());
  }

  @Test
  void aDeadLinkIsRoutedAroundWhereThereIsAWay() {
    Result result =
        run(new Job(5).mixing("fixed"), new Faults().cut(0, 1, 10, null).cut(2, 4, 40, null));
    assertSolves(result, pulls(5));
    assertThat(result.graph()).doesNotContain("s00 s01", "s02 s04");

    Result stuck = run(new Job(5).topology("ring"), new Faults().cut(0, 1, 10, null));
    assertThat(stuck.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
    assertThat(stuck.message()).contains("s00 -> s01");
  }

  /** s02 may hear its own sender, and answer, before the first beacon of s00 reaches it. */
  @Test
  void theCauseOfADeadLinkDoesNotDependOnWhoseBeaconComesFirst() {
    Topology range = Topology.listed("range", "s00 s02\ns01 s00\ns01 s02\ns02 s00\ns02 s01\n");
    for (int seed = 0; seed < 20; seed++) {
      Result result =
          run(
              new Job(3).topology("ring"),
              new Faults().range(range).oneWay(true).delay(Duration.ofMillis(5)).seed(seed));
      assertThat(result.message())
          .as("seed " + seed)
          .contains("The link s00 -> s01 carries nothing. Both ends reach others");
    }
  }

  @Test
  void anAgentThatStaysAwayFailsTheRunOrIsLeftOut() {
    Result failed = run(new Job(4), new Faults().crash(2, 3, null));
    assertThat(failed.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
    assertThat(failed.message()).contains("s02");

    Result partial =
        run(new Job(4).topology("ring").continueOnAgentLoss(true), new Faults().crash(2, 3, null));
    assertSolves(partial, pulls(4).stream().filter(pull -> pull.x != 2).toList());
    assertThat(partial.missing()).containsExactly("s02");
    assertThat(partial.message()).contains("s02 is missing");
  }

  @Test
  void restartsResumeFromCheckpoints() {
    Result result =
        run(
            new Job(4).topology("ring").mixing("fixed"),
            new Faults()
                .crash(1, 70, Duration.ofSeconds(2))
                .crash(Faults.COORDINATOR, 130, Duration.ofSeconds(5)));
    assertSolves(result, pulls(4));
    assertThat(result.last().events())
        .extracting(Snapshot.Event::text)
        .anyMatch(text -> text.contains("coordinator resumed"));
    assertThat(
            run(
                    new Job(4).topology("ring").mixing("fixed"),
                    new Faults().crash(1, 70, Duration.ofSeconds(2)))
                .last()
                .events())
        .extracting(Snapshot.Event::text)
        .contains("s01 resumed from its checkpoint.");
  }

  @Test
  void anObjectiveThatThrowsEndsTheRunWithItsName() {
    Objective broken =
        new Objective() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public void gradient(double[] x, double[] out) {
            throw new ArithmeticException("no sensor");
          }
        };
    Result result = Simulation.solve(new Job(2), List.of(new Pull(1, 0, 0), broken));
    assertThat(result.outcome()).isEqualTo(Outcome.CLUSTER_FAILED);
    assertThat(result.message()).contains("agent-1", "no sensor");
  }
}
