package frost.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Period;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FollowingTest {
  private record Told(long period, double seconds, double x) {}

  /** Pulls towards its offset plus the time, so the optimum is the mean offset plus the time. */
  private static final class Drifting implements ChangingObjective {
    final List<Told> told = new ArrayList<>();
    final List<Period> facts = new ArrayList<>();
    long blindIn;
    private boolean blind;
    private final double offset;
    private double seconds;

    Drifting(double offset) {
      this.offset = offset;
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      out[0] = blind ? Double.NaN : x[0] - offset - seconds;
    }

    @Override
    public void advance(long period, double time) {
      seconds = time;
      blind = period == blindIn;
    }

    @Override
    public void estimate(Period period) {
      facts.add(period);
      estimate(period.number(), period.x());
    }

    @Override
    public void estimate(long period, double[] x) {
      told.add(new Told(period, seconds, x[0]));
    }
  }

  private final List<Drifting> costs = List.of(new Drifting(1), new Drifting(2), new Drifting(6));

  private static Job job(long millis, long periods) {
    return new Job(3).topology("ring").follow(Duration.ofMillis(millis)).periods(periods);
  }

  private Map<String, Site> sites() {
    Map<String, Site> sites = new TreeMap<>();
    costs.forEach(cost -> sites.put("s" + sites.size(), new CustomSite(cost)));
    return sites;
  }

  private void assertFollowed(long periods) {
    for (Drifting cost : costs) {
      assertThat(cost.told.stream().map(Told::period))
          .containsExactlyElementsOf(LongStream.rangeClosed(1, periods).boxed().toList());
      assertThat(cost.told.stream().map(Told::seconds))
          .containsExactlyElementsOf(costs.get(0).told.stream().map(Told::seconds).toList())
          .doesNotHaveDuplicates();
      for (Told told : cost.told) assertThat(told.x).isCloseTo(3 + told.seconds, within(1e-6));
    }
  }

  /** The long period outlasts the patience with a run that gets nowhere. */
  @ParameterizedTest
  @CsvSource({"frost-auto, 500, 40", "frost-auto, 100000, 3", "frost, 2000, 8", "frost, 100000, 3"})
  void eachPeriodGivesEveryAgentItsOptimum(String method, long millis, long periods) {
    Job job = job(millis, periods).algorithm(method);
    Result result =
        Simulation.solve(method.equals("frost") ? job.step("0.03").periodPasses(300) : job, costs);

    assertThat(result.outcome().exitCode()).as(result.message()).isZero();
    assertThat(result.message()).startsWith("Followed " + periods + " periods, 0 late");
    assertFollowed(periods);
    assertThat(costs.get(0).told.get((int) periods - 1).seconds)
        .isEqualTo((double) ((periods - 1) * millis) / 1e3);
  }

  @ParameterizedTest
  @CsvSource({"500, 10", "100000, 3"})
  void radiosFollowItToo(long millis, long periods) {
    Faults faults = new Faults().radios(0.6, 0.03).loss(0.2);
    Result result =
        new Simulation(job(millis, periods).topology("moving"), sites()).faults(faults).run();
    assertThat(result.message()).startsWith("Followed " + periods + " periods");
    assertFollowed(periods);
  }

  @Test
  void periodsThatTheNetworkCannotKeepUpWithAreLateButRight() {
    Result result =
        new Simulation(job(1, 10), sites()).faults(new Faults().delay(Duration.ofMillis(4))).run();

    assertThat(result.periods().getLate()).isEqualTo(10);
    long lastSlot = Math.round(1e3 * costs.get(0).told.get(9).seconds);
    assertThat(result.periods().getSkipped()).isEqualTo(lastSlot + 1 - 10).isPositive();
    assertThat(costs.get(1).facts).allMatch(period -> period.late() && period.met());
    assertFollowed(10);
  }

  @Test
  void aPeriodThatRunsOutOfPassesClaimsNoPrecision() {
    Result result = Simulation.solve(job(100, 4).periodPasses(1), costs);

    assertThat(result.outcome()).isEqualTo(Outcome.FOLLOWED);
    assertThat(result.message()).contains("4 short of the tolerance", "--period-passes");
    assertFollowed(4);
  }

  /** On a complete graph a sum is a round. Three more open the job, and one closes it. */
  @ParameterizedTest
  @CsvSource({"50, 2", "1, 1"})
  void theClockTakesNoSumOfItsOwn(int passes, int sums) {
    Result result = Simulation.solve(job(100, 20).topology("complete").periodPasses(passes), costs);

    assertThat(result.last().rounds()).isEqualTo(20 * sums + 4);
    assertFollowed(20);
  }

  @Test
  void anAgentWithABadReadingSitsThatPeriodOut() {
    costs.get(2).blindIn = 3;
    Result result = Simulation.solve(job(1_000, 4), costs);

    assertThat(result.message()).startsWith("Followed 4 periods, 0 late.");
    for (Drifting cost : costs) {
      assertThat(cost.facts.stream().map(Period::agents)).containsExactly(3, 3, 2, 3);
      assertThat(cost.facts).allMatch(period -> period.met() && !period.late());
      assertThat(cost.facts.get(2).x()[0]).isCloseTo(1.5 + 2, within(1e-9));
      assertThat(cost.facts.get(2).hessian().orElseThrow()[0]).isCloseTo(2, within(1e-6));
    }
  }

  @Test
  void aJobWhoseLastPeriodHasNoReadingClaimsNothing() {
    costs.forEach(cost -> cost.blindIn = 3);
    Result result = Simulation.solve(job(1_000, 3), costs);

    assertThat(result.outcome()).isEqualTo(Outcome.FOLLOWED);
    assertThat(costs.get(0).facts.get(2).agents()).isZero();
    assertThat(costs.get(0).facts.get(2).x()).isEqualTo(costs.get(0).facts.get(1).x());
  }

  @ParameterizedTest
  @CsvSource({"0, false", "2, false", "-1, false", "0, true", "-1, true"})
  @Tag("slow")
  void thePeriodsGoOnThroughLossAndARestart(int who, boolean steps) {
    Faults faults = new Faults().loss(0.2).crash(who, steps ? 3_700 : 50, Duration.ofSeconds(3));
    Result result =
        new Simulation(
                steps ? job(20_000, 30).step("0.03").periodPasses(300) : job(1_000, 30), sites())
            .faults(faults)
            .run();

    assertThat(result.message()).startsWith("Followed 30 periods");
    assertThat(result.last().epoch()).isGreaterThan(1);
    for (Drifting cost : costs) {
      assertThat(cost.told.stream().map(Told::period))
          .isSorted()
          .doesNotHaveDuplicates()
          .endsWith(30L);
      assertThat(cost.told.stream().map(Told::seconds)).isSorted();
      for (Told told : cost.told) assertThat(told.x).isCloseTo(3 + told.seconds, within(1e-6));
    }
  }

  /** The checkpoint is up to a second old, so only the agents know the last period. */
  @Test
  void aRestartedCoordinatorRepeatsNoPeriodOfAMethodWithAStep() {
    Faults faults = new Faults().crash(Faults.COORDINATOR, 12 * 50 + 10, Duration.ofSeconds(2));

    Result result = new Simulation(job(300, 20).step("0.1"), sites()).faults(faults).run();

    assertThat(result.message()).startsWith("Followed 20 periods");
    assertThat(result.last().epoch()).isEqualTo(2);
    for (Drifting cost : costs) {
      assertThat(cost.told.stream().map(Told::period))
          .containsExactlyElementsOf(LongStream.rangeClosed(1, 20).boxed().toList());
      assertThat(cost.told.stream().map(Told::seconds)).isSorted().doesNotHaveDuplicates();
    }
  }

  /** Three periods take ten rounds. */
  @ParameterizedTest
  @ValueSource(ints = {7, 8, 9})
  void aRestartAroundTheLastPeriodAddsNone(int round) {
    Faults faults = new Faults().crash(1, round, Duration.ofSeconds(3));
    Result result =
        new Simulation(job(1_000, 3).topology("complete"), sites()).faults(faults).run();

    assertThat(result.message()).startsWith("Followed 3 periods");
    assertThat(result.last().epoch()).isGreaterThan(1);
    assertThat(costs.get(0).told.stream().map(Told::period)).containsExactly(1L, 2L, 3L);
    assertThat(result.fit().estimate()).containsExactly(costs.get(0).told.get(2).x);
  }

  /** The rounds span a period, so in some of them it ends at the others after the loss. */
  @ParameterizedTest
  @CsvSource({"frost-auto, complete, 2", "frost, complete, 2", "frost, ring, 0"})
  void aPeriodThatEndsAsAnAgentDiesHasItsRow(String method, String topology, int who) {
    for (int round = 12; round < 16; round++) {
      costs.forEach(cost -> cost.told.clear());
      Job job =
          new Job(2)
              .open(true)
              .topology(topology)
              .follow(Duration.ofMillis(1))
              .periods(9)
              .algorithm(method);
      boolean steps = method.equals("frost");
      Faults faults = new Faults().delay(Duration.ofMillis(1)).seed(round).crash(who, round, null);
      Result result =
          new Simulation(steps ? job.step("0.05").periodPasses(4) : job, sites())
              .faults(faults)
              .run();

      List<Track.Row> rows = result.last().track().rows();
      assertThat(rows.stream().map(Track.Row::period))
          .as("round " + round)
          .containsExactlyElementsOf(LongStream.rangeClosed(1, 9).boxed().toList());
      for (Told told : costs.get(1).told) {
        Track.Row row = rows.get((int) told.period - 1);
        assertThat(row.seconds()).isEqualTo(told.seconds);
        if (!steps) assertThat(row.x()).containsExactly(told.x);
      }
    }
  }

  @Test
  void aStepThatIsTooLargeDiverges() {
    Result result = Simulation.solve(job(100, 50).step("5"), costs);

    assertThat(result.outcome()).isEqualTo(Outcome.DIVERGED);
  }

  @ParameterizedTest
  @CsvSource({"frost-auto", "frost"})
  void anOpenJobFollowsWhoeverIsThere(String method) {
    Job job = new Job(2).open(true).follow(Duration.ofSeconds(2)).periods(12).algorithm(method);
    boolean steps = method.equals("frost");
    long rounds = steps ? 300 : 3;

    Result result =
        new Simulation(steps ? job.step("0.05").periodPasses(300) : job, sites())
            .faults(new Faults().arrive(2, 2 * rounds).crash(0, 6 * rounds, null))
            .run();

    assertThat(result.outcome().exitCode()).as(result.message()).isZero();
    List<Told> told = costs.get(1).told;
    assertThat(told.stream().map(Told::period)).isSorted().startsWith(1L).endsWith(12L);
    assertThat(
            told.stream().map(each -> Math.round(1e5 * (each.x - each.seconds)) / 1e5).distinct())
        .containsExactly(1.5, 3.0, 4.0);
    assertThat(told).containsAll(costs.get(2).told);
  }

  @Test
  void aSimulationNeedsAnEnd() {
    assertThatThrownBy(() -> Simulation.solve(new Job(3).follow(Duration.ofSeconds(1)), costs))
        .hasMessageContaining("--periods");
  }
}
