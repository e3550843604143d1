package frost.core.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.Model;
import frost.core.Problems;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Lockstep;
import frost.core.algorithm.Observation;
import frost.core.algorithm.Tuning;
import frost.core.graph.DirectedGraph;
import frost.core.internal.cost.Cores;
import frost.core.internal.stage.MethodOptions;
import frost.core.internal.stage.PilotOptions;
import frost.core.internal.stage.Remarks;
import frost.core.legacy.stage.Order;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Learned mixing, and what it and the precision on demand cost. */
class MixingTest {
  private static final PilotOptions FIXED = new PilotOptions(Remarks.Fixed.ASKED, 0, false, false);

  private static List<Regression> sites(int agents) {
    return Problems.split(
        Model.LOGISTIC, Problems.data(Model.LOGISTIC, 400, 4, 2, new Random(1)), agents, true, 1);
  }

  @Test
  void aPassTakesAtMostTwiceTheDiameterAndTheAnswerIsThatOfFixedWeights() {
    for (String topology :
        List.of("ring", "skewed", "exponential", "random:0.15", "undirected:ring")) {
      DirectedGraph graph = Problems.graph(topology, 20, 1);
      Flight learned = Flight.of(graph, sites(20), true, 1e-8, PilotOptions.USUAL);
      Flight fixed = Flight.of(graph, sites(20), true, 1e-8, FIXED);
      assertThat(learned.remarks().fixed).as(topology).isNull();
      assertThat(learned.remarks().certified).isTrue();
      assertThat(learned.remarks().passRounds)
          .as(topology)
          .isBetween((long) graph.diameter(), 2L * graph.diameter());
      assertThat(learned.rounds()).isLessThan(fixed.rounds());
      assertThat(learned.estimate()).containsExactly(fixed.estimate(), within(1e-7));
    }
  }

  @Test
  void aWellConditionedFitSpendsOnePassAnIterationAndNoOtherRound() {
    Flight flight =
        Flight.of(Problems.graph("ring", 8, 1), sites(8), true, 1e-8, PilotOptions.USUAL);
    assertThat(flight.tasks())
        .doesNotContain(Order.Task.REBASE, Order.Task.GRAM, Order.Task.CALIBRATE);
    assertThat(flight.rounds()).isEqualTo(7 * flight.iterations());
  }

  @Test
  void theBitsDoNotDependOnTheOrderInWhichCoresWork() {
    DirectedGraph graph = Problems.graph("ring", 2, 1);
    List<Regression> sites =
        Problems.split(
            Model.LOGISTIC,
            Problems.data(Model.LOGISTIC, 40_000, 3, 2, new Random(1)),
            2,
            false,
            1);
    Plan plan = new Plan(null, true, true, false, 1e-8, 1, 0, 0);
    Cores backwards =
        (count, task) -> {
          for (int k = count - 1; k >= 0; k--) task.accept(k);
        };
    assertThat(
            Flight.of(graph, sites, plan, new MethodOptions(backwards, false, Constraints.NONE))
                .estimate())
        .isEqualTo(Flight.of(graph, sites, plan).estimate());
  }

  @Test
  @Tag("slow")
  void framesTooWideToHoldAreMixedWithFixedWeights() {
    Objective wide =
        new Objective() {
          @Override
          public int dimension() {
            return 1_500_000;
          }

          @Override
          public void gradient(double[] x, double[] out) {
            Arrays.setAll(out, j -> x[j] - 1);
          }
        };
    assertThat(
            firstRemarks(
                    Problems.graph("ring", 4, 1), Collections.nCopies(4, wide), PilotOptions.USUAL)
                .fixed)
        .isEqualTo(Remarks.Fixed.WIDE_FRAMES);
  }

  @Test
  void aThousandAgentsMixWithFixedWeights() {
    assertThat(
            firstRemarks(
                    Problems.graph("exponential", 1_000, 1),
                    Collections.nCopies(1_000, sites(100).get(0)),
                    PilotOptions.USUAL)
                .fixed)
        .isEqualTo(Remarks.Fixed.MANY_AGENTS);
  }

  @Test
  void theWholeHessianIsChosenWhereItCostsLess() {
    List<Regression> sites =
        Problems.split(
            Model.LOGISTIC, Problems.data(Model.LOGISTIC, 40, 600, 2, new Random(1)), 4, true, 1);
    PilotOptions open = new PilotOptions(null, 0, true, false);
    assertThat(firstRemarks(Problems.graph("ring", 4, 1), sites, open).wholeHessian).isTrue();
    assertThat(firstRemarks(Problems.graph("ring", 4, 1), sites, PilotOptions.USUAL).wholeHessian)
        .isFalse();
  }

  @Test
  void aLaterEpochOnTheSameGraphSpendsNoStageOnFindingR() {
    DirectedGraph graph = Problems.graph("exponential", 60, 1);
    Flight first = Flight.of(graph, sites(60), true, 1e-8, PilotOptions.USUAL);
    Flight later =
        Flight.of(
            graph,
            sites(60),
            true,
            1e-8,
            new PilotOptions(null, first.remarks().passRounds, false, false));
    assertThat(first.tasks()).contains(Order.Task.MIX_ON);
    assertThat(later.tasks()).doesNotContain(Order.Task.MIX_ON);
    assertThat(later.estimate()).isEqualTo(first.estimate());
  }

  /**
   * What the pilot settles before the first round, where the job has not chosen the whole Hessian.
   */
  private static Remarks firstRemarks(
      DirectedGraph graph, List<? extends Objective> sites, PilotOptions approach) {
    Lockstep agents =
        new Lockstep(
            Algorithms.FROST_AUTO,
            graph,
            sites,
            i -> new double[sites.get(i).dimension()],
            i -> new Tuning(0, 0, false, false, MethodOptions.PLAIN));
    Pilot pilot =
        Pilot.of(
            Algorithms.FROST_AUTO,
            new Plan(null, true, false, false, 1e-8, graph.diameter(), 0, 0, approach));
    pilot.next(new Summary(agents.observe()), 1_000);
    return pilot.remarks();
  }

  @Test
  void anAgentsOwnWeightsAreKept() {
    DirectedGraph graph = Problems.graph("ring", 4, 1);
    Flight flight =
        Flight.of(
            graph,
            sites(4),
            new Plan(null, true, true, false, 1e-8, 3, 0, 0),
            new MethodOptions(Cores.ONE, true, Constraints.NONE));
    assertThat(flight.remarks().fixed).isEqualTo(Remarks.Fixed.OWN_WEIGHTS);
    assertThat(flight.remarks().certified).isTrue();
  }

  @Test
  void learningThatTakesTooLongGivesWayToFixedWeights() {
    // The pilot allows for a diameter of 1, on a ring that takes 15 rounds to cross.
    Flight flight =
        Flight.of(
            Problems.graph("ring", 16, 1),
            sites(16),
            new Plan(null, true, true, false, 1e-8, 1, 0, 0));
    assertThat(flight.remarks().fixed).isEqualTo(Remarks.Fixed.STALLED);
    assertThat(flight.remarks().certified).isTrue();
  }

  /** An agent of 0.1.0 adds nothing to its findings, and an integrated loss begins at 0. */
  @Test
  void aFirstLossOfZeroDoesNotKeepOldAgentsFromConverging() {
    List<Objective> sites = new ArrayList<>();
    for (int target = 1; target <= 3; target++) {
      int own = target;
      sites.add(
          new Objective() {
            @Override
            public int dimension() {
              return 1;
            }

            @Override
            public void gradient(double[] x, double[] out) {
              out[0] = Math.sinh(x[0] - own);
            }
          });
    }
    Lockstep agents =
        new Lockstep(
            Algorithms.FROST_AUTO,
            Problems.graph("ring", 3, 1),
            sites,
            i -> new double[1],
            i -> Tuning.ofStep(0));
    Pilot pilot =
        Pilot.of(Algorithms.FROST_AUTO, new Plan(null, false, true, false, 1e-8, 2, 0, 0));
    Supplier<Decision> next =
        () ->
            pilot.next(
                new Summary(
                    agents.observe().stream().map(MixingTest::asOfTheFirstRelease).toList()),
                100_000);
    Decision decision = next.get();
    while (decision instanceof Decision.Stage stage) {
      agents.begin(stage.directive());
      for (long k = 0; k < stage.rounds(); k++) agents.round();
      decision = next.get();
    }
    assertThat(decision).isInstanceOf(Decision.Converged.class);
    assertThat(pilot.iterations()).isLessThan(12);
    assertThat(agents.estimates().get(0)[0]).isCloseTo(2, within(1e-7));
  }

  private static Observation asOfTheFirstRelease(Observation seen) {
    Finding all = seen.finding();
    return new Observation(
        seen.estimate(),
        seen.loss(),
        seen.move(),
        seen.y(),
        seen.ownY(),
        new Finding(
            all.step(),
            all.decrement(),
            all.bound(),
            all.pivot(),
            all.dependent(),
            all.variances()));
  }
}
