package frost.agent.exchange;

/** The recent share of fragments that came only when sent again, and what to do about it. */
final class LossMeter {
  private static final double GAIN = 1.0 / 128;

  private double share;
  private int seen = 4;

  void record(boolean lost) {
    // The first few fragments count for more, so that a bad link is known for one early.
    if (seen < 1 / GAIN) seen++;
    share += ((lost ? 1 : 0) - share) / seen;
    if (share < 1e-5) share = 0;
  }

  /** Takes back a recent loss. */
  void retract() {
    share = Math.max(0, share - 1.0 / seen);
  }

  /** Zero after some 850 fragments without a loss. */
  double share() {
    return share;
  }

  /** How often to send a small datagram: from about 4% loss, a copy costs less than the waiting. */
  static int copies(double loss) {
    return loss > 0.3 ? 3 : loss > 0.04 ? 2 : 1;
  }
}
