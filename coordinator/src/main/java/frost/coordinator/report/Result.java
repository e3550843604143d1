package frost.coordinator.report;

import frost.proto.v1.Findings;
import frost.proto.v1.PeriodCounts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished run.
 *
 * @param fit null if the run ended before any estimate was reported
 * @param rows of the agents whose data counts
 * @param auditRounds of all rounds, those spent checking a step method's answer
 * @param missing the agents whose data does not count
 * @param graph the last graph in use, as a topology file; empty if there was none
 * @param findings of a step of a study, which has no fit
 * @param periods internal: those of a job that followed a cost
 */
public record Result(
    Outcome outcome,
    String message,
    @Nullable Fit fit,
    long rows,
    long auditRounds,
    List<String> missing,
    List<String> warnings,
    String graph,
    Snapshot last,
    @Nullable Findings findings,
    @Nullable PeriodCounts periods) {
  public Result(
      Outcome outcome,
      String message,
      @Nullable Fit fit,
      long rows,
      long auditRounds,
      List<String> missing,
      List<String> warnings,
      String graph,
      Snapshot last) {
    this(outcome, message, fit, rows, auditRounds, missing, warnings, graph, last, null, null);
  }
}
