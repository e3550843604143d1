package frost.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.Model;
import frost.core.objective.Dataset;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import frost.core.objective.Rows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What exact sums promise: the graph and its faults change no bit, and the coordinator may be away.
 */
class ExactSumsTest {
  private static final Duration AWAY = Duration.ofSeconds(3);

  /** A cost that takes Newton's method a dozen iterations. It counts its gradients. */
  private record Slope(int dimension, double share, AtomicInteger asked) implements Objective {
    @Override
    public void gradient(double[] x, double[] out) {
      asked.incrementAndGet();
      Arrays.setAll(out, j -> StrictMath.exp(x[j]) - share - j % 3);
    }

    @Override
    public void hessian(double[] x, double[] out) {
      for (int j = 0; j < dimension; j++) out[j * (j + 3) / 2] = StrictMath.exp(x[j]);
    }

    @Override
    public Optional<double[]> start() {
      return Optional.of(DoubleStream.generate(() -> 9).limit(dimension).toArray());
    }
  }

  private final AtomicInteger askedOfFirst = new AtomicInteger();

  private Result run(Job job, int dimension, Faults faults) {
    askedOfFirst.set(0);
    Map<String, Site> sites = new TreeMap<>();
    for (int k = 0; k < job.agents(); k++)
      sites.put(
          "s" + (100 + k),
          new CustomSite(
              new Slope(dimension, 1 + k / 7.0, k == 0 ? askedOfFirst : new AtomicInteger())));
    Result result = new Simulation(job, sites).faults(faults).run();
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    return result;
  }

  private Result run(Job job, Faults faults) {
    return run(job, 3, faults);
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "lbfgs"})
  void everyGraphGivesTheSameBits(String curvature) {
    Result complete = run(new Job(12).curvature(curvature), new Faults());
    assertThat(complete.fit().solution().passRounds()).isEqualTo(1);
    for (String topology :
        List.of("ring", "undirected:ring", "skewed", "exponential", "random:0.1", "random:0.4")) {
      Result other = run(new Job(12).curvature(curvature).topology(topology), new Faults());
      assertThat(other.fit().estimate()).as(topology).isEqualTo(complete.fit().estimate());
      assertThat(
              other.last().rounds() / other.fit().solution().passRounds()
                  - complete.last().rounds())
          .as(topology)
          .isBetween(0L, 1L);
    }
  }

  @Test
  void theDefaultGraphIsCompleteUpToSixteenAgents() {
    assertThat(run(new Job(16), new Faults()).fit().solution().topology()).isEqualTo("complete");
    assertThat(run(new Job(17), new Faults()).fit().solution().topology()).isEqualTo("exponential");
    assertThat(run(new Job(4).mixing("learned"), new Faults()).fit().solution().topology())
        .isEqualTo("exponential");
  }

  @Test
  void aFaultCostsAnUntouchedAgentNoGradient() {
    Result clean = run(new Job(5), new Faults().crash(3, 1_000, AWAY));
    int gradients = askedOfFirst.get();
    for (Faults faults :
        List.of(
            new Faults().crash(3, 1_000, AWAY).cut(1, 2, 6, null),
            new Faults().crash(3, 6, AWAY),
            new Faults().crash(3, 4, AWAY).crash(2, 7, AWAY).crash(Faults.COORDINATOR, 9, AWAY))) {
      Result result = run(new Job(5), faults);
      assertThat(result.last().epoch()).isGreaterThan(1);
      assertThat(result.fit().estimate()).isEqualTo(clean.fit().estimate());
      assertThat(askedOfFirst.get()).isEqualTo(gradients);
    }
  }

  @Test
  void whenAllAgentsRestartTheyEndOnTheSameBits() {
    assertThat(run(new Job(2), new Faults().crash(0, 5, AWAY).crash(1, 5, AWAY)).fit().estimate())
        .isEqualTo(run(new Job(2), new Faults()).fit().estimate());
  }

  @Test
  void aWideProblemGoesOnFromItsEstimate() {
    Result clean = run(new Job(3), 2_001, new Faults());
    Result crashed = run(new Job(3), 2_001, new Faults().crash(1, clean.last().rounds() / 2, AWAY));
    assertThat(crashed.last().epoch()).isGreaterThan(1);
    assertThat(crashed.fit().estimate()).containsExactly(clean.fit().estimate(), within(1e-7));
  }

  @Test
  void theAgentsFinishWhileTheCoordinatorIsAway() {
    Result clean = run(new Job(4), new Faults());
    Result result = run(new Job(4), new Faults().crash(Faults.COORDINATOR, 3, AWAY));
    assertThat(result.fit().estimate()).isEqualTo(clean.fit().estimate());
    // All that the new coordinator sees is the sum by which they compare what they know.
    assertThat(result.last().rounds()).isLessThanOrEqualTo(3 + 1);
    assertThat(result.last().iterations()).isEqualTo(clean.last().iterations());
  }

  @Test
  void noSolverOutlivesItsSimulation() throws InterruptedException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    run(new Job(4), new Faults().crash(1, 3, AWAY));
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (before.contains(thread) || !thread.getName().equals("frost-solver")) continue;
      thread.join(30_000);
      assertThat(thread.isAlive()).isFalse();
    }
  }

  @Test
  void aLimitOnRoundsEndsAllAgentsAtOneSum() {
    Map<String, Site> sites = new TreeMap<>();
    for (int k = 0; k < 6; k++)
      sites.put("s" + k, new CustomSite(new Slope(2, 1 + k, askedOfFirst)));
    Result sparse = new Simulation(new Job(6).topology("skewed").maxRounds(31), sites).run();
    assertThat(sparse.outcome()).isEqualTo(Outcome.LIMIT_REACHED);
    assertThat(sparse.last().rounds()).isEqualTo(30);
    assertThat(sparse.message()).contains("unknown distance", "better connected");
    assertThat(sparse.fit().distance()).isNaN();
    assertThat(new Simulation(new Job(6).maxRounds(4), sites).run().message())
        .doesNotContain("topology");
  }

  /** The piloted solver's words once took every model for a job's own. */
  @ParameterizedTest
  @ValueSource(strings = {"exact", "learned"})
  void aLibrarysRegressionIsDiagnosedToo(String mixing) {
    Dataset separable =
        Dataset.of(Rows.dense(4, 1, new double[] {-2, -1, 1, 2}), new double[] {0, 0, 1, 1});
    Regression cost = Regression.of(Model.LOGISTIC, separable, 2, 0, 2, 1);
    Result result = Simulation.solve(new Job(2).mixing(mixing), List.of(cost, cost));
    assertThat(result.outcome())
        .as(result.message())
        .isIn(Outcome.NO_UNIQUE_OPTIMUM, Outcome.LIMIT_REACHED);
    assertThat(result.message()).containsAnyOf("Separable", "penalty");
  }

  @Test
  void aStableRunWithANoisyGradientHasNotDiverged() {
    List<Objective> costs = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      Random random = new Random(k);
      int target = k;
      costs.add(
          new Objective() {
            @Override
            public int dimension() {
              return 1;
            }

            @Override
            public void gradient(double[] x, double[] out) {
              out[0] = x[0] - target + 0.3 * random.nextGaussian();
            }
          });
    }
    for (Job job : List.of(new Job(3).step("0.02"), new Job(3).algorithm("frost"))) {
      Result result = Simulation.solve(job.tolerance(0).maxRounds(3_000), costs);
      assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.LIMIT_REACHED);
      assertThat(result.fit().estimate()[0]).isCloseTo(1, within(0.5));
    }
  }
}
