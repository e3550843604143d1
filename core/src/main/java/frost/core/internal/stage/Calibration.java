package frost.core.internal.stage;

/** Watches the y recurrence: finds R, and says when y may leave the frames. */
public final class Calibration {
  /** Weights this close to right reweigh the rows by no more than rounding does. */
  private static final double SETTLED = 1e-13;

  /** Below this, a spread that has stopped falling is rounding. */
  private static final double NEAR_ROUNDING = 1e-10;

  /** Weights this close to equal give a Hessian, and so a step, that is right to two digits. */
  public static final double SLACK = 1e-2;

  /** Dividing a gradient by less would overflow. */
  private static final double FAINTEST = 1e-250;

  private final int diameter;
  private long rounds;
  private long lastStage;
  private double lastSpread = Double.POSITIVE_INFINITY;
  private boolean done;
  private boolean frozen;

  public Calibration(int diameter) {
    this.diameter = diameter;
  }

  /** How many more rounds to mix before looking again; 0 once agents agree within the slack. */
  public long more(double spread) {
    if (done) return 0;
    done = rounds > 0 && spread <= SLACK;
    if (done) return 0;
    // Growing by a quarter overshoots R by no more, and takes few trips to the coordinator.
    long stage = Math.max(1, rounds == 0 ? diameter : rounds / 4);
    if (spread < 1 && spread < lastSpread && lastSpread < Double.POSITIVE_INFINITY) {
      // The spread now falls geometrically, so aim at the round where it meets the slack.
      double perRound = StrictMath.log(lastSpread / spread) / (double) lastStage;
      stage = Math.min(stage, (long) Math.ceil(StrictMath.log(spread / SLACK) / perRound));
    }
    lastSpread = spread;
    lastStage = Math.max(1, stage);
    rounds += lastStage;
    return lastStage;
  }

  /** R, once {@link #more} has returned 0. */
  public long rounds() {
    return rounds;
  }

  /** Whether y has stopped changing. Ask once per stage. */
  public boolean frozen(double spread) {
    if (!frozen) {
      frozen = spread <= SETTLED || (spread <= NEAR_ROUNDING && spread >= lastSpread);
      lastSpread = spread;
    }
    return frozen;
  }

  /** Whether a weight is near underflow although y has had time to recover. */
  public boolean isTooFaint(double ownY) {
    return rounds > 4L * diameter && ownY < FAINTEST;
  }
}
