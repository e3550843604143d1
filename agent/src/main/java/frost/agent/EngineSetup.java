package frost.agent;

import frost.agent.internal.cores.SpareCores;
import frost.agent.internal.task.JobConstraints;
import frost.agent.internal.tick.Stages;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Engine;
import frost.core.algorithm.OutDegree;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.graph.Weights;
import frost.core.internal.stage.MethodOptions;
import frost.core.internal.stage.StagedMethod;
import frost.core.internal.working.OwnCost;
import frost.core.objective.Objective;
import frost.proto.Protocol;
import frost.proto.v1.Configure;
import frost.proto.v1.Start;

/** An engine as a {@code Start} message and the agent's own choices call for, and its step. */
record EngineSetup(Stages stages, StagedMethod engine, double step) {
  static EngineSetup of(
      Stages stages,
      Configure epoch,
      Start start,
      AgentSettings own,
      Objective objective,
      Resumption resumption) {
    Algorithm algorithm = own.algorithm(start.getAlgorithm());
    Double ownStep = own.step();
    double step = ownStep != null ? ownStep : start.getStep();
    double[] estimate =
        algorithm.is(Algorithm.Trait.AVERAGES)
            ? Engine.columnMeans(objective)
            : resumption.firstEstimate(start, OwnCost.guess(objective));
    OutDegree outDegree = start.hasOutDegree() ? new OutDegree(start.getOutDegree()) : null;
    int[] senders = start.getCoveredList().stream().mapToInt(Integer::intValue).toArray();
    Place place =
        new Place(epoch.getId(), epoch.getAgents(), weights(epoch, start, own), outDegree, senders);
    Tuning tuning =
        new Tuning(
            step,
            start.getMomentum(),
            start.getConstantStep(),
            start.getFullHessian(),
            new MethodOptions(
                new SpareCores(),
                own.weights() != null,
                JobConstraints.of(start.getSolver(), objective)));
    return new EngineSetup(
        stages, stages.engine(algorithm, place, objective, estimate, tuning), step);
  }

  static double derivedStep(Configure epoch, Objective objective) {
    double[] start =
        epoch.getDeriveAtCount() > 0
            ? Protocol.toArray(epoch.getDeriveAtList())
            : OwnCost.guess(objective);
    return Engine.derivedStep(objective, epoch.getAgents(), start);
  }

  private static double[] weights(Configure epoch, Start start, AgentSettings own) {
    if (start.getMetropolisWeightsCount() > 0)
      return Protocol.toArray(start.getMetropolisWeightsList());
    Weights chosen = own.weights();
    Weights rule = chosen != null ? chosen : Weights.parse(start.getWeights());
    return rule.row(start.getNamesList(), start.getCoveredList().indexOf(epoch.getId()));
  }
}
