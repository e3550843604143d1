package frost.core.internal.stage;

import frost.core.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The choices that the job makes for the pilot of frost-auto.
 *
 * @param fixed null, unless fixed weights are asked for or learning is known to stall on this graph
 * @param knownRounds the rounds that learned mixing took on this graph in an earlier epoch, or 0
 * @param mayUseHessian whether the whole Hessian may stand in for L-BFGS where it costs less
 * @param sandwich whether inference includes the robust covariance
 * @param auditsItself false where the agents audit a method with a step by exact sums
 */
public record PilotOptions(
    Remarks.@Nullable Fixed fixed,
    long knownRounds,
    boolean mayUseHessian,
    boolean sandwich,
    boolean auditsItself) {
  /** A frame with a Hessian of this many parameters is 16 MB. */
  public static final int WIDEST_HESSIAN = Limits.WIDEST_HESSIAN;

  /** The share of the tolerance that an audit's own error may use up. */
  public static final double AUDIT_SHARE = 1.0 / 8;

  public static final PilotOptions USUAL = new PilotOptions(null, 0, false, false);

  public PilotOptions(
      Remarks.@Nullable Fixed fixed, long knownRounds, boolean mayUseHessian, boolean sandwich) {
    this(fixed, knownRounds, mayUseHessian, sandwich, true);
  }
}
