package frost.coordinator.internal;

import frost.coordinator.legacy.PilotedJob;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Observation;
import frost.core.internal.stage.CostEvidence;
import frost.proto.v1.Report;
import frost.proto.v1.SolverReport;
import frost.proto.v1.StageOrder;
import java.util.Arrays;

/** A pilot's directives onto the wire, and the agents' observations from it. */
public final class StageMessages {
  private StageMessages() {}

  public static StageOrder.Builder stage(Directive directive) {
    StageOrder.Builder stage =
        StageOrder.newBuilder()
            .setAction(StageOrder.Action.valueOf(directive.action().name()))
            .setAudit(directive.audit())
            .setFreezeY(directive.freezeY())
            .setReseed(directive.reseed())
            .setCurvature(directive.curvature())
            .setCaution(directive.caution());
    PilotedJob.addOrder(directive, stage);
    return stage;
  }

  public static Observation observation(Report report) {
    double[] estimate = new double[report.getEstimateCount()];
    Arrays.setAll(estimate, report::getEstimate);
    double[] y = new double[report.getYCount()];
    Arrays.setAll(y, report::getY);
    SolverReport solver = report.getSolver();
    Finding finding =
        new Finding(
            report.getNewtonStep(),
            report.getDecrement(),
            report.getBound(),
            report.getPivot(),
            report.getDependentList(),
            report.getVariancesList(),
            new CostEvidence(
                solver.getUndefined(),
                solver.getMismatch(),
                solver.getNoisy(),
                PilotedJob.reading(solver)));
    return new Observation(
        estimate, report.getLoss(), report.getMove(), y, report.getOwnY(), finding);
  }
}
