package frost.coordinator;

import frost.coordinator.internal.books.Member;
import frost.coordinator.internal.books.RunHistory;
import frost.core.algorithm.Algorithm;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Weights;
import frost.core.internal.sum.PassPlan;
import frost.proto.Protocol;
import frost.proto.security.internal.MaskPartners;
import frost.proto.v1.Start;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each agent is told as an epoch starts: of the graph, no more than its method needs. */
final class StartOrders {
  private StartOrders() {}

  static List<Start> of(
      SettledJob settled,
      List<Member> members,
      DirectedGraph graph,
      int diameter,
      @Nullable PassPlan pass,
      RunHistory history) {
    Job job = settled.job();
    Algorithm algorithm = settled.algorithm();
    double[] steps = steps(settled, members, history.stepScale);
    List<Start> orders = new ArrayList<>();
    for (int id = 0; id < members.size(); id++) {
      Member member = members.get(id);
      Start.Builder start =
          Start.newBuilder()
              .setAlgorithm(algorithm.name())
              .setWindow(diameter + 2)
              .setMomentum(job.momentum(algorithm))
              .setConstantStep(job.constantStep)
              .setFullHessian(settled.fullHessian())
              .setWeights(job.weights)
              .setSolver(settled.terms().constraints())
              .addAllEstimate(
                  Protocol.toList(
                      member.estimate.length > 0 ? member.estimate : settled.terms().start()))
              .setJob(history.job)
              .setRejoining(member.rejoining);
      for (int covered : Weights.covered(id, graph.inNeighbours(id)))
        start.addCovered(covered).addNames(members.get(covered).name);
      start.setStep(steps[id]);
      for (int partner : settled.exact() ? MaskPartners.of(id, members.size()) : new int[0])
        start.addMasks(members.get(partner).mask);
      if (pass != null)
        start
            .getPassBuilder()
            .setAnchor(pass.anchor())
            .setGatherRounds(pass.gatherRounds())
            .setReturnRounds(pass.returnRounds());
      if (pass != null && algorithm.is(Algorithm.Trait.SELF_TUNING)) start.clearEstimate();
      if (algorithm.needs() instanceof Algorithm.ColumnStochastic)
        start.setOutDegree(graph.outDegree(id));
      if (algorithm.needs() instanceof Algorithm.DoublyStochastic)
        start.addAllMetropolisWeights(Protocol.toList(Weights.metropolis(graph, id)));
      orders.add(start.build());
    }
    return orders;
  }

  private static double[] steps(SettledJob settled, List<Member> members, double scale) {
    Job job = settled.job();
    if (job.steps != null) {
      double[] given = job.steps.resolve(settled.allNames().size(), job.seed);
      return members.stream()
          .mapToDouble(member -> given[Collections.binarySearch(settled.allNames(), member.name)])
          .toArray();
    }
    // Row-stochastic methods step along the sum of the gradients, the others along their mean.
    double factor =
        scale
            * (settled.algorithm().needs() instanceof Algorithm.RowStochastic ? 1 : members.size());
    double smallest =
        members.stream()
            .mapToDouble(member -> member.derivedStep)
            .filter(step -> step > 0)
            .min()
            .orElse(0);
    boolean common = settled.algorithm().is(Algorithm.Trait.COMMON_STEP);
    return members.stream()
        .mapToDouble(member -> factor * (common ? smallest : member.derivedStep))
        .toArray();
  }
}
