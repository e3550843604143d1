package frost.core.algorithm;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.mixing.FixedWeights;
import frost.core.internal.mixing.Mixer;
import frost.core.internal.stage.CostEvidence;
import frost.core.internal.working.CostChecks;
import frost.core.legacy.PilotedSolver;
import frost.core.objective.Objective;

/** One method at one agent, with the y recurrence that runs beside it at the end of its frames. */
final class MethodRun {
  private final Algorithm algorithm;
  private final Place place;
  private final Objective objective;
  private final Tuning tuning;
  private final Valuation valuation;
  private final CostChecks checks;
  private final Restrictions restrictions;
  private final double[] before;
  private final PilotedSolver.Mixing piloted;
  private Method method;
  private Mixer mixer;

  private double[] y = {};
  private double ownY;

  /** How many entries of y this stage's frames carry. */
  private int carriedY;

  private double[] mixed = {};
  private boolean opening = true;

  MethodRun(Algorithm algorithm, Place place, Objective objective, double[] start, Tuning tuning) {
    this.algorithm = algorithm;
    this.place = place;
    this.objective = objective;
    this.tuning = tuning;
    valuation = new Valuation(objective, start);
    checks = new CostChecks(objective);
    restrictions = tuning.means().restrictions(objective);
    before = start.clone();
    piloted = new PilotedSolver.Mixing(place);
    method = new Consensus(start);
    mixer = new FixedWeights(place.weights(), Integer.MAX_VALUE);
    if (algorithm.is(Algorithm.Trait.LEARNS_PERRON)) resetY();
  }

  void begin(Directive directive) {

    if (!restrictions.isEmpty() && piloted.isOfFirstRelease(directive))
      throw new BadInputException(
          "This cost has constraints, which the coordinator or another agent is too old for."
              + " Install the same Frost on all.");
    if (piloted.abandonLearning(directive)) {
      // Fixed weights have another y.
      method = new Consensus(method.estimate());
      resetY();
    }
    if (directive.freezeY()) y = new double[0];
    if (directive.action() == Directive.Action.ITERATE && method instanceof Consensus)
      method = start();
    if (piloted.assumesEqualWeights(directive)) ownY = 1.0 / place.agents();
    method.begin(directive);
    mixer = piloted.mixer(directive, method);
    carriedY = piloted.floods(directive) ? 0 : y.length;
    int length = method.frame().length + carriedY;
    if (mixed.length != length) mixed = new double[length];
  }

  private void resetY() {
    y = new double[place.agents()];
    y[place.id()] = 1;
    ownY = 1;
  }

  private Method start() {
    Objective cost = algorithm.is(Algorithm.Trait.SELF_TUNING) ? objective : checks.watched();
    Local local = new Local(cost, method.estimate(), tuning, () -> ownY);
    if (algorithm.needs() instanceof Algorithm.ColumnStochastic column) {
      return column.start().apply(local, requireNonNull(place.outDegree()));
    }
    if (algorithm.needs() instanceof Algorithm.DoublyStochastic doubly)
      return doubly.start().apply(local);
    return ((Algorithm.RowStochastic) algorithm.needs()).start().apply(local);
  }

  int frameLength() {
    return mixed.length;
  }

  void writeFrame(double[] out) {
    System.arraycopy(method.frame(), 0, out, 0, mixed.length - carriedY);
    System.arraycopy(y, 0, out, mixed.length - carriedY, carriedY);
  }

  void mix(double[][] frames) {
    mixer.round(frames, mixed);
    if (carriedY > 0) {
      System.arraycopy(mixed, mixed.length - carriedY, y, 0, carriedY);
      ownY = y[place.id()];
    }
    System.arraycopy(method.estimate(), 0, before, 0, before.length);
    method.absorb(mixed);
  }

  double[] estimate() {
    return method.estimate().clone();
  }

  Observation observe() {
    Finding finding = method.end().orElse(Finding.NONE);
    double[] x = estimate();
    double loss = method.loss().orElseGet(() -> valuation.at(x, checks.isNoisy()));
    checks.observe(x, loss);
    CostEvidence evidence = finding.evidence();
    if (opening && algorithm.is(Algorithm.Trait.SELF_TUNING) && method instanceof Consensus)
      evidence = CostEvidence.of(false, piloted.opening(objective, tuning.means()));
    opening = false;
    return new Observation(
        x,
        loss + restrictions.kinks().penalty(x) / place.agents(),
        Vectors.distance(x, before),
        y.clone(),
        ownY,
        finding.with(
            new CostEvidence(
                checks.isUndefined() || evidence.undefined(),
                checks.isMismatched(),
                checks.isNoisy(),
                evidence.reading())));
  }
}
