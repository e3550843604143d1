package frost.core.convergence;

import java.util.ArrayDeque;
import java.util.Deque;

/** Rejects a trial point whose loss clearly rose, and adapts the caution of the next Hessian. */
final class Guard {
  /** What to do with a trial point. */
  enum Verdict {
    ACCEPT,
    HALVE,
    GIVE_UP
  }

  private static final int MOST_HALVINGS = 60;

  private final int remembered;
  private final double noise;
  private final Deque<Double> losses = new ArrayDeque<>();
  private int halvings;
  private double caution = 1;

  /**
   * Estimates differ slightly, so the summed loss is noisy, and only a clear rise over several
   * iterations counts. Newton's method can cycle within that on a loss with kinks; a strict guard
   * allows for rounding alone, and needs agents that agree much more closely.
   */
  Guard(boolean strict) {
    remembered = strict ? 1 : 5;
    noise = strict ? 1e-12 : 1e-3;
  }

  Verdict judge(double loss) {
    double ceiling =
        losses.stream().mapToDouble(Double::doubleValue).max().orElse(Double.POSITIVE_INFINITY);
    if (!(loss <= ceiling + noise * Math.abs(ceiling))) {
      if (halvings++ < MOST_HALVINGS) return Verdict.HALVE;
      // No step is left by now, so a rise can only be the price of agreeing, unless it is absurd.
      if (!(loss <= ceiling + 1e3 * (1 + Math.abs(ceiling)))) return Verdict.GIVE_UP;
    }
    if (!losses.isEmpty())
      caution = halvings > 0 ? Math.min(1, caution * 3) : Math.max(1e-12, caution / 3);
    if (losses.size() == remembered) losses.removeFirst();
    losses.addLast(loss);
    halvings = 0;
    return Verdict.ACCEPT;
  }

  double caution() {
    return caution;
  }
}
