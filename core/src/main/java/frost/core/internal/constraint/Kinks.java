package frost.core.internal.constraint;

import frost.core.internal.cost.Magnitudes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds and L1 terms. Both give a parameter a piecewise linear cost. A <em>kink</em> is where its
 * slope jumps: a bound, or zero under an L1 term. Between two kinks lies a <em>piece</em>.
 */
public final class Kinks {
  /** Sums of doubles are good to about this share of their terms. */
  public static final double ROUNDING = 1e-14;

  /** For any number of parameters. */
  public static final Kinks NONE = new Kinks(new double[0], new double[0], new double[0]);

  private final double[] lower;
  private final double[] upper;
  private final double[] l1;

  Kinks(double[] lower, double[] upper, double[] l1) {
    this.lower = lower;
    this.upper = upper;
    this.l1 = l1;
  }

  /** Lower bounds alone. */
  public static Kinks floors(double[] lower) {
    double[] upper = new double[lower.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return new Kinks(lower, upper, new double[lower.length]);
  }

  /** Whether the parameter has any kink. */
  public boolean binds(int j) {
    return j < l1.length && (l1[j] > 0 || Double.isFinite(lower[j]) || Double.isFinite(upper[j]));
  }

  public boolean hasL1() {
    return Arrays.stream(l1).anyMatch(weight -> weight > 0);
  }

  public boolean isKink(int j, double value) {
    return value == lower[j] || value == upper[j] || (value == 0 && l1[j] > 0);
  }

  /** The L1 term's slope on the piece that holds the value. */
  public double slope(int j, double value) {
    return l1[j] * Math.signum(value);
  }

  /** The point nearest to {@code value} on the piece that has {@code inside} in its interior. */
  public double onPiece(int j, double inside, double value) {
    double clamped = clamp(j, value);
    return l1[j] > 0 && Math.signum(clamped) != Math.signum(inside) ? 0 : clamped;
  }

  /** The u that minimises the parameter's cost plus (u - value)^2 / (2 step). */
  public double prox(int j, double value, double step) {
    double shrunk = Math.abs(value) - step * l1[j];
    return clamp(j, shrunk <= 0 ? 0 : Math.copySign(shrunk, value));
  }

  /** How much the smooth cost's gradient must change before the parameter leaves its kink. */
  public double margin(int j, double kink, double gradient) {
    double up =
        kink == upper[j] ? Double.POSITIVE_INFINITY : gradient + (kink >= 0 ? l1[j] : -l1[j]);
    double down =
        kink == lower[j] ? Double.POSITIVE_INFINITY : -gradient + (kink <= 0 ? l1[j] : -l1[j]);
    return Math.min(up, down);
  }

  /** The slope nearest to zero that the smooth cost and the parameter's own have together. */
  public double leastSubgradient(int j, double value, double gradient) {
    if (!isKink(j, value)) return gradient + slope(j, value);
    double margin = margin(j, value, gradient);
    boolean rises = value != upper[j] && gradient + (value >= 0 ? l1[j] : -l1[j]) < 0;
    return margin >= 0 ? 0 : rises ? margin : -margin;
  }

  /**
   * What stands in for the gradient: the move to the parameter's own best value, times its
   * curvature. It is zero just where the optimality condition holds.
   */
  public double residual(int j, double value, double gradient, double curvature) {
    if (!binds(j)) return gradient;
    double best = prox(j, value - gradient / curvature, 1 / curvature);
    return isKink(j, best) ? curvature * (value - best) : gradient + slope(j, best);
  }

  /**
   * The largest share of its L1 weight by which a parameter's optimality condition fails. It is
   * about the relative duality gap.
   *
   * @param noise as {@link #noise} gives it, or 0 to count all of the gradient
   */
  public double violation(double[] x, double[] z, double[] diagonal, double noise) {
    double largest = 0;
    for (int j = 0; j < l1.length; j++) {
      if (l1[j] == 0) continue;
      double curvature = diagonal[j] > 0 ? diagonal[j] : 1;
      largest =
          Math.max(
              largest,
              (Math.abs(residual(j, x[j], z[j], curvature)) - noise * Math.sqrt(curvature))
                  / l1[j]);
    }
    return largest;
  }

  /** What rounding puts in an entry of the gradient, over the root of its curvature. */
  public static double noise(double[] x, double[] diagonal, double pull) {
    return ROUNDING * (size(x, diagonal) + pull);
  }

  /** The length of x in the norm of the Hessian's diagonal. */
  static double size(double[] x, double[] diagonal) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) sum += Math.abs(diagonal[j]) * x[j] * x[j];
    return Math.sqrt(sum);
  }

  /** The L1 term. */
  public double penalty(double[] x) {
    return Magnitudes.dot(l1, x, 0);
  }

  /** By how much the L1 term falls from one point to another. */
  public double fall(double[] from, double[] to) {
    double sum = 0;
    for (int j = 0; j < from.length; j++) sum += l1[j] * (Math.abs(from[j]) - Math.abs(to[j]));
    return sum;
  }

  /** Whether the value lies on a bound that such a move would cross. */
  public boolean bars(int j, double value, double move) {
    return binds(j) && value == (move > 0 ? upper[j] : lower[j]);
  }

  /** Whether no bound ends a move along the direction. */
  public boolean allowsForEver(double[] direction) {
    return IntStream.range(0, l1.length)
        .noneMatch(
            j -> direction[j] != 0 && Double.isFinite(direction[j] > 0 ? upper[j] : lower[j]));
  }

  /** The nearest point within the bounds. */
  public double[] clamped(double[] x) {
    double[] inside = x.clone();
    for (int j = 0; j < l1.length; j++) inside[j] = clamp(j, x[j]);
    return inside;
  }

  /** The bounds alone. */
  Kinks withoutL1() {
    return new Kinks(lower, upper, new double[l1.length]);
  }

  List<double[]> numbers() {
    return List.of(lower, upper, l1);
  }

  private double clamp(int j, double value) {
    // Adding zero makes a negative zero positive.
    return Math.max(lower[j], Math.min(upper[j], value)) + 0.0;
  }
}
