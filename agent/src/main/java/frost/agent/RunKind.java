package frost.agent;

import frost.agent.internal.tick.Stages;
import frost.agent.legacy.PilotedStages;
import frost.core.algorithm.Algorithm;
import frost.proto.v1.Start;

/** How an epoch computes. It is chosen once, from the order to start. */
sealed interface RunKind {
  static RunKind of(Start start, Algorithm algorithm) {
    if (!start.hasPass()) return new Piloted();
    return algorithm.is(Algorithm.Trait.SELF_TUNING) ? new Summed() : new Ticked();
  }

  void begin(EpochSession epoch, Start start);

  /** The default method: the agents carry out a task on exact sums. */
  record Summed() implements RunKind {
    @Override
    public void begin(EpochSession epoch, Start start) {
      epoch.beginSums(start);
    }
  }

  /** The paper's methods and users' own, in the rounds that the coordinator grants. */
  record Ticked() implements RunKind {
    @Override
    public void begin(EpochSession epoch, Start start) {
      epoch.beginTicks(start, new Stages());
    }
  }

  /** The older solver, as the method or as the audit of one. */
  record Piloted() implements RunKind {
    @Override
    public void begin(EpochSession epoch, Start start) {
      epoch.beginTicks(start, new PilotedStages());
    }
  }
}
