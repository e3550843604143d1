package frost.agent.internal.task;

import frost.agent.site.Site;
import frost.proto.Protocol;
import frost.proto.v1.Configure;
import frost.proto.v1.SolveProgress;
import frost.proto.v1.SolverStart;

/**
 * What a job has found, as an agent knows it without the coordinator.
 *
 * @param constraints the job's own
 * @param tolerance the one that a converged estimate meets, or 0 if it is not known
 * @param outcome as in result files, such as {@code converged}
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Answer(
    Configure epoch,
    Site site,
    SolverStart constraints,
    double tolerance,
    String outcome,
    double[] estimate) {
  static Answer of(Assignment job, String outcome, SolveProgress reached) {
    return new Answer(
        job.epoch(),
        job.site(),
        job.goal().getConstraints(),
        outcome.equals("converged") ? job.goal().getTolerance() : 0,
        outcome,
        Protocol.toArray(reached.getEstimateList()));
  }
}
