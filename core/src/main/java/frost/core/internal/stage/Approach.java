package frost.core.internal.stage;

import frost.core.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What the pilot of frost-auto must know beyond the plan that release 0.1.0 had.
 *
 * @param fixed null, unless fixed weights are asked for or learning is known to stall on this graph
 * @param knownRounds the rounds that learned mixing took on this graph in an earlier epoch, or 0
 * @param mayUseHessian whether the whole Hessian may stand in for L-BFGS where it costs less
 * @param sandwich whether inference includes the robust covariance
 */
public record Approach(
    Remarks.@Nullable Fixed fixed, long knownRounds, boolean mayUseHessian, boolean sandwich) {
  /** A frame with a Hessian of this many parameters is 16 MB. */
  public static final int WIDEST_HESSIAN = Limits.WIDEST_HESSIAN;

  public static final Approach USUAL = new Approach(null, 0, false, false);
}
