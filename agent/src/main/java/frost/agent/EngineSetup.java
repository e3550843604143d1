package frost.agent;

import frost.core.internal.working.OwnCost;
import frost.agent.internal.cores.SpareCores;
import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;
import frost.core.algorithm.Engine;
import frost.core.algorithm.OutDegree;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.graph.Weights;
import frost.core.internal.cost.DataCost;
import frost.core.internal.stage.Means;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import frost.proto.Protocol;
import frost.proto.v1.Configure;
import frost.proto.v1.SolverStart;
import frost.proto.v1.Start;
import java.util.Arrays;

/**
 * An engine as a {@code Start} message and the agent's own choices call for, its step, and whether
 * the agent has ID 0.
 */
record EngineSetup(Engine engine, double step, boolean first) {
  static EngineSetup of(
      Configure epoch, Start start, AgentSettings own, Objective objective, Resumption resumption) {
    Algorithm algorithm = Algorithms.named(start.getAlgorithm());
    Double ownStep = own.step();
    double step = ownStep != null ? ownStep : start.getStep();
    double[] estimate =
        algorithm.is(Algorithm.Trait.AVERAGES)
            ? Engine.columnMeans(objective)
            : resumption.firstEstimate(start, OwnCost.guess(objective));
    OutDegree outDegree = start.hasOutDegree() ? new OutDegree(start.getOutDegree()) : null;
    Place place =
        new Place(epoch.getId(), epoch.getAgents(), weights(epoch, start, own), outDegree);
    Tuning tuning =
        new Tuning(
            step,
            start.getMomentum(),
            start.getConstantStep(),
            start.getFullHessian(),
            new Means(
                new SpareCores(),
                own.weights() != null,
                constraints(start.getSolver(), objective)));
    return new EngineSetup(
        new Engine(algorithm, place, objective, estimate, tuning), step, epoch.getId() == 0);
  }

  static double derivedStep(Configure epoch, Objective objective) {
    double[] start =
        epoch.getDeriveAtCount() > 0 ? Protocol.toArray(epoch.getDeriveAtList()) : OwnCost.guess(objective);
    return Engine.derivedStep(objective, epoch.getAgents(), start);
  }

  private static Constraints constraints(SolverStart job, Objective objective) {
    if (job.getL1() == 0 && job.getBoundsCount() == 0) return Constraints.NONE;
    int p = objective.dimension();
    double[] l1 = new double[p];
    Arrays.setAll(
        l1,
        j ->
            objective instanceof DataCost model && model.layout().isIntercept(j) ? 0 : job.getL1());
    double[] lower = new double[p];
    double[] upper = new double[p];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (SolverStart.Bound bound : job.getBoundsList()) {
      lower[bound.getParameter()] = bound.getLower();
      upper[bound.getParameter()] = bound.getUpper();
    }
    return Constraints.NONE.l1(l1).bounds(lower, upper);
  }

  private static double[] weights(Configure epoch, Start start, AgentSettings own) {
    if (start.getMetropolisWeightsCount() > 0)
      return Protocol.toArray(start.getMetropolisWeightsList());
    Weights chosen = own.weights();
    Weights rule = chosen != null ? chosen : Weights.parse(start.getWeights());
    return rule.row(start.getNamesList(), start.getCoveredList().indexOf(epoch.getId()));
  }
}
