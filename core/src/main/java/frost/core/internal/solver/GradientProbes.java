package frost.core.internal.solver;

import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.constraint.Restrictions;
import frost.core.internal.curvature.Lbfgs;
import frost.core.internal.step.Path;
import frost.core.internal.working.ParameterSizes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Looks at a cost of the user's own around an estimate. Lengths are shares of the parameters'
 * sizes.
 */
final class GradientProbes {
  /** The gradients taken along a line, which give five fourth differences. */
  private static final int SAMPLES = 9;

  /** Noise rarely puts a step more than this many standard deviations out. */
  private static final double DEVIATIONS = 5;

  /** The least share of a promised fall, or of a push, that is taken for more than noise. */
  private static final double FAIR_SHARE = 0.1;

  /** A push must span many of a parameter's last digits. */
  private static final double SHORTEST = SAMPLES * SAMPLES * Kinks.ROUNDING;

  /**
   * How fine a gradient is.
   *
   * @param scatter the length of a step that its noise or coarseness alone can cause
   * @param repeats whether it was the same twice at one point
   */
  record Grain(double scatter, boolean repeats) {}

  private final PooledCost cost;
  private final Stepper stepper;
  private final ParameterSizes sizes;

  GradientProbes(PooledCost cost, Stepper stepper, ParameterSizes sizes) {
    this.cost = cost;
    this.stepper = stepper;
    this.sizes = sizes;
  }

  /** Takes the parameters' sizes from the point that was last pooled. */
  void resize(double[] x, double inflation) {
    double pull = cost.scaledSum().pull();
    double[] diagonal = stepper.scaling().diagonal();
    sizes.update(
        x,
        diagonal,
        Arrays.stream(diagonal).map(entry -> pull * Math.sqrt(Math.abs(entry))).toArray(),
        inflation);
  }

  /** The step's end with every parameter pushed onwards, and with every one pushed backwards. */
  List<double[]> eitherSide(ProposedStep step, double distance) {
    double reach = Math.max(distance, SHORTEST);
    double[] end = step.whole().point();
    return List.of(pushed(end, step.move(), reach), pushed(end, step.move(), -reach));
  }

  /**
   * By the method of Moré and Wild: along a line that is far shorter than a step of the given
   * length, the fourth differences of a smooth gradient vanish, and those of noise have 70 times
   * its variance. The line grows until it is longer than the treads of a coarse gradient.
   */
  Grain grain(ProposedStep step, double length) {
    double[] x = step.from().x();
    for (double reach = Math.max(length / SAMPLES, SHORTEST); ; reach *= SAMPLES) {
      double[] line = free(step, Vectors.difference(pushed(x, step.move(), reach), x));
      List<double[]> points = new ArrayList<>(List.of(x));
      for (int k = 0; k < SAMPLES; k++) {
        points.add(x.clone());
        Vectors.addScaled(points.get(k + 1), k / (SAMPLES - 1.0), line);
      }
      List<double[]> gradients = cost.gradients(points);
      List<double[]> differences = differences(gradients.subList(1, points.size()));
      if (reach < FAIR_SHARE / SAMPLES && isMostlyLevel(differences, line)) continue;
      double variance =
          differences(differences(differences(differences))).stream()
              .mapToDouble(difference -> sizes.share(x, free(step, solve(x, difference))))
              .map(size -> size * size / 70)
              .average()
              .orElseThrow();
      return new Grain(
          Double.isNaN(variance) ? 0 : DEVIATIONS * Math.sqrt(variance),
          Arrays.equals(gradients.get(0), gradients.get(1)));
    }
  }

  /**
   * Pushes every parameter from the step's end, onwards and backwards, and expects the curvature to
   * lead each back. Beyond an inflection or a steep wall it does not. Returns nothing if it does,
   * and otherwise the point to go on from. The step's path is of no use afterwards.
   */
  Optional<Point> wayOut(ProposedStep step, double distance) {
    double reach = Math.max(distance, SHORTEST);
    double[] end = step.whole().point();
    List<double[]> points = eitherSide(step, reach);
    List<double[]> gradients = cost.gradients(points);
    for (int side = 0; side < 2; side++) {
      if (!Vectors.isFinite(gradients.get(side))) continue;
      double[] push = Vectors.difference(points.get(side), end);
      double[] left =
          Vectors.difference(
              stepper.rule().from(points.get(side), gradients.get(side)).at(1).point(), end);
      double[] onwards = end.clone();
      for (int j = 0; j < end.length; j++) {
        // An equality can leave a parameter next to no push, and so no share of it to judge by.
        double least = FAIR_SHARE * reach * sizes.size(j, end[j]);
        if (!(left[j] * Math.signum(push[j]) < Math.max(Math.abs(push[j]), least)))
          onwards[j] = points.get(side)[j];
      }
      if (Arrays.equals(onwards, end)) continue;
      Point next =
          cost.at(
                  stepper.restrictions().nearest(onwards).orElse(end),
                  step.from(),
                  Double.POSITIVE_INFINITY,
                  0)
              .point();
      return Optional.of(next == null ? step.from() : next);
    }
    return Optional.empty();
  }

  /** A step of length 1 along negative curvature, which promises a fall of 1/2. */
  Path escape(Point from, double[] downhill) {
    double[] x = from.x();
    double length = stepper.scaling().length(downhill);
    DoubleFunction<double[]> along =
        share ->
            stepper
                .rule()
                .moved(
                    x,
                    Arrays.stream(downhill)
                        .map(entry -> length > 0 ? share * entry / length : 0)
                        .toArray());
    // The gradient tells which way to go, unless a bound bars that one.
    int falling = Vectors.dot(from.gradient(), downhill) > 0 ? -1 : 1;
    int way =
        Vectors.distance(along.apply(-falling), x) > 2 * Vectors.distance(along.apply(falling), x)
            ? -falling
            : falling;
    return share -> new Path.Stop(along.apply(way * share), -FAIR_SHARE * share * share / 2);
  }

  /**
   * A seeded step that keeps each parameter's heading, and only has to stay where the cost is
   * defined.
   */
  Path kick(double[] x, double[] heading, double reach, long seed) {
    Restrictions restrictions = stepper.restrictions();
    double[] kick = new SplittableRandom(seed).doubles(x.length, -reach, reach).toArray();
    Arrays.setAll(
        kick,
        j -> (heading[j] == 0 ? kick[j] : Math.copySign(kick[j], heading[j])) * sizes.scale(j));
    // A parameter on a bound can only be kicked one way.
    Arrays.setAll(kick, j -> restrictions.kinks().bars(j, x[j], kick[j]) ? -kick[j] : kick[j]);
    Path straight = Path.straight(x, kick, share -> 0);
    return share ->
        new Path.Stop(
            stepper.agreed(restrictions.nearest(straight.at(-share).point()).orElse(x)),
            Double.POSITIVE_INFINITY);
  }

  /** Clears the entries of the parameters that the constraints hold in place. */
  private double[] free(ProposedStep step, double[] move) {
    Kinks kinks = stepper.restrictions().kinks();
    double[] x = step.from().x();
    Arrays.setAll(
        move,
        j ->
            kinks.binds(j) && kinks.isKink(j, x[j]) && step.whole().point()[j] == x[j]
                ? 0
                : move[j]);
    return move;
  }

  private double[] pushed(double[] x, double[] heading, double reach) {
    double[] push = new double[x.length];
    Arrays.setAll(push, j -> (heading[j] < 0 ? -reach : reach) * sizes.size(j, x[j]));
    Vectors.addScaled(push, 1, x);
    Restrictions restrictions = stepper.restrictions();
    return restrictions.map() == null ? restrictions.nearest(push).orElse(x) : push;
  }

  private boolean isMostlyLevel(List<double[]> differences, double[] line) {
    double[] diagonal = stepper.scaling().diagonal();
    int balance = 0;
    for (double[] difference : differences) {
      for (int j = 0; j < line.length; j++) {
        if (line[j] != 0 && diagonal[j] != 0) balance += difference[j] == 0 ? 1 : -1;
      }
    }
    return balance > 0;
  }

  private double[] solve(double[] x, double[] gradient) {
    return stepper.scaling() instanceof Lbfgs lbfgs
        ? lbfgs.direction(x, gradient, new BitSet())
        : stepper.scaling().direction(x, gradient);
  }

  private static List<double[]> differences(List<double[]> values) {
    return IntStream.range(1, values.size())
        .mapToObj(k -> Vectors.difference(values.get(k), values.get(k - 1)))
        .toList();
  }
}
