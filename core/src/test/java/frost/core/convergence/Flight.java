package frost.core.convergence;

import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Lockstep;
import frost.core.algorithm.Tuning;
import frost.core.graph.DirectedGraph;
import frost.core.internal.cost.DataCost;
import frost.core.internal.stage.MethodOptions;
import frost.core.internal.stage.PilotOptions;
import frost.core.internal.stage.Remarks;
import frost.core.legacy.stage.Order;
import frost.core.objective.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** frost-auto on a cluster without a network, from the first stage to the pilot's last word. */
@SuppressWarnings("ArrayRecordComponent")
record Flight(
    Decision ending,
    Remarks remarks,
    double[] estimate,
    long rounds,
    long iterations,
    List<Order.Task> tasks) {
  static Flight of(
      DirectedGraph graph,
      List<? extends Objective> sites,
      boolean penalised,
      double tolerance,
      PilotOptions approach) {
    return of(
        graph,
        sites,
        new Plan(
            null,
            penalised,
            true,
            !penalised && sites.get(0) instanceof DataCost,
            tolerance,
            graph.diameter(),
            0,
            0,
            approach));
  }

  static Flight of(DirectedGraph graph, List<? extends Objective> sites, Plan plan) {
    return of(graph, sites, plan, MethodOptions.PLAIN);
  }

  static Flight of(
      DirectedGraph graph, List<? extends Objective> sites, Plan plan, MethodOptions means) {
    Lockstep agents =
        new Lockstep(
            Algorithms.FROST_AUTO,
            graph,
            sites,
            i -> sites.get(i).start().orElse(new double[sites.get(i).dimension()]),
            i -> new Tuning(0, 0, false, plan.fullHessian(), means));
    Pilot pilot = Pilot.of(Algorithms.FROST_AUTO, plan);
    List<Order.Task> tasks = new ArrayList<>();
    long rounds = 0;
    while (true) {
      Summary observed = new Summary(agents.observe());
      Decision decision = pilot.next(observed, 1_000_000 - rounds);
      if (!(decision instanceof Decision.Stage stage))
        return new Flight(
            decision, pilot.remarks(), observed.mean(), rounds, pilot.iterations(), tasks);
      if (Boolean.getBoolean("frost.trace")) System.out.println(trace(observed, stage));
      tasks.add(Order.in(stage.directive()).task());
      agents.begin(stage.directive());
      for (long k = 0; k < stage.rounds(); k++) agents.round();
      rounds += stage.rounds();
    }
  }

  boolean converged() {
    return ending instanceof Decision.Converged;
  }

  private static String trace(Summary observed, Decision.Stage stage) {
    Directive next = stage.directive();
    return String.format(
        Locale.ROOT,
        "loss %s, %s%n-> %s %.2g for %d rounds, reseed %s, curvature %s, caution %.1g",
        observed.loss(),
        String.valueOf(observed.agents().get(0).finding().evidence().reading())
            .replaceAll("(\\.\\d\\d)\\d+", "$1"),
        Order.in(next).task(),
        Order.in(next).amount(),
        stage.rounds(),
        next.reseed(),
        next.curvature(),
        next.caution());
  }
}
