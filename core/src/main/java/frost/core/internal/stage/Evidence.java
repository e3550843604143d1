package frost.core.internal.stage;

import org.jspecify.annotations.Nullable;

/**
 * What an agent tells the pilot beyond the findings that release 0.1.0 knew.
 *
 * @param undefined whether its own cost gave NaN or an infinity at a finite point that it had to
 *     use
 * @param mismatch whether its cost's gradient contradicts its value
 * @param noisy whether its cost gave two gradients at one point
 */
public record Evidence(boolean undefined, boolean mismatch, boolean noisy, Addendum reading) {
  public static final Evidence NONE = new Evidence(false, false, false, Addendum.NONE);

  public static Evidence of(boolean undefined, @Nullable Addendum reading) {
    return new Evidence(undefined, false, false, reading == null ? Addendum.NONE : reading);
  }
}
