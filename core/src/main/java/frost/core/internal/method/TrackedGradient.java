package frost.core.internal.method;

/** Gradient tracking: t' = mixed t + grad f(x') / s' - grad f(x) / s, from t = grad f(x) / s. */
final class TrackedGradient {
  private final double[] tracked;
  private final double[] term;
  private double[] frame = {};

  TrackedGradient(double[] gradient, double divisor) {
    tracked = new double[gradient.length];
    term = new double[gradient.length];
    advance(tracked, 0, gradient, divisor);
  }

  double get(int j) {
    return tracked[j];
  }

  /** A frame of the head, and then the tracked gradient times the sender's share. */
  double[] after(double[] head, double share) {
    if (frame.length == 0) frame = new double[head.length + tracked.length];
    System.arraycopy(head, 0, frame, 0, head.length);
    for (int j = 0; j < tracked.length; j++) frame[head.length + j] = share * tracked[j];
    return frame;
  }

  /** Takes the mixed trackers from {@code offset} on, and the gradient at the new x. */
  void advance(double[] mixed, int offset, double[] gradient, double divisor) {
    for (int j = 0; j < tracked.length; j++) {
      double next = gradient[j] / divisor;
      tracked[j] = mixed[offset + j] + (next - term[j]);
      term[j] = next;
    }
  }
}
