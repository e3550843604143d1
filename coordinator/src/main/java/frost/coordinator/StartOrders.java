package frost.coordinator;

import frost.core.algorithm.Algorithm;
import frost.core.graph.DirectedGraph;
import frost.core.graph.Weights;
import frost.core.internal.sum.PassPlan;
import frost.proto.Protocol;
import frost.proto.security.internal.MaskPartners;
import frost.proto.v1.Start;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each agent is told as an epoch starts: of the graph, no more than its method needs. */
final class StartOrders {
  private final SettledJob settled;
  private final List<Member> members;
  private final long job;
  private final DirectedGraph graph;
  private final int diameter;
  private final @Nullable PassPlan pass;
  private final double[] steps;

  StartOrders(Epoch epoch, DirectedGraph graph) {
    settled = epoch.settled;
    members = epoch.members;
    job = epoch.history.job;
    this.graph = graph;
    diameter = graph.diameter();
    pass = settled.kind().hasExactSums() ? PassPlan.of(graph) : null;
    steps = steps(settled, members, epoch.history.stepScale);
  }

  int passRounds() {
    return pass == null ? 0 : pass.rounds();
  }

  Start.Builder fill(Start.Builder start, int id) {
    Algorithm algorithm = settled.algorithm();
    start
        .setAlgorithm(algorithm.name())
        .setWindow(diameter + 2)
        .setStep(steps[id])
        .setMomentum(settled.job().momentum(algorithm))
        .setConstantStep(settled.job().constantStep)
        .setFullHessian(settled.fullHessian())
        .setWeights(settled.job().weights)
        .setSolver(settled.constraints())
        .setJob(job)
        .setRejoining(members.get(id).rejoining);
    for (int covered : Weights.covered(id, graph.inNeighbours(id)))
      start.addCovered(covered).addNames(members.get(covered).name);
    if (pass != null) {
      for (int partner : MaskPartners.of(id, members.size()))
        start.addMasks(members.get(partner).mask);
      start
          .getPassBuilder()
          .setAnchor(pass.anchor())
          .setGatherRounds(pass.gatherRounds())
          .setReturnRounds(pass.returnRounds());
    }
    if (algorithm.needs() instanceof Algorithm.ColumnStochastic)
      start.setOutDegree(graph.outDegree(id));
    if (algorithm.needs() instanceof Algorithm.DoublyStochastic)
      start.addAllMetropolisWeights(Protocol.toList(Weights.metropolis(graph, id)));
    return start;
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
