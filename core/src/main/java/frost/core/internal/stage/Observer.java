package frost.core.internal.stage;

import frost.core.Vectors;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Method;
import frost.core.algorithm.Observation;
import frost.core.internal.working.CostChecks;
import frost.core.objective.Objective;

/** Measures what an agent reports at the end of a stage. */
public final class Observer {
  private final Valuation valuation;
  private final CostChecks checks;
  private final double[] before;

  public Observer(Objective objective, double[] start) {
    valuation = new Valuation(objective, start);
    checks = new CostChecks(objective);
    before = start.clone();
  }

  /** The cost, with each of its gradients checked for NaN. */
  Objective watchedCost() {
    return checks.watched();
  }

  /** Call before the method absorbs a round. */
  public void noteEstimate(Method method) {
    System.arraycopy(method.estimate(), 0, before, 0, before.length);
  }

  /** Ends the method's stage. */
  public Observation observe(Method method, PerronWeights y) {
    Finding found = method.end().orElse(Finding.NONE);
    double[] x = method.estimate().clone();
    double loss = method.loss().orElseGet(() -> valuation.at(x, checks.isNoisy()));
    checks.observe(x, loss);
    CostEvidence evidence =
        new CostEvidence(
            checks.isUndefined() || found.evidence().undefined(),
            checks.isMismatched(),
            checks.isNoisy(),
            found.evidence().reading());
    return new Observation(
        x, loss, Vectors.distance(x, before), y.entries().clone(), y.own(), found.with(evidence));
  }
}
