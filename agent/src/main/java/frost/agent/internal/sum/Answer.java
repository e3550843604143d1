package frost.agent.internal.sum;

import frost.agent.site.Site;
import frost.core.internal.solver.Verdict;
import frost.proto.v1.Configure;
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
  static final String FOLLOWED = "followed";

  static Answer of(Seat seat, String outcome, double[] estimate) {
    return new Answer(
        seat.epoch(),
        seat.site(),
        seat.order().getGoal().getConstraints(),
        outcome.equals("converged") ? seat.order().getGoal().getTolerance() : 0,
        outcome,
        estimate);
  }

  static Answer of(Seat seat, Verdict.Ending ending, double[] estimate) {
    String outcome =
        switch (ending) {
          case COLLINEAR, FLAT, SEPARABLE -> "no-unique-optimum";
          default -> "limit-reached";
        };
    if (seat.order().getGoal().hasFollow()) outcome = FOLLOWED;
    return of(seat, ending.isConvergence() ? "converged" : outcome, estimate);
  }
}
