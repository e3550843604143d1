package frost.agent.internal.tick;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Observation;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.internal.stage.CostEvidence;
import frost.core.internal.stage.MethodRun;
import frost.core.internal.stage.StagedMethod;
import frost.core.objective.Objective;
import frost.proto.v1.Report;
import frost.proto.v1.StageOrder;

/** The engine for a run in ticks, and its stages' orders and observations on the wire. */
public class Stages {
  public StagedMethod engine(
      Algorithm algorithm, Place place, Objective objective, double[] start, Tuning tuning) {
    return new MethodRun(algorithm, place, objective, start, tuning);
  }

  public Directive directive(StageOrder order) {
    return Directive.of(Directive.Action.valueOf(order.getAction().name()))
        .freezingY(order.getFreezeY());
  }

  public Report.Builder report(Observation seen) {
    CostEvidence cost = seen.finding().evidence();
    Report.Builder report =
        Report.newBuilder().setLoss(seen.loss()).setMove(seen.move()).setOwnY(seen.ownY());
    for (double value : seen.estimate()) report.addEstimate(value);
    for (double value : seen.y()) report.addY(value);
    report
        .getSolverBuilder()
        .setUndefined(cost.undefined())
        .setMismatch(cost.mismatch())
        .setNoisy(cost.noisy());
    return report;
  }
}
