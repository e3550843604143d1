package frost.core.convergence;

import frost.core.internal.stage.Remarks;
import frost.core.legacy.PilotedSolver;

/** The piloted solver as a {@link Pilot}. */
record LegacyPilot(PilotedSolver.Steering steering, Remarks remarks) implements Pilot {
  LegacyPilot(Plan plan, Remarks remarks) {
    this(new PilotedSolver.Steering(plan, remarks), remarks);
  }

  @Override
  public Decision next(Summary observed, long roundsLeft) {
    return steering.next(observed, roundsLeft);
  }

  @Override
  public double distance() {
    return steering.distance();
  }

  @Override
  public long iterations() {
    return steering.iterations();
  }

  @Override
  public String activity() {
    return steering.activity();
  }
}
