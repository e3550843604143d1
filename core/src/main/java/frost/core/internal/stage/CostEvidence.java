package frost.core.internal.stage;

import org.jspecify.annotations.Nullable;

/**
 * What an agent has found wrong with its own cost, for the pilot.
 *
 * @param undefined whether its own cost gave NaN or an infinity at a finite point that it had to
 *     use
 * @param mismatch whether its cost's gradient contradicts its value
 * @param noisy whether its cost gave two gradients at one point
 */
public record CostEvidence(
    boolean undefined, boolean mismatch, boolean noisy, PilotedPayload reading) {
  public static final CostEvidence NONE =
      new CostEvidence(false, false, false, PilotedPayload.NONE);

  public static CostEvidence of(boolean undefined, @Nullable PilotedPayload reading) {
    return new CostEvidence(
        undefined, false, false, reading == null ? PilotedPayload.NONE : reading);
  }
}
