package frost.core.legacy.method;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.Limits;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.Observation;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.stage.Consensus;
import frost.core.internal.stage.CostEvidence;
import frost.core.internal.stage.FixedWeights;
import frost.core.internal.stage.MethodRun;
import frost.core.internal.stage.Observer;
import frost.core.internal.stage.PerronWeights;
import frost.core.internal.stage.PilotedPayload;
import frost.core.internal.stage.StagedMethod;
import frost.core.legacy.stage.Order;
import frost.core.objective.Objective;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stages of the piloted solver at one agent, mixed by fixed or by learned weights. */
public final class PilotedEngine implements StagedMethod {
  private final Algorithm algorithm;
  private final Place place;
  private final Objective objective;
  private final Tuning tuning;
  private final Restrictions restrictions;
  private final Observer observer;
  private PerronWeights y;
  private Method method;
  private @Nullable Mixer mixer;
  private @Nullable LearnedMixing learned;
  private int carriedY;
  private double[] mixed = {};
  private boolean opening = true;

  public PilotedEngine(
      Algorithm algorithm, Place place, Objective objective, double[] guess, Tuning tuning) {
    this.algorithm = algorithm;
    this.place = place;
    this.objective = objective;
    this.tuning = tuning;
    restrictions = tuning.means().restrictions(objective);
    method = new Consensus(restrictions.start(guess));
    observer = new Observer(objective, method.estimate());
    y = new PerronWeights(algorithm, place);
  }

  @Override
  public void begin(Directive directive) {
    Order order = Order.in(directive);
    if (!restrictions.isEmpty() && order.task() == Order.Task.RELEASED)
      throw new BadInputException(
          "This cost has constraints, which the coordinator or another agent is too old for."
              + " Install the same Frost on all.");
    if (learned != null && order.style().window() == 0) {
      // Learning has stalled, and fixed weights have another y.
      learned = null;
      method = new Consensus(method.estimate());
      y = new PerronWeights(algorithm, place);
    }
    if (directive.freezeY()) y.freeze();
    if (directive.action() == Directive.Action.ITERATE && method instanceof Consensus)
      method =
          MethodRun.start(algorithm, place, new Local(place, objective, estimate(), tuning, y));
    // Learned mixing aims at equal weights, so its first pass can already carry gradients.
    if (order.task() == Order.Task.OPEN) y.assume(1.0 / place.agents());
    method.begin(directive);
    // These stages spread the first agent's frame, and so carry no y.
    boolean floods = order.task() == Order.Task.REBASE || order.task() == Order.Task.CENTRE;
    if (floods && place.id() != 0) Arrays.fill(method.frame(), Double.NEGATIVE_INFINITY);
    mixer = floods ? new Flood() : mixer(order.style());
    carriedY = floods ? 0 : y.entries().length;
    mixed = new double[method.frame().length + carriedY];
  }

  private Mixer mixer(Order.Style style) {
    if (style.window() == 0)
      return (frames, next) -> FixedWeights.mix(place.weights(), frames, method.summedFrom(), next);
    if (learned == null) learned = new LearnedMixing(place.agents(), place.id(), style.window());
    if (!style.learning()) learned.finishLearning();
    return learned;
  }

  @Override
  public int frameLength() {
    return mixed.length;
  }

  @Override
  public int longestFrame() {
    int p = objective.dimension();
    // The pilot may choose the whole Hessian, and add the middle of the sandwich to it.
    boolean whole = tuning.fullHessian() || p <= Limits.WIDEST_HESSIAN;
    return place.agents() + 4 * p + 2 + (whole ? p * (p + 1) : 0);
  }

  @Override
  public void writeFrame(double[] out) {
    System.arraycopy(method.frame(), 0, out, 0, mixed.length - carriedY);
    System.arraycopy(y.entries(), 0, out, mixed.length - carriedY, carriedY);
  }

  @Override
  public void mix(double[][] frames) {
    requireNonNull(mixer).round(frames, mixed);
    if (carriedY > 0) y.absorb(mixed);
    observer.noteEstimate(method);
    method.absorb(mixed);
  }

  @Override
  public double[] estimate() {
    return method.estimate().clone();
  }

  @Override
  public Observation observe() {
    Observation seen = observer.observe(method, y);
    CostEvidence cost = seen.finding().evidence();
    PilotedPayload reading =
        opening && method instanceof Consensus
            ? FrostAuto.opening(objective, place.weights().length, tuning.means())
            : cost.reading();
    opening = false;
    return new Observation(
        seen.estimate(),
        seen.loss() + restrictions.kinks().penalty(seen.estimate()) / place.agents(),
        seen.move(),
        seen.y(),
        seen.ownY(),
        seen.finding()
            .with(new CostEvidence(cost.undefined(), cost.mismatch(), cost.noisy(), reading)));
  }
}
