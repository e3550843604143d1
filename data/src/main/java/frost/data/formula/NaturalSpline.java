package frost.data.formula;

import frost.data.NumberSyntax;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * R's ns() with given knots: cubic between the boundary knots, and straight beyond them. Each
 * feature is a combination of cubic B-splines whose second derivative is 0 at both boundaries.
 */
final class NaturalSpline {
  private static final int DEGREE = 3;

  /** More than any smooth curve needs; the work for each row grows with them. */
  private static final int MOST_KNOTS = 100;

  /** With each boundary four times. */
  private final double[] knots;

  /** The number of B-splines. */
  private final int count;

  /** The first B-spline that is used. Without an intercept, every feature is 0 at the left. */
  private final int first;

  NaturalSpline(Arguments ns) {
    if (ns.has("df") || !ns.has("knots") || !ns.has("Boundary.knots"))
      throw ns.mistake(
          "needs knots and Boundary.knots, and no df, since no site knows the quantiles of all"
              + " rows. Write ns(age, knots = c(40, 60), Boundary.knots = c(20, 90)).");
    double[] inner = ns.sorted("knots");
    double[] ends = ns.sorted("Boundary.knots");
    if (ends.length != 2 || !(ends[1] - ends[0] <= NumberSyntax.LARGEST))
      throw ns.mistake("takes two finite Boundary.knots.");
    if (inner[0] <= ends[0] || inner[inner.length - 1] >= ends[1] || inner.length > MOST_KNOTS)
      throw ns.mistake("takes up to " + MOST_KNOTS + " knots, all between the Boundary.knots.");
    first = ns.flag("intercept", false) ? 0 : 1;
    count = inner.length + DEGREE + 1;
    knots = new double[count + DEGREE + 1];
    Arrays.fill(knots, 0, DEGREE + 1, ends[0]);
    System.arraycopy(inner, 0, knots, DEGREE + 1, inner.length);
    Arrays.fill(knots, count, knots.length, ends[1]);
  }

  int features() {
    return count - first - 2;
  }

  /** The feature of that number, from 1. */
  DoubleUnaryOperator feature(int number) {
    double[] weights = weights(number);
    double left = knots[0];
    double right = knots[count];
    double leftSlope = DEGREE * (weights[1] - weights[0]) / (knots[DEGREE + 1] - left);
    double rightSlope =
        DEGREE * (weights[count - 1] - weights[count - 2]) / (right - knots[count - 1]);
    return x ->
        x < left
            ? weights[0] + leftSlope * (x - left)
            : x > right ? weights[count - 1] + rightSlope * (x - right) : inside(weights, x);
  }

  /**
   * The feature's weight on each B-spline: a column of Q, where QR holds the two second
   * derivatives. Reflections with R's signs give R's features, and so R's coefficients.
   */
  private double[] weights(int number) {
    double[] atLeft = bend(0, 1, 2, knots[4] - knots[0], knots[5] - knots[0]);
    double end = knots[count];
    double[] atRight =
        bend(count - 1, count - 2, count - 3, end - knots[count - 1], end - knots[count - 2]);
    makeMirror(atLeft, first);
    reflect(atRight, atLeft, first);
    makeMirror(atRight, first + 1);
    double[] weights = new double[count];
    weights[first + 1 + number] = 1;
    reflect(weights, atRight, first + 1);
    reflect(weights, atLeft, first);
    return weights;
  }

  /** The B-splines' second derivatives at a boundary, up to a positive factor. */
  private double[] bend(int outer, int middle, int inner, double nearKnot, double nextKnot) {
    double[] bend = new double[count];
    bend[outer] = 1;
    bend[middle] = -1 - nearKnot / nextKnot;
    bend[inner] = nearKnot / nextKnot;
    return bend;
  }

  /** Turns the entries from {@code from} on into Householder's vector for them. */
  private static void makeMirror(double[] column, int from) {
    double length = Math.sqrt(dot(column, column, from)) * (column[from] < 0 ? -1 : 1);
    for (int i = from; i < column.length; i++) column[i] /= length;
    column[from] += 1;
  }

  private static void reflect(double[] column, double[] mirror, int from) {
    double share = dot(column, mirror, from) / mirror[from];
    for (int i = from; i < column.length; i++) column[i] -= share * mirror[i];
  }

  private static double dot(double[] one, double[] other, int from) {
    double sum = 0;
    for (int i = from; i < one.length; i++) sum += one[i] * other[i];
    return sum;
  }

  /** By de Boor's algorithm. */
  private double inside(double[] weights, double x) {
    int span = DEGREE;
    while (span < count - 1 && x >= knots[span + 1]) span++;
    double[] points = Arrays.copyOfRange(weights, span - DEGREE, span + 1);
    for (int level = 1; level <= DEGREE; level++) {
      for (int j = DEGREE; j >= level; j--) {
        double from = knots[span - DEGREE + j];
        double share = (x - from) / (knots[span + 1 + j - level] - from);
        points[j] = (1 - share) * points[j - 1] + share * points[j];
      }
    }
    return points[DEGREE];
  }
}
