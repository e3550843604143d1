package frost.coordinator;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.graph.Link;
import frost.proto.internal.Capabilities;
import java.util.Set;

/** Whether a job's graph stands still or moves, and what follows from that before any epoch. */
enum GraphKind {
  STEADY(Limits.WIDEST_HESSIAN, false) {
    @Override
    GraphWatch watch(Epoch epoch, Set<Link> knownDead) {
      return new SteadyWatch(epoch, knownDead);
    }
  },

  /** Each agent keeps a frame for every agent, which bounds both the agents and the frames. */
  MOVING(350, true) {
    /** The numbers in a frame: 1 MB, which holds the widest Hessian and its gradient. */
    private static final int FRAME = 65_536;

    private static final String OTHERWISE = "choose a --topology that stands still, such as heard.";

    @Override
    GraphWatch watch(Epoch epoch, Set<Link> knownDead) {
      return new MovingWatch(epoch);
    }

    @Override
    void require(CommonCapabilities capabilities) {
      capabilities.require(Capabilities.MOVING, "--topology moving");
    }

    @Override
    void check(int agents, RunKind kind) {
      if (agents > Limits.MOVING_AGENTS)
        throw new BadInputException(
            "--topology moving allows "
                + Limits.MOVING_AGENTS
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

    @Override
    void checkFrame(int parameters, boolean wholeHessian) {
      if (parameters > (wholeHessian ? widestHessian : FRAME))
        throw new BadInputException(
            "--topology moving allows frames of "
                + FRAME
                + " numbers"
                + (wholeHessian
                    ? ", which hold the whole Hessian of " + widestHessian + " parameters"
                    : "")
                + ", and this job has "
                + parameters
                + " parameters. "
                + (wholeHessian
                    ? "Give --curvature lbfgs, with --l2 above 0 for a model, or "
                    : "Use fewer, or ")
                + OTHERWISE);
    }
  };

  /** The most parameters whose whole Hessian can be summed. */
  final int widestHessian;

  /** Whether an agent takes part without a connection, for as long as its terms arrive. */
  final boolean letsAgentsRoam;

  GraphKind(int widestHessian, boolean letsAgentsRoam) {
    this.widestHessian = widestHessian;
    this.letsAgentsRoam = letsAgentsRoam;
  }

  abstract GraphWatch watch(Epoch epoch, Set<Link> knownDead);

  void require(CommonCapabilities capabilities) {}

  /** Refuses what such a graph cannot carry. */
  void check(int agents, RunKind kind) {}

  void checkFrame(int parameters, boolean wholeHessian) {}
}
