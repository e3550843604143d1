package frost.core.internal.stage;

import static java.util.Objects.requireNonNull;

import frost.core.BadInputException;
import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.algorithm.Observation;
import frost.core.algorithm.Place;
import frost.core.algorithm.Tuning;
import frost.core.objective.Objective;

/** The engine of the paper's methods: one method at one agent, with y beside it in the frames. */
public final class MethodRun implements StagedMethod {
  private final Algorithm algorithm;
  private final Place place;
  private final Tuning tuning;
  private final Observer observer;
  private final PerronWeights y;
  private Method method;
  private double[] mixed = {};

  public MethodRun(
      Algorithm algorithm, Place place, Objective objective, double[] start, Tuning tuning) {
    if (!tuning.means().restrictions(objective).isEmpty())
      throw new BadInputException(
          "The method "
              + algorithm.name()
              + " cannot keep to constraints or an L1 term. Use frost-auto.");
    this.algorithm = algorithm;
    this.place = place;
    this.tuning = tuning;
    observer = new Observer(objective, start);
    y = new PerronWeights(algorithm, place);
    method = new Consensus(start);
  }

  @Override
  public void begin(Directive directive) {
    if (directive.freezeY()) y.freeze();
    if (directive.action() == Directive.Action.ITERATE && method instanceof Consensus)
      method =
          start(algorithm, place, new Local(place, observer.watchedCost(), estimate(), tuning, y));
    method.begin(directive);
    int length = method.frame().length + y.entries().length;
    if (mixed.length != length) mixed = new double[length];
  }

  /** Only a column-stochastic method is told an out-degree. */
  public static Method start(Algorithm algorithm, Place place, Local local) {
    if (algorithm.needs() instanceof Algorithm.ColumnStochastic column)
      return column.start().apply(local, requireNonNull(place.outDegree()));
    if (algorithm.needs() instanceof Algorithm.DoublyStochastic doubly)
      return doubly.start().apply(local);
    return ((Algorithm.RowStochastic) algorithm.needs()).start().apply(local);
  }

  @Override
  public int frameLength() {
    return mixed.length;
  }

  /** y, four vectors of the estimate's length, and two numbers. */
  @Override
  public int longestFrame() {
    return place.agents() + 4 * method.estimate().length + 2;
  }

  @Override
  public void writeFrame(double[] out) {
    y.writeAfter(method.frame(), out, mixed.length);
  }

  @Override
  public void mix(double[][] frames) {
    FixedWeights.mix(place.weights(), frames, method.summedFrom(), mixed);
    y.absorb(mixed);
    observer.noteEstimate(method);
    for (int k = 0; k < place.senders().length; k++) method.hear(place.senders()[k], frames[k]);
    method.absorb(mixed);
  }

  @Override
  public double[] estimate() {
    return method.estimate().clone();
  }

  @Override
  public Observation observe() {
    return observer.observe(method, y);
  }
}
