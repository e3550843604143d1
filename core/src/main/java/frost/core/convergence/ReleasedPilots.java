package frost.core.convergence;

import frost.core.algorithm.Algorithm;
import frost.core.legacy.PilotedSolver;

/** Keeps {@link Pilot#of} working, without a circle of imports through the older solver. */
final class ReleasedPilots {
  private ReleasedPilots() {}

  static Pilot of(Algorithm algorithm, Plan plan) {
    return PilotedSolver.pilot(algorithm, plan);
  }
}
