package frost.core.internal.stage;

import org.jspecify.annotations.Nullable;

/**
 * The choices that the job makes for the pilot of frost-auto.
 *
 * @param fixed null, unless fixed weights are asked for or learning is known to stall on this graph
 * @param knownRounds the rounds that learned mixing took on this graph in an earlier epoch, or 0
 * @param mayUseHessian whether the whole Hessian may stand in for L-BFGS where it costs less
 * @param sandwich whether inference includes the robust covariance
 */
public record PilotOptions(
    Remarks.@Nullable Fixed fixed, long knownRounds, boolean mayUseHessian, boolean sandwich) {

  /** The share of the tolerance that an audit's own error may use up. */
  public static final double AUDIT_SHARE = 1.0 / 8;

  public static final PilotOptions USUAL = new PilotOptions(null, 0, false, false);
}
