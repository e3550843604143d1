package frost.core.algorithm;

import frost.core.internal.stage.PilotedPayload;

/**
 * What all agents do in a stage.
 *
 * @param audit whether the stage belongs to a side run of frost-auto, which measures how far the
 *     method's estimates are from the optimum and leaves them as they are
 * @param freezeY whether y has settled, and leaves the frames for good
 * @param reseed whether z starts afresh, shedding the rounding errors of large early gradients
 * @param curvature whether to mix new curvature, rather than reuse the last
 * @param caution see {@link frost.core.objective.Regression#cautiousHessian}
 * @param order internal: what else frost-auto is to do
 */
public record Directive(
    Action action,
    boolean audit,
    boolean freezeY,
    boolean reseed,
    boolean curvature,
    double caution,
    PilotedPayload order) {
  public Directive(
      Action action,
      boolean audit,
      boolean freezeY,
      boolean reseed,
      boolean curvature,
      double caution) {
    this(action, audit, freezeY, reseed, curvature, caution, PilotedPayload.NONE);
  }

  /** The kinds of stage. */
  public enum Action {
    /** Mix y alone. */
    WARM_UP,
    /** Mix y and the first estimates. */
    CALIBRATE,
    ITERATE,
    /** Take back half of the last step. It needs no round. */
    HALVE,
    /** Mix the Hessian at the answer, for standard errors. */
    INFER
  }

  public static Directive of(Action action) {
    return new Directive(action, false, false, false, false, 0);
  }

  public Directive freezingY(boolean freeze) {
    return new Directive(action, audit, freeze, reseed, curvature, caution, order);
  }

  public Directive inAudit() {
    return new Directive(action, true, freezeY, reseed, curvature, caution, order);
  }
}
