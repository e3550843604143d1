package frost.core.legacy.method;

import frost.core.Vectors;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.step.Path;
import frost.core.internal.working.Excess;
import frost.core.internal.working.WorkingCost;
import frost.core.legacy.stage.Reading;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A step from the mixed estimate, tried at one length after another. */
final class LineTrial {
  private final WorkingCost cost;
  private final double[] base;
  private final Path path;
  private Likelihood.@Nullable Evaluation atBase;
  private double share = 1;
  private Path.Stop stop;
  private Likelihood.Evaluation atPoint;

  /**
   * Tries the whole step.
   *
   * @param atBase null if that is still to be evaluated
   */
  LineTrial(WorkingCost cost, double[] base, Likelihood.@Nullable Evaluation atBase, Path path) {
    this.cost = cost;
    this.base = base;
    this.atBase = atBase;
    this.path = path;
    stop = path.at(share);
    atPoint = visit(stop.point());
  }

  /** No step at all. */
  static LineTrial at(WorkingCost cost, double[] point) {
    return new LineTrial(cost, point, null, share -> new Path.Stop(point, 0));
  }

  void shorten(double factor) {
    share *= factor;
    stop = path.at(share);
    atPoint = visit(stop.point());
  }

  double[] base() {
    return base;
  }

  double[] point() {
    return stop.point();
  }

  double gain() {
    return stop.gain();
  }

  /** From the base to the point. */
  double[] move() {
    double[] move = point().clone();
    Vectors.addScaled(move, -1, base);
    return move;
  }

  Likelihood.Evaluation atPoint() {
    return atPoint;
  }

  /** Whether the cost is undefined where the step starts, which no shortening can mend. */
  boolean startsUndefined() {
    return !cost.isDefined(atBase());
  }

  Reading.Trial reading(Reading.Closeness closeness, Reading.Curving curving) {
    double[] move = move();
    return new Reading.Trial(
        gain(),
        cost.isDefined(atPoint) ? cost.excess(base, move, atBase(), atPoint) : Double.NaN,
        Excess.secant(move, atBase().gradient(), atPoint.gradient()),
        closeness,
        curving);
  }

  private Likelihood.Evaluation atBase() {
    if (atBase == null) atBase = cost.evaluate(base);
    return atBase;
  }

  private Likelihood.Evaluation visit(double[] point) {
    return Arrays.equals(point, base) ? atBase() : cost.evaluate(point);
  }
}
