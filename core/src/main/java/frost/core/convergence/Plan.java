package frost.core.convergence;

import frost.core.Model;
import frost.core.internal.stage.PilotOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a pilot must know of the job.
 *
 * @param model null for an objective of the user's own
 * @param tolerance 0 never stops early
 * @param warmUp rounds of y alone, or {@link #UNTIL_SETTLED}
 * @param stageRounds a fixed length for the stages of methods with a step, or 0
 * @param inference whether to end with the Hessian's inverse, for standard errors
 * @param approach internal: what else the pilot of frost-auto must know
 */
public record Plan(
    @Nullable Model model,
    boolean penalised,
    boolean fullHessian,
    boolean inference,
    double tolerance,
    int diameter,
    long warmUp,
    long stageRounds,
    PilotOptions approach) {
  public Plan(
      @Nullable Model model,
      boolean penalised,
      boolean fullHessian,
      boolean inference,
      double tolerance,
      int diameter,
      long warmUp,
      long stageRounds) {
    this(
        model,
        penalised,
        fullHessian,
        inference,
        tolerance,
        diameter,
        warmUp,
        stageRounds,
        PilotOptions.USUAL);
  }

  /** Internal: the same for an audit, whose own error must leave most of the tolerance. */
  public Plan forAudit() {
    double other = PilotOptions.AUDIT_SHARE * tolerance;
    return new Plan(
        model, penalised, fullHessian, inference, other, diameter, warmUp, stageRounds, approach);
  }

  public static final long UNTIL_SETTLED = -1;

  /**
   * Whether whole Hessians are worth mixing whatever the data and the graph. Inference is worth
   * larger ones.
   */
  public static boolean suitsFullHessian(int dimension, boolean inference) {
    return dimension <= (inference ? 1_000 : 320);
  }
}
