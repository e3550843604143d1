package frost.core;

/** Sizes beyond which Frost refuses a job at once. */
public final class Limits {
  public static final int AGENTS = 2_000;
  public static final int FEATURES = 1_000_000;
  public static final int CLASSES = 1_000;

  /** Coefficients and intercepts of all classes together. */
  public static final int PARAMETERS = 2_000_000;

  /** The most parameters whose whole Hessian is used. It is then 2 million numbers. */
  public static final int WIDEST_HESSIAN = 2_000;

  /** Internal: on a moving graph. A datagram names a set of them in one word, and y takes 1 KB. */
  public static final int MOVING_AGENTS = 64;

  private Limits() {}
}
