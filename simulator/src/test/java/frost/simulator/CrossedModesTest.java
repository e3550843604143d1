package frost.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.data.TableSite;
import frost.agent.internal.rules.SiteRules;
import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.objective.ChangingObjective;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of run with every task, graph and lineup, through a seeded restart. */
class CrossedModesTest {
  private static final int AGENTS = 3;
  private static final int PERIODS = 6;

  @TempDir Path folder;

  private enum Kind {
    SUMMED,
    TICKED,
    PILOTED,
    TICKED_AND_PILOTED
  }

  private enum Task {
    FIT,
    STUDY,
    FOLLOW
  }

  private enum Restart {
    ONE_AGENT,
    ALL_AGENTS,
    COORDINATOR
  }

  /** Pulls towards its offset plus the time. */
  private static final class Drifting implements ChangingObjective {
    final List<Long> periods = new ArrayList<>();
    final double offset;
    double seconds;
    double worstError;

    Drifting(double offset) {
      this.offset = offset;
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      out[0] = x[0] - offset - seconds;
    }

    @Override
    public void advance(long period, double time) {
      seconds = time;
    }

    @Override
    public void estimate(long period, double[] x) {
      periods.add(period);
      worstError = Math.max(worstError, Math.abs(x[0] - 1 - seconds));
    }
  }

  private final List<Drifting> costs = new ArrayList<>();

  static Stream<Arguments> modes() {
    List<Arguments> all = new ArrayList<>();
    for (Kind kind : Kind.values())
      for (Task task : Task.values())
        for (String graph : List.of("ring", "moving"))
          for (boolean open : List.of(false, true)) all.add(Arguments.of(kind, task, graph, open));
    return all.stream();
  }

  /** As the manual says. */
  private static boolean isOffered(Kind kind, Task task, String graph, boolean open) {
    if (kind == Kind.SUMMED) return true;
    if (task == Task.STUDY || graph.equals("moving")) return false;
    return kind == Kind.TICKED || (!open && (task == Task.FIT || kind != Kind.PILOTED));
  }

  @ParameterizedTest
  @MethodSource("modes")
  @Tag("slow")
  void isRefusedWithARemedyOrGivesTheUndisturbedResult(
      Kind kind, Task task, String graph, boolean open) throws IOException {
    if (!isOffered(kind, task, graph, open)) {
      assertThat(refusal(job(kind, task, graph, open), task))
          .containsAnyOf("Leave out", "Leave it out");
      return;
    }
    Result calm = new Simulation(job(kind, task, graph, open), sites(task)).run();
    assertThat(calm.outcome().exitCode()).as(calm.message()).isZero();
    for (int seed = 0; seed < Integer.getInteger("frost.seeds", 3); seed++) {
      Restart restart = Restart.values()[seed % Restart.values().length];
      Faults faults = faults(restart, seed, calm.last().rounds());
      Result result =
          new Simulation(job(kind, task, graph, open), sites(task)).faults(faults).run();

      String story = "seed " + seed + ", " + restart + ": " + result.message();
      assertThat(result.outcome()).as(story).isEqualTo(calm.outcome());
      assertThat(result.last().epoch()).as(story).isGreaterThan(1);
      assertThat(result.missing()).as(story).isEmpty();
      assertThat(result.findings()).as(story).isEqualTo(calm.findings());
      if (task == Task.FIT)
        assertThat(result.fit().estimate())
            .as(story)
            .containsExactly(calm.fit().estimate(), within(kind == Kind.SUMMED ? 0 : 1e-6));
      for (Drifting cost : costs) {
        assertThat(cost.periods)
            .as(story)
            .isSorted()
            .doesNotHaveDuplicates()
            .endsWith((long) PERIODS);
        assertThat(cost.worstError).as(story).isLessThan(1e-5);
      }
    }
  }

  private String refusal(Job job, Task task) throws IOException {
    try {
      Result result = new Simulation(job, sites(task)).run();
      assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.BAD_INPUT);
      return result.message();
    } catch (BadInputException e) {
      return e.getMessage();
    }
  }

  private static Job job(Kind kind, Task task, String graph, boolean open) {
    Job job = new Job(AGENTS).open(open).continueOnAgentLoss(false).topology(graph);
    boolean steps = kind == Kind.TICKED || kind == Kind.TICKED_AND_PILOTED;
    if (steps) job.step(task == Task.FOLLOW ? "0.05" : "0.001");
    if (kind == Kind.PILOTED || kind == Kind.TICKED_AND_PILOTED) job.mixing("fixed");
    if (task == Task.FOLLOW)
      return job.follow(Duration.ofSeconds(5)).periods(PERIODS).periodPasses(steps ? 200 : 50);
    ReadOptions.Builder read = ReadOptions.newBuilder().setModel("linear");
    if (task == Task.FIT) read.setLabel("y");
    else read.getStudyBuilder().setDescribe(Study.Describe.newBuilder().addColumns("x"));
    // A summed job would otherwise be over before the restart.
    return (steps ? job : job.tickRounds(1)).read(read.build());
  }

  private static Faults faults(Restart restart, int seed, long rounds) {
    SplittableRandom random = new SplittableRandom(seed);
    Faults faults = new Faults().seed(seed).loss(0.05);
    long round = random.nextLong(1, rounds / 2 + 2);
    int first = restart == Restart.COORDINATOR ? Faults.COORDINATOR : random.nextInt(AGENTS);
    for (int who = Faults.COORDINATOR; who < AGENTS; who++) {
      if (who == first || (restart == Restart.ALL_AGENTS && who >= 0))
        faults.crash(who, round, Duration.ofMillis(random.nextInt(100, 3_000)));
    }
    return faults;
  }

  private Map<String, Site> sites(Task task) throws IOException {
    Map<String, Site> sites = new TreeMap<>();
    costs.clear();
    for (int id = 0; id < AGENTS; id++) {
      if (task == Task.FOLLOW) costs.add(new Drifting(id));
      sites.put("s" + id, task == Task.FOLLOW ? new CustomSite(costs.get(id)) : table(id, 1));
    }
    return sites;
  }

  private Site table(int id, int columns) throws IOException {
    SplittableRandom random = new SplittableRandom(id);
    StringBuilder text = new StringBuilder("y,x");
    for (int j = 1; j < columns; j++) text.append(",x").append(j);
    for (int row = 0; row < 20; row++) {
      text.append('\n').append(random.nextGaussian());
      for (int j = 0; j < columns; j++) text.append(',').append(random.nextGaussian());
    }
    return TableSite.of(Files.writeString(folder.resolve(id + ".csv"), text + "\n"), null);
  }

  /** The site with a rule takes no estimate from the coordinator, so the others must not either. */
  @Test
  @Tag("slow")
  void aWideFitWithOneStrictSiteSurvivesARestartOfAll() throws IOException {
    Map<String, Site> sites = new TreeMap<>();
    Faults faults = new Faults();
    for (int id = 0; id < AGENTS; id++) {
      sites.put("s" + id, table(id, Limits.WIDEST_HESSIAN + 100));
      faults.crash(id, 12, Duration.ofSeconds(1));
    }
    Job job =
        new Job(AGENTS).read(ReadOptions.newBuilder().setModel("linear").setLabel("y").build());

    Result result =
        new Simulation(job.l2(100), sites)
            .rules(Map.of("s1", SiteRules.NONE.withLeastSites(AGENTS)))
            .faults(faults)
            .run();

    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    assertThat(result.last().agents()).allMatch(agent -> agent.restarts() == 1);
  }
}
