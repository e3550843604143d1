package frost.core.legacy;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.convergence.Pilot;
import frost.core.convergence.Plan;
import frost.core.internal.stage.Remarks;
import frost.core.internal.stage.StagedMethod;
import frost.core.legacy.method.FrostAuto;
import frost.core.legacy.method.PilotedEngine;
import frost.core.legacy.pilot.AuditingPilot;
import frost.core.legacy.pilot.AutoPilot;
import frost.core.objective.Objective;

/**
 * The one door to the piloted solver: frost-auto as releases 0.1.0 and 0.2.0 ran it, with a pilot
 * at the coordinator that plans each stage. It serves clusters with an older agent, chosen weights,
 * and released classes.
 */
public final class PilotedSolver {
  private PilotedSolver() {}

  public static Method method(Local local) {
    return new FrostAuto(local);
  }

  /** The agent's half. */
  public static StagedMethod run(
      Algorithm algorithm, Place place, Objective objective, double[] start, Tuning tuning) {
    return new PilotedEngine(algorithm, place, objective, start, tuning);
  }

  /** The coordinator's half, for frost-auto itself or for the method that it audits. */
  public static Pilot pilot(Algorithm algorithm, Plan plan) {
    return algorithm.is(Algorithm.Trait.SELF_TUNING)
        ? new AutoPilot(plan, new Remarks())
        : new AuditingPilot(algorithm, plan);
  }
}
