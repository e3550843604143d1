package frost.core.convergence;

import frost.core.algorithm.Algorithm;
import frost.core.internal.stage.Remarks;

/** Steers one epoch. It depends on round numbers and reported values alone, so runs repeat. */
public sealed interface Pilot permits LegacyPilot, StepPilot {
  static Pilot of(Algorithm algorithm, Plan plan) {
    return algorithm.is(Algorithm.Trait.SELF_TUNING)
        ? new LegacyPilot(plan, new Remarks())
        : new StepPilot(algorithm, plan);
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

  /** The current activity in a few words. */
  String activity();
}
