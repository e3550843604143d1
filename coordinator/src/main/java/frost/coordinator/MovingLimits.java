package frost.coordinator;

import frost.core.BadInputException;
import frost.core.Limits;

/**
 * What {@code --topology moving} can do. Each agent keeps a frame for every agent, and spends as
 * many multiplications on each number that it hears.
 */
final class MovingLimits {
  static final int AGENTS = Limits.MOVING_AGENTS;

  /** The numbers in a frame, 1 MB. */
  private static final int FRAME = 65_536;

  /** The most parameters whose Hessian and gradient fit that. */
  static final int WIDEST_HESSIAN = 350;

  private static final String OTHERWISE = "choose a --topology that stands still, such as heard.";

  private MovingLimits() {}

  static void check(int agents, RunKind kind) {
    if (agents > AGENTS)
      throw new BadInputException(
          "--topology moving allows "
              + AGENTS
              + " agents, and this job has "
              + agents
              + ". Use fewer, or "
              + OTHERWISE);
    if (!kind.sendsOnlySums())
      throw new BadInputException(
          "--topology moving runs only frost-auto on exact sums, since the other methods and"
              + " mixings need every neighbour's frame in every round. Leave out --algorithm,"
              + " --step, --mixing and --weights, at the agents too, or "
              + OTHERWISE);
  }

  static void checkFrame(int parameters, boolean wholeHessian) {
    if (parameters > (wholeHessian ? WIDEST_HESSIAN : FRAME))
      throw new BadInputException(
          "--topology moving allows frames of "
              + FRAME
              + " numbers"
              + (wholeHessian
                  ? ", which hold the whole Hessian of " + WIDEST_HESSIAN + " parameters"
                  : "")
              + ", and this job has "
              + parameters
              + " parameters. "
              + (wholeHessian
                  ? "Give --curvature lbfgs, with --l2 above 0 for a model, or "
                  : "Use fewer, or ")
              + OTHERWISE);
  }
}
