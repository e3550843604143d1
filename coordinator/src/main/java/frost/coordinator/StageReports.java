package frost.coordinator;

import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Observation;
import frost.core.algorithm.Steps;
import frost.core.internal.stage.CostEvidence;
import frost.core.internal.stage.PilotedPayload;
import frost.proto.Protocol;
import frost.proto.v1.Report;
import frost.proto.v1.SolverReport;
import java.util.List;

/** What the agents report at the end of a stage in ticks. */
final class StageReports {
  private StageReports() {}

  static Observation observation(Report report, PilotedPayload payload) {
    SolverReport cost = report.getSolver();
    return new Observation(
        Protocol.toArray(report.getEstimateList()),
        report.getLoss(),
        report.getMove(),
        Protocol.toArray(report.getYList()),
        report.getOwnY(),
        new Finding(
            report.getNewtonStep(),
            report.getDecrement(),
            report.getBound(),
            report.getPivot(),
            report.getDependentList(),
            report.getVariancesList(),
            new CostEvidence(cost.getUndefined(), cost.getMismatch(), cost.getNoisy(), payload)));
  }

  /** Books each agent's step and y[i], and refuses steps with which the method cannot work. */
  static void noteSteps(
      List<Report> reports, SettledJob settled, List<Member> members, boolean hasMixed) {
    Algorithm method = settled.algorithm();
    boolean hasY = hasMixed && method.is(Algorithm.Trait.LEARNS_PERRON);
    for (int id = 0; id < members.size(); id++) {
      members.get(id).step = method.takesStep() ? reports.get(id).getStep() : Double.NaN;
      members.get(id).ownY = hasY ? reports.get(id).getOwnY() : Double.NaN;
    }
    if (members.stream().allMatch(member -> member.step == 0)
        && reports.stream().noneMatch(report -> report.getSolver().getUndefined()))
      throw !settled.derivesSteps(members)
          ? Steps.allZero()
          : new BadInputException(
              "No step can be derived, because no agent's cost has any curvature at the start. Give"
                  + " --step, or use --algorithm frost-auto.");
    if (method.is(Algorithm.Trait.COMMON_STEP)
        && members.stream().anyMatch(member -> member.step != members.get(0).step))
      throw new BadInputException(
          method.name()
              + " misses the optimum unless all agents take the same step. Give the job one"
              + " --step, or use frost.");
  }
}
