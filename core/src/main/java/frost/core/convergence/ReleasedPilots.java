package frost.core.convergence;

import frost.core.algorithm.Algorithm;
import frost.core.legacy.PilotedSolver;

/** Keeps {@link Pilot#of} working: its callers have no exact sums to audit a method with. */
final class ReleasedPilots {
  private ReleasedPilots() {}

  static Pilot of(Algorithm algorithm, Plan plan) {
    return PilotedSolver.pilot(algorithm, plan);
  }
}
