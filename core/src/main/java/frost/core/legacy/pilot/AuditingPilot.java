package frost.core.legacy.pilot;

import frost.core.algorithm.Algorithm;
import frost.core.convergence.Decision;
import frost.core.convergence.Pilot;
import frost.core.convergence.Plan;
import frost.core.convergence.Summary;
import frost.core.internal.stage.Remarks;
import frost.core.internal.stage.StepPilot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steers a method with a step, and audits it by a side run of the piloted solver. */
public final class AuditingPilot implements Pilot {
  private final StepPilot steps;
  private final Plan auditPlan;
  private @Nullable AutoPilot audit;
  private List<Double> variances = List.of();

  public AuditingPilot(Algorithm algorithm, Plan plan) {
    steps = new StepPilot(algorithm, plan);
    auditPlan = plan.forAudit();
  }

  @Override
  public Decision next(Summary observed, long roundsLeft) {
    Decision decision =
        audit == null ? steps.next(observed, roundsLeft) : audit(audit, observed, roundsLeft);
    if (audit == null && decision instanceof Decision.Stage stage && stage.directive().audit())
      audit = new AutoPilot(auditPlan, remarks());
    return decision instanceof Decision.Converged ? new Decision.Converged(variances) : decision;
  }

  private Decision audit(AutoPilot pilot, Summary observed, long roundsLeft) {
    Decision decision = pilot.next(observed, roundsLeft);
    if (decision instanceof Decision.Stage stage)
      return new Decision.Stage(stage.directive().inAudit(), stage.rounds());
    audit = null;
    remarks().distanceHolds = false;
    if (!(decision instanceof Decision.Converged converged)) return decision;
    variances = converged.variances();
    remarks().optimalLoss = observed.loss();
    return audited(observed.mean(), pilot.distance(), remarks().units, roundsLeft);
  }

  @Override
  public Decision audited(double[] optimum, double error, double[] units, long roundsLeft) {
    return steps.audited(optimum, error, units, roundsLeft);
  }

  @Override
  public double distance() {
    return steps.distance();
  }

  @Override
  public long iterations() {
    return steps.iterations();
  }

  @Override
  public Remarks remarks() {
    return steps.remarks();
  }

  @Override
  public String activity() {
    return audit != null ? "checking the answer" : steps.activity();
  }
}
