package frost.core.convergence;

import frost.core.algorithm.Algorithm;
import frost.core.internal.stage.Remarks;

/** Steers one epoch. It depends on round numbers and reported values alone, so runs repeat. */
public interface Pilot {
  /** A pilot that needs no exact sums, as it finds the optimum by the older solver. */
  static Pilot of(Algorithm algorithm, Plan plan) {
    return ReleasedPilots.of(algorithm, plan);
  }

  /** Takes every agent's observation, first of the start and then of each stage asked for. */
  Decision next(Summary observed, long roundsLeft);

  /** The estimated relative distance to the optimum; NaN while it is unknown. */
  double distance();

  /** Completed updates of the estimates. */
  long iterations();

  /** Internal: what the pilot has to say beside its decisions. */
  default Remarks remarks() {
    return new Remarks();
  }

  /**
   * Internal: takes the optimum that the agents found by themselves, in place of the stages of an
   * audit.
   *
   * @param error its distance from the true one
   * @param units for each parameter, the size below which its error is not taken relatively
   */
  default Decision audited(double[] optimum, double error, double[] units, long roundsLeft) {
    throw new IllegalStateException("no audit was asked for");
  }

  /** The current activity in a few words. */
  String activity();
}
