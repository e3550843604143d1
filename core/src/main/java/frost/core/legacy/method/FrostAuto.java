package frost.core.legacy.method;

import static java.util.Objects.requireNonNull;

import frost.core.Vectors;
import frost.core.algorithm.Directive;
import frost.core.algorithm.Finding;
import frost.core.algorithm.Local;
import frost.core.algorithm.Method;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.Margins;
import frost.core.internal.cost.Multiplications;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.ClassBalance;
import frost.core.internal.curvature.Whitening;
import frost.core.internal.stage.CostEvidence;
import frost.core.internal.stage.MethodOptions;
import frost.core.internal.working.ModelCost;
import frost.core.internal.working.WorkingCost;
import frost.core.legacy.stage.Order;
import frost.core.legacy.stage.Order.Task;
import frost.core.legacy.stage.Reading;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * FROST on the matrix that one pass of mixing applies, with each step scaled by curvature. This
 * class carries out the pilot's orders; {@link Iteration} takes the steps.
 */
public final class FrostAuto implements Method {
  private final Local local;
  private final WorkingCost cost;
  private final ClassBalance balance;
  private final Restrictions restrictions;
  private @Nullable Iteration iteration;
  private @Nullable Whitening surveyed;
  private Directive stage = Directive.of(Directive.Action.HALVE);
  private Directive formed = stage;
  private double[] frame = {};
  private double[] estimate;
  private boolean undefined;

  public FrostAuto(Local local) {
    this.local = local;
    cost = WorkingCost.of(local.objective(), local.tuning().means().cores());
    restrictions = local.tuning().means().restrictions(local.objective());
    balance = new ClassBalance(cost.layout(), restrictions.kinks());
    estimate = balance.project(local.start());
  }

  /** What the pilot needs to know before it orders anything. */
  public static Reading.Opening opening(Objective objective, int heard, MethodOptions means) {
    Restrictions all = means.restrictions(objective);
    Reading.Restraint restraint =
        all.isEmpty()
            ? Reading.Restraint.NONE
            : all.map() != null
                ? Reading.Restraint.MAP
                : all.kinks().hasL1() ? Reading.Restraint.L1 : Reading.Restraint.LIMITS;
    if (objective instanceof DataCost data) {
      Multiplications effort = data.likelihood().effort();
      Reading.Kind kind =
          data.likelihood().isOfResidual() ? Reading.Kind.RESIDUAL : Reading.Kind.LIKELIHOOD;
      return new Reading.Opening(
          kind,
          data.layout().width(),
          data.layout().intercept(),
          heard,
          means.ownWeights(),
          effort.gradient(),
          effort.hessian(),
          restraint);
    }
    Reading.Kind kind = objective.isConvex() ? Reading.Kind.OWN_CONVEX : Reading.Kind.OWN;
    return new Reading.Opening(
        kind, objective.dimension(), false, heard, means.ownWeights(), 0, 0, restraint);
  }

  @Override
  public void begin(Directive directive) {
    stage = directive;
    Order order = Order.in(directive);
    if (iteration == null) {
      boolean released = order.task() == Task.RELEASED;
      iteration =
          new Iteration(
              cost,
              restrictions,
              estimate,
              released ? local.tuning().fullHessian() : order.style().wholeHessian(),
              released);
    }
    switch (task()) {
      case STEP, OPEN -> {
        formed = directive;
        frame = iteration.frame(directive, local.ownY());
        undefined |= !Vectors.isFinite(frame);
      }
      case SHORTEN ->
          iteration.trial().shorten(order.task() == Task.RELEASED ? 0.5 : order.amount());
      case ESCAPE -> iteration.escape();
      case KICK -> iteration.kick((long) order.amount());
      case GRAM, FIRM_GRAM -> {
        double[] gram = model().gram(iteration.trial().point(), task() == Task.FIRM_GRAM);
        frame = Arrays.stream(gram).map(entry -> entry / local.ownY()).toArray();
      }
      case REBASE ->
          frame =
              (surveyed != null ? surveyed : iteration.checks().whitening())
                  .basis(estimate)
                  .toFrame();
      case CENTRE -> frame = iteration.checks().centring(estimate).toFrame();
      default -> {}
    }
  }

  @Override
  public double[] frame() {
    return frame;
  }

  @Override
  public void absorb(double[] mixed) {
    System.arraycopy(mixed, 0, frame, 0, frame.length);
  }

  @Override
  public Optional<Finding> end() {
    Iteration steps = requireNonNull(iteration);
    if (task() == Task.OPEN || task() == Task.MIX_ON || !Vectors.isFinite(frame))
      return Optional.of(
          new Finding(0, 0, 0, 1, List.of(), List.of(), CostEvidence.of(undefined, null)));
    Reading reading = conclude(steps);
    estimate =
        task() == Task.ADOPT
            ? Order.in(stage).directions().get(0)
            : balance.project(cost.toRaw(steps.trial().point()).clone());
    boolean inferred =
        Order.in(stage).task() == Task.RELEASED && stage.action() == Directive.Action.INFER;
    return Optional.of(steps.finding(CostEvidence.of(undefined, reading), inferred));
  }

  private @Nullable Reading conclude(Iteration steps) {
    switch (task()) {
      case STEP, CLOSE -> {
        surveyed = null;
        if (formed.curvature()) steps.adoptCurvature(frame, formed);
        if (formed.action() == Directive.Action.ITERATE) steps.step(frame);
      }
      case REBASE, CENTRE -> {
        model().rebase(Basis.of(cost.layout(), frame));
        double[] point = new double[estimate.length];
        Arrays.setAll(
            point, j -> task() == Task.CENTRE && !cost.layout().isIntercept(j) ? estimate[j] : 0);
        steps.restartAt(point);
      }
      default -> {}
    }
    if (Order.in(stage).task() == Task.RELEASED) return null;
    return switch (task()) {
      case STEP, CLOSE, SHORTEN, ESCAPE, KICK -> {
        undefined |= steps.trial().startsUndefined();
        yield steps.reading();
      }
      case VERIFY -> steps.verify(Order.in(stage));
      case HEADING -> steps.heading();
      case PROBE -> probe(Order.in(stage).directions());
      case GRAM, FIRM_GRAM -> rank();
      default -> null;
    };
  }

  private Reading.Rank rank() {
    int products = Triangles.size(cost.layout().width());
    surveyed = new Whitening(cost.layout(), Arrays.copyOf(frame, products), model().basis());
    Whitening.Rank rank = surveyed.rank(Arrays.copyOfRange(frame, products, frame.length));
    return new Reading.Rank(rank.inflation(), rank.dependent(), rank.flats());
  }

  @Override
  public double[] estimate() {
    return estimate;
  }

  @Override
  public OptionalDouble loss() {
    if (iteration == null) return OptionalDouble.empty();
    double value = iteration.trial().atPoint().value();
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** A directive of 0.1.0 halves the step, or mixes a frame. */
  private Task task() {
    if (Order.in(stage).task() != Task.RELEASED) return Order.in(stage).task();
    return stage.action() == Directive.Action.HALVE ? Task.SHORTEN : Task.STEP;
  }

  private ModelCost model() {
    return (ModelCost) cost;
  }

  /** How the raw rows take each direction. One that a bound ends gains nothing. */
  private Reading.Probes probe(List<double[]> directions) {
    Margins[] margins = new Margins[directions.size()];
    Arrays.setAll(
        margins,
        k ->
            restrictions.kinks().allowsForEver(directions.get(k))
                ? model().raw().likelihood().margins(estimate, directions.get(k))
                : Margins.NONE);
    return new Reading.Probes(
        Arrays.stream(margins).mapToDouble(Margins::resistance).toArray(),
        Arrays.stream(margins).mapToDouble(Margins::relativeResistance).toArray(),
        Arrays.stream(margins).mapToDouble(Margins::gain).toArray());
  }
}
