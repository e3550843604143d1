package frost.core.legacy.pilot;

import frost.core.legacy.stage.Reading;
import java.util.List;

/** What the stages of frost-auto cost, counted in multiplications and never by the clock. */
public final class StageCosts {
  /** A round's latency. These are 10 ms, between a LAN's and that between cities. */
  private static final double ROUND = 1e7;

  /** Sealing and sending one number, and taking it from each neighbour. */
  private static final double NUMBER = 100;

  /** The iterations that raw data sets take as a rule. */
  static final double NEWTON_ITERATIONS = 12;

  static final double LBFGS_ITERATIONS = 500;

  private final double p;
  private final double gradient;
  private final double hessian;

  /** The slowest agent sets the pace. */
  public StageCosts(List<Reading.Opening> openings, int dimension) {
    p = dimension;
    double known = openings.stream().mapToDouble(Reading.Opening::gradientEffort).max().orElse(0);
    // A gradient of the user's own is taken to cost a round, and differences need three for each
    // parameter.
    gradient = known > 0 ? known : ROUND;
    hessian =
        known > 0
            ? openings.stream().mapToDouble(Reading.Opening::hessianEffort).max().orElseThrow()
            : 3 * p * ROUND;
  }

  public boolean favoursHessian(long passRounds) {
    // L-BFGS needs two passes for an iteration.
    return NEWTON_ITERATIONS * (plainIteration(passRounds) + curvature(passRounds))
        <= LBFGS_ITERATIONS * plainIteration(2 * passRounds);
  }

  /** Whether a new Hessian costs less than the iteration that it may save. */
  public boolean isHessianCheap(long passRounds) {
    return curvature(passRounds) <= plainIteration(passRounds);
  }

  /** Two gradients, the rounds, and the trip to the coordinator. */
  private double plainIteration(long rounds) {
    return 2 * gradient + (double) rounds * NUMBER * 2 * p + (double) (rounds + 1) * ROUND;
  }

  /** Measuring, mixing, factoring and inverting. */
  private double curvature(long rounds) {
    return hessian + (double) rounds * NUMBER * p * p / 2 + p * p * p / 3;
  }
}
