package frost.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Result;
import frost.coordinator.report.Snapshot;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Period;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What robots and their operator are told when a followed job stalls, stops or loses a robot. */
@Tag("slow")
class SteeringTest {
  private static final long SECOND = 1_000_000_000;

  private static final class Robot implements ChangingObjective {
    final List<Period> periods = new ArrayList<>();
    final List<Double> missed = new ArrayList<>();
    private long period;

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      out[0] = x[0] - (double) period;
    }

    @Override
    public void advance(long number, double seconds) {
      period = number;
    }

    @Override
    public void estimate(Period told) {
      periods.add(told);
    }

    @Override
    public void missed(double seconds) {
      missed.add(seconds);
    }
  }

  private final List<Robot> robots = IntStream.range(0, 3).mapToObj(id -> new Robot()).toList();
  private World world;

  private static Job job(long millis, String method) {
    Job job = new Job(3).follow(Duration.ofMillis(millis)).algorithm(method);
    return method.equals("frost") ? job.step("0.1").periodPasses(20) : job;
  }

  private void start(Job job, Faults faults) {
    SortedMap<String, Site> sites = new TreeMap<>();
    robots.forEach(robot -> sites.put("r" + sites.size(), new CustomSite(robot)));
    world = new World(job, sites, Map.of(), null, faults, event -> {});
    world.start();
  }

  /** Returns the nanoseconds that it took. */
  private long runUntil(BooleanSupplier condition) {
    long began = world.clock.now();
    while (!condition.getAsBoolean()) {
      assertThat(world.clock.now() - began).isLessThan(500 * SECOND);
      world.step();
    }
    return world.clock.now() - began;
  }

  private long runToPeriod(int number) {
    return runUntil(() -> robots.get(0).periods.size() >= number);
  }

  private Result runToTheEnd() {
    runUntil(() -> world.coordinator.result() != null);
    return world.coordinator.result();
  }

  @AfterEach
  void stop() {
    world.stop();
  }

  @ParameterizedTest
  @CsvSource({
    "frost-auto, complete, 1",
    "frost-auto, ring, 100000",
    "frost-auto, moving, 5",
    "frost, ring, 1",
    "frost, ring, 100000"
  })
  void afterAStopAllNameTheSameLastPeriod(String method, String topology, long millis) {
    start(job(millis, method).topology(topology), new Faults().loss(0.2));
    runToPeriod(3);
    world.coordinator.stopFollowing();
    assertThat(runUntil(() -> world.coordinator.result() != null)).isLessThan(SECOND);

    Result result = world.coordinator.result();
    assertThat(result.outcome().exitCode()).isZero();
    List<Track.Row> rows = result.last().track().rows();
    assertThat(rows).hasSize((int) result.periods().getCompleted());
    for (Robot robot : robots) assertThat(robot.periods).hasSameSizeAs(rows);
    assertThat(rows.stream().filter(Track.Row::late)).hasSize((int) result.periods().getLate());
  }

  @Test
  void aStopThatTheRobotsCannotConfirmStillEndsAndSaysSo() {
    start(job(100, "frost-auto").topology("moving"), new Faults().crash(2, 20, null));
    runUntil(() -> !robots.get(0).missed.isEmpty());
    runUntil(() -> world.coordinator.snapshot().state().equals("stalled"));
    Snapshot stalled = world.coordinator.snapshot();
    assertThat(stalled.agents().get(0).waitingFor()).containsExactly("r2");
    assertThat(stalled.agents().get(2).state()).isEqualTo("silent");

    world.coordinator.stopFollowing();
    assertThat(runToTheEnd().message()).contains("did not confirm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"frost-auto", "frost"})
  void eachPeriodsTimeWithoutAnEstimateIsMissed(String method) {
    long rounds = method.equals("frost") ? 200 : 12;
    start(job(200, method).periods(20), new Faults().crash(2, rounds, Duration.ofSeconds(3)));
    runToTheEnd();
    List<Double> missed = robots.get(0).missed;
    assertThat(missed.size()).isBetween(14, 20);
    for (int k = 1; k < missed.size(); k++)
      assertThat(missed.get(k) - missed.get(k - 1)).isCloseTo(0.2, within(1e-9));
  }

  @Test
  void skippedPeriodsAreCountedAndSaidFirst() {
    start(job(200, "frost-auto").periods(20), new Faults().crash(2, 12, Duration.ofSeconds(3)));
    Result result = runToTheEnd();
    assertThat(result.message()).contains(result.periods().getSkipped() + " skipped");
    assertThat(result.last().track().shortfall()).contains("were skipped");
  }

  @Test
  void aRobotThatSaysGoodbyeHoldsNobodyUp() {
    start(job(100, "frost-auto").topology("moving").open(true), new Faults());
    runToPeriod(5);
    world.agent(2).sayGoodbye();
    assertThat(runToPeriod(8)).isLessThan(SECOND);
    assertThat(robots.get(0).periods.get(7).agents()).isEqualTo(2);
    assertThat(robots.get(0).missed.size()).isLessThan(3);
  }

  @Test
  void aMovingGraphShowsWhoWasHeardAndHowOften() {
    start(
        job(100, "frost-auto").topology("moving").periods(60),
        new Faults().loss(0.25).cut(0, 1, 0, null));
    Result result = runToTheEnd();
    assertThat(result.last().links())
        .hasSize(5)
        .noneMatch(link -> link.from().equals("r0") && link.to().equals("r1"))
        .allSatisfy(link -> assertThat(link.loss()).isCloseTo(0.25, within(0.1)));
    assertThat(result.graph()).containsPattern("r1 r0 # heard [678]\\d").doesNotContain("r0 r1");
  }
}
