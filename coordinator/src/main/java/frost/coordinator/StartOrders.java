package frost.coordinator;

import frost.core.algorithm.Algorithm;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Weights;
import frost.proto.Protocol;
import frost.proto.v1.Start;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What each agent is told as an epoch starts: of the graph, no more than its method needs. */
final class StartOrders {
  private StartOrders() {}

  static List<Start> of(
      Task task, List<Member> members, DirectedGraph graph, int diameter, Ledger ledger) {
    Job job = task.job();
    Algorithm algorithm = task.algorithm();
    double[] steps = job.steps == null ? null : job.steps.resolve(job.agents, job.seed);
    List<Start> orders = new ArrayList<>();
    for (int id = 0; id < members.size(); id++) {
      Member member = members.get(id);
      Start.Builder start =
          Start.newBuilder()
              .setAlgorithm(algorithm.name())
              .setWindow(diameter + 2)
              .setStepScale(ledger.stepScale)
              .setMomentum(job.momentum(algorithm))
              .setConstantStep(job.constantStep)
              .setFullHessian(task.fullHessian())
              .setWeights(job.weights)
              .addAllEstimate(Protocol.toList(member.estimate))
              .setJob(ledger.job)
              .setRejoining(member.rejoining);
      for (int covered : Weights.covered(id, graph.inNeighbours(id)))
        start.addCovered(covered).addNames(members.get(covered).name);
      if (steps != null)
        start.setStep(steps[Collections.binarySearch(task.allNames(), member.name)]);
      if (algorithm.needs() instanceof Algorithm.ColumnStochastic)
        start.setOutDegree(graph.outDegree(id));
      if (algorithm.needs() instanceof Algorithm.DoublyStochastic)
        start.addAllMetropolisWeights(Protocol.toList(Weights.metropolis(graph, id)));
      orders.add(start.build());
    }
    return orders;
  }
}
