package frost.core.convergence;

import java.util.ArrayDeque;
import java.util.Deque;

/** Rejects a trial point whose loss clearly rose, and adapts the caution of the next Hessian. */
final class Guard {
  private static final int REMEMBERED = 5;
  private static final int MOST_HALVINGS = 60;

  /** Estimates differ slightly, so the summed loss is noisy: only a clear rise counts. */
  private static final double NOISE = 1e-3;

  private final Deque<Double> losses = new ArrayDeque<>();
  private int halvings;
  private double caution = 1;

  boolean accepts(double loss) {
    double ceiling =
        losses.stream().mapToDouble(Double::doubleValue).max().orElse(Double.POSITIVE_INFINITY);
    if (!(loss <= ceiling + NOISE * Math.abs(ceiling)) && halvings < MOST_HALVINGS) {
      halvings++;
      return false;
    }
    if (!losses.isEmpty()) {
      boolean rose = halvings > 0 || loss > losses.getLast() + 1e-9 * Math.abs(losses.getLast());
      caution = rose ? Math.min(1, caution * 10) : Math.max(1e-12, caution / 3);
    }
    if (losses.size() == REMEMBERED) losses.removeFirst();
    losses.addLast(loss);
    halvings = 0;
    return true;
  }

  double caution() {
    return caution;
  }
}
