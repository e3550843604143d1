package frost.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.agent.site.CustomSite;
import frost.agent.site.Site;
import frost.coordinator.Job;
import frost.coordinator.report.Outcome;
import frost.coordinator.report.Result;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import frost.core.objective.Period;
import frost.core.objective.Planner;
import frost.core.objective.Planners;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Private variables and shared limits through the coordinator, with faults and over periods. */
@Tag("slow")
class SharingTest {
  /** A linear cost, and an output from 0 to its most. In each period the first can make 10 less. */
  private static class Generator implements Planner {
    final List<Double> periods = new ArrayList<>();
    private final double slope;
    private final double demand;
    private double most;
    double output = Double.NaN;
    double last;

    Generator(double slope, double most, double demand) {
      this.slope = slope;
      this.most = most;
      this.demand = demand;
    }

    @Override
    public List<Limit> limits() {
      return List.of(new Limit("power", demand, true));
    }

    @Override
    public double[] respond(double[] prices, double[] near, double weight) {
      last = Math.max(0, Math.min(most, near[0] - (slope + prices[0]) / weight));
      return new double[] {last};
    }

    @Override
    public void advance(long period, double seconds) {
      if (slope == 12) most = 150 - 10.0 * (double) period;
    }

    @Override
    public void estimate(Period period, double[] prices) {
      periods.add(period.met() && last == period.x()[0] ? last : Double.NaN);
    }

    @Override
    public void answer(String outcome, double[] usage, double[] prices) {
      output = last == usage[0] ? last : Double.NaN;
    }
  }

  /** (a - target)^2 / 2 + (b - a - 1)^2 / 2 + firmness (secret - gain b)^2 / 2 - pull secret. */
  private static final class Link implements ChangingObjective {
    final List<Period> periods = new ArrayList<>();
    private final List<String> names;
    private final double target;
    double firmness = 1;
    double pull;
    double drift;
    double corner;

    boolean misstated;
    double highest = Double.POSITIVE_INFINITY;
    double[] found = {};
    double[] first = {};

    Link(String a, String b, double target) {
      names = List.of(a, "secret", b);
      this.target = target;
    }

    @Override
    public int dimension() {
      return 3;
    }

    @Override
    public List<String> parameterNames() {
      return names;
    }

    @Override
    public List<String> sharedNames() {
      return List.of(names.get(0), names.get(2));
    }

    @Override
    public Optional<double[]> start() {
      return Optional.of(new double[] {10 + target, 0, 20});
    }

    @Override
    public Constraints constraints() {
      double open = Double.POSITIVE_INFINITY;
      return Constraints.NONE.bounds(
          new double[] {-open, -open, -open}, new double[] {open, highest, open});
    }

    @Override
    public void gradient(double[] x, double[] out) {
      if (first.length == 0 && x[0] != 10 + target) first = x.clone();
      out[0] = x[0] - target - drift - (x[2] - x[0] - 1);
      out[1] = firmness * (x[1] - 2 * x[2]) - pull + (x[1] > 1 ? corner : -corner);
      out[2] = x[2] - x[0] - 1 - 2 * firmness * (x[1] - 2 * x[2]);
    }

    /** None, or one whose private term is not that of the gradient. */
    @Override
    public OptionalDouble value(double[] x) {
      double link = x[2] - x[0] - 1;
      return misstated
          ? OptionalDouble.of(((x[0] - target) * (x[0] - target) + link * link) / 2 + x[1])
          : OptionalDouble.empty();
    }

    @Override
    public void advance(long period, double seconds) {
      drift = (double) period;
    }

    @Override
    public void estimate(Period period) {
      periods.add(period);
    }

    @Override
    public void answer(String outcome, double[] x) {
      found = x;
    }
  }

  private final List<Link> links =
      List.of(new Link("a", "b", 1), new Link("b", "c", 2), new Link("c", "d", 3));

  private static List<Generator> plants(double demand) {
    return List.of(
        new Generator(12, 150, demand),
        new Generator(18, 180, demand),
        new Generator(20, 210, demand));
  }

  private static List<Objective> costs(List<? extends Planner> planners) {
    return planners.stream().map(Planners::asObjective).toList();
  }

  private static Result run(Job job, List<? extends Objective> costs, Faults faults) {
    Map<String, Site> sites = new TreeMap<>();
    costs.forEach(cost -> sites.put("s" + sites.size(), new CustomSite(cost)));
    return new Simulation(job, sites).faults(faults).run();
  }

  private static Result troubled(String trouble, List<? extends Objective> costs) {
    Duration down = Duration.ofSeconds(2);
    return switch (trouble) {
      case "loss" -> run(new Job(3).topology("ring"), costs, new Faults().loss(0.3));
      case "restart" -> run(new Job(3).topology("ring"), costs, new Faults().crash(1, 8, down));
      case "moving" ->
          run(new Job(3).topology("moving"), costs, new Faults().radios(0.6, 0.03).loss(0.2));
      case "open" -> run(new Job(2).open(true), costs, new Faults().arrive(2, 3));
      default -> run(new Job(3), costs, new Faults());
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "loss", "restart", "moving", "open"})
  void theMarginalGeneratorMakesWhatIsLeft(String trouble) {
    List<Generator> plants = plants(400);
    Result result = troubled(trouble, costs(plants));
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    assertThat(plants.stream().mapToDouble(plant -> plant.output).toArray())
        .containsExactly(new double[] {150, 180, 70}, within(4e-6));
    assertThat(result.fit().estimate()[0]).isCloseTo(-20, within(1e-6));
    assertThat(result.fit().solution().usage()[0]).isCloseTo(400, within(4e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "loss", "restart", "moving", "open"})
  void eachAgentGetsItsOwnVariablesAndTheJobOnlyTheSharedOnes(String trouble) {
    Result result = troubled(trouble, links);
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.CONVERGED);
    assertThat(result.fit().schema().getFeaturesList()).containsExactly("a", "b", "c", "d");
    for (int k = 0; k < 3; k++)
      assertThat(links.get(k).found)
          .containsExactly(new double[] {k + 1, 2 * k + 4, k + 2}, within(1e-7));
    assertThat(result.toString()).doesNotContain("secret").contains("Only s0 lists a as shared");
  }

  @Test
  void aSharedVariableStartsAtTheMeanGuessOfThoseWhoNameIt() {
    run(new Job(3), links, new Faults());
    assertThat(links.get(1).first).containsExactly(new double[] {16, 0, 16.5}, within(1e-12));
  }

  @Test
  void aPrivateBoundHolds() {
    links.get(2).highest = 3;
    assertThat(run(new Job(3), links, new Faults()).outcome()).isEqualTo(Outcome.CONVERGED);
    double[] x = links.get(2).found;
    assertThat(x[1]).isEqualTo(3);
    assertThat(x[2] - x[0] - 1 - 2 * (3 - 2 * x[2])).isCloseTo(0, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aPrivateBlockThatIsFlatOrFallsForEverIsNamed(double pull) {
    links.get(1).firmness = 0;
    links.get(1).pull = pull;
    Result result = run(new Job(3), links, new Faults());
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.NO_UNIQUE_OPTIMUM);
    assertThat(result.message())
        .contains("private variables of s1 have no single minimum")
        .doesNotContain("secret");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aPrivateKinkIsNotSaidToHaveNoMinimum(double firmness) {
    links.get(1).firmness = firmness;
    links.get(1).corner = 1000;
    Result result = run(new Job(3), links, new Faults());
    if (result.outcome() == Outcome.CONVERGED)
      assertThat(links.get(1).found[1]).isCloseTo(1, within(1e-8));
    else
      assertThat(result.message()).contains("Not converged", "private variables of s1", "smooth");
  }

  @Test
  void aPrivateGradientThatContradictsTheValueIsNamed() {
    links.get(1).misstated = true;
    assertThat(run(new Job(3), links, new Faults()).message())
        .contains("at s1, the cost's gradient does not match");
  }

  @Test
  void bothAreFollowedThroughARestart() {
    Supplier<Job> job = () -> new Job(3).follow(Duration.ofSeconds(5)).periods(5);
    Faults faults = new Faults().crash(0, 45, Duration.ofSeconds(1));
    List<Generator> plants = plants(400);
    assertThat(run(job.get(), costs(plants), faults).outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(plants.get(2).periods.stream().mapToDouble(each -> each).toArray())
        .containsExactly(new double[] {80, 90, 100, 110, 120}, within(4e-6));

    assertThat(run(job.get(), links, new Faults().crash(0, 14, Duration.ofSeconds(1))).outcome())
        .isEqualTo(Outcome.CONVERGED);
    assertThat(links.get(1).periods).hasSize(5).allMatch(Period::met);
    for (Period period : links.get(1).periods) {
      double b = (double) period.number() + 2;
      assertThat(period.x()).containsExactly(new double[] {b, 2 * b + 2, b + 1}, within(1e-7));
    }
  }

  @Test
  void limitsThatCannotBeMetOrThatDifferAreNamed() {
    Result lacking = run(new Job(3), costs(plants(541)), new Faults());
    assertThat(lacking.outcome()).isEqualTo(Outcome.NO_UNIQUE_OPTIMUM);
    assertThat(lacking.message()).contains("The limit power cannot be met");
    Result differing =
        run(new Job(2), costs(List.of(plants(100).get(0), plants(101).get(1))), new Faults());
    assertThat(differing.outcome()).isEqualTo(Outcome.BAD_INPUT);
    assertThat(differing.message()).contains("exactly 100.0", "exactly 101.0");
    assertThat(run(new Job(3).algorithm("frost"), links, new Faults()).message())
        .contains("needs frost-auto");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gave 2 numbers", "gave NaN", "ignores", "fixed load"})
  void aFaultyRespondIsNamed(String fault) {
    Generator faulty =
        new Generator(12, 150, 100) {
          @Override
          public double[] respond(double[] prices, double[] near, double weight) {
            return switch (fault) {
              case "gave 2 numbers" -> new double[2];
              case "gave NaN" -> new double[] {Double.NaN};
              case "ignores" -> super.respond(new double[1], near, weight);
              default -> new double[] {30};
            };
          }
        };
    Result result = run(new Job(2), costs(List.of(plants(100).get(1), faulty)), new Faults());
    assertThat(result.outcome())
        .isEqualTo(fault.equals("fixed load") ? Outcome.CONVERGED : Outcome.BAD_INPUT);
    assertThat(result.message() + result.warnings()).contains("s1", fault);
  }

  /** The dual of a dispatch with linear costs, as an ordinary cost of the price. */
  private record Offer(double slope, double most) implements Objective {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      out[0] = (x[0] > slope ? most : 0) - 100;
    }
  }

  @Test
  void anOrdinaryCostThatEndsOnAKinkPointsToSharedLimits() {
    List<Offer> offers =
        List.of(new Offer(12, 150), new Offer(18, 180), new Offer(20, 210), new Offer(35, 100));
    assertThat(run(new Job(4), offers, new Faults()).message()).contains("kink", "shared limits");
  }
}
