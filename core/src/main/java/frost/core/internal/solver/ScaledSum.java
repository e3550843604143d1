package frost.core.internal.solver;

import frost.core.Limits;
import frost.core.Vectors;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Triangles;
import frost.core.internal.sum.FixedPoint;
import frost.core.internal.sum.Sum;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Sums a vector and a matrix in fixed point, and finds the steps (the values of the last bit) at
 * which nothing is clipped and no digit is lost. Each parameter has a power of two near the root of
 * its pooled curvature. Relative to those, each agent adds the order of magnitude of its largest
 * entry, which tells all whether the steps served, and which to take next. A sum whose steps did
 * not serve is repeated.
 */
final class ScaledSum {
  /**
   * Of {@link FixedPoint#BITS}, a term's entries fill this many if they are as large as the last.
   */
  private static final int AIMED_BITS = 100;

  /** A double's 53, and some for entries that are smaller than the largest. */
  private static final int FEWEST_BITS = 60;

  /** An agent's order of magnitude is rounded up to a multiple of this, so it tells little. */
  private static final int MAGNITUDE_BITS = 4;

  /** The vector and the matrix are empty if they were not wanted, or are not finite. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Totals(double[] figures, double[] vector, double[] matrix) {}

  private final Layout layout;
  private final boolean whole;
  private final int[] roots;

  /** Until a total is known, these suit gradients from 1e-7 to 2e9, and curvature up to 1e13. */
  private int vectorStep = -84;

  private int matrixStep = -72;
  private double pull;
  private int[] usedSteps = {};
  private double[] sizes = {};

  /** A matrix is a packed triangle if {@code whole}, and otherwise what L-BFGS starts from. */
  ScaledSum(Layout layout, boolean whole) {
    this.layout = layout;
    this.whole = whole;
    roots = new int[layout.dimension()];
  }

  /**
   * Sums figures of any size, and with them any number of vectors end to end, and a matrix.
   *
   * @param wanted whether the figures' totals make the rest worth having
   */
  Totals sum(
      Sum sum,
      double[] figures,
      double[] vector,
      double[] matrix,
      long place,
      Predicate<double[]> wanted) {
    double[] fixed = Vectors.joined(vector, matrix);
    // A wide matrix is not kept twice while the sum is awaited.
    int entries = matrix.length;
    double[] diagonal = entries == 0 ? matrix : diagonal(matrix);
    int count = figures.length;
    for (boolean surveyed = entries == 0; ; ) {
      int[] steps = shape(vector.length, entries);
      double[] magnitudes = {magnitude(vector, steps, 0), magnitude(fixed, steps, vector.length)};
      Arrays.setAll(steps, k -> steps[k] + (k < vector.length ? vectorStep : matrixStep));
      double[] totals =
          sum.of(new Sum.Term(Vectors.joined(figures, magnitudes), fixed, steps, place));
      double[] found = Arrays.copyOf(totals, count);
      if (!Double.isFinite(totals[count] + totals[count + 1]) || !wanted.test(found))
        return new Totals(found, new double[0], new double[0]);

      double expected = Math.max(totals[count], leastMagnitude());
      boolean fits = totals.length > count + 2;
      int matrixAt = count + 2 + vector.length;
      double[] pooled = fits ? Arrays.copyOfRange(totals, matrixAt, totals.length) : new double[0];
      boolean scaled =
          surveyed
              || (fits
                  ? resolvesDiagonal(pooled)
                  : bits(totals[count + 1], matrixStep) < FixedPoint.BITS);
      boolean served =
          fits
              && scaled
              && bits(expected, vectorStep) >= FEWEST_BITS
              && bits(totals[count + 1], matrixStep) >= FEWEST_BITS;
      pull = totals[count];
      if (expected > 0) vectorStep = Math.getExponent(expected) - AIMED_BITS;
      if (totals[count + 1] > 0) matrixStep = Math.getExponent(totals[count + 1]) - AIMED_BITS;
      if (served) {
        double[] gradient = Arrays.copyOfRange(totals, count + 2, matrixAt);
        usedSteps = Arrays.copyOf(steps, gradient.length);
        if (!Vectors.isFinite(gradient) || !Vectors.isFinite(pooled))
          return new Totals(found, new double[0], new double[0]);
        if (pooled.length > 0) rescale(diagonal(pooled), gradient);
        return new Totals(found, gradient, pooled);
      }
      if (scaled) continue;
      double[] exact = sum.of(Vectors.joined(diagonal, vector));
      rescale(exact, Arrays.copyOfRange(exact, roots.length, exact.length));
      surveyed = true;
    }
  }

  /**
   * Keeps the gradient's step as coarse as if x were as far from the optimum as these points are
   * from zero. That resolves every digit of x, and a gradient that vanishes in one period and is
   * back in the next then needs no new step.
   */
  void resolveNoFinerThanFor(double[] one, double[] other) {
    sizes = new double[one.length];
    Arrays.setAll(sizes, j -> Math.max(Math.abs(one[j]), Math.abs(other[j])));
  }

  private double leastMagnitude() {
    double largest = 0;
    for (int j = 0; j < sizes.length; j++)
      largest = Math.max(largest, Math.scalb(sizes[j], roots[j]));
    return Double.isFinite(largest) ? largest : 0;
  }

  /** About how large the agents' own last vectors were, over the roots of the curvature. */
  double pull() {
    return Math.scalb(pull, -MAGNITUDE_BITS);
  }

  /** The most that the steps have changed the last vector's product with the factors. */
  double blur(double[] factors) {
    double sum = 0;
    for (int j = 0; j < factors.length; j++) sum += Math.scalb(factors[j], usedSteps[j]);
    return Limits.AGENTS * sum;
  }

  /**
   * Takes new roots from the pooled diagonal, and shifts the vector's step by as much as they
   * change the pooled vector's magnitude.
   */
  private void rescale(double[] diagonal, double[] vector) {
    double before = magnitude(vector, shape(vector.length, 0), 0);
    for (int j = 0; j < roots.length; j++) {
      if (diagonal[j] != 0) roots[j] = Math.getExponent(diagonal[j]) >> 1;
    }
    double factor = magnitude(vector, shape(vector.length, 0), 0) / before;
    if (factor > 0 && Double.isFinite(factor)) {
      pull *= factor;
      vectorStep += Math.getExponent(factor);
    }
    matrixStep = MAGNITUDE_BITS - AIMED_BITS;
  }

  /** A diagonal that only steers L-BFGS does with half the digits. */
  private boolean resolvesDiagonal(double[] matrix) {
    double[] diagonal = diagonal(matrix);
    return IntStream.range(0, roots.length)
        .allMatch(
            j -> bits(diagonal[j], 2 * roots[j] + matrixStep) >= FEWEST_BITS / (whole ? 1 : 2));
  }

  private double[] diagonal(double[] matrix) {
    return whole ? Triangles.diagonal(matrix, roots.length) : Arrays.copyOf(matrix, roots.length);
  }

  /** Each entry's exponent, if the curvature alone set its size. */
  private int[] shape(int vectorLength, int matrixLength) {
    int p = roots.length;
    int[] shape = new int[vectorLength + matrixLength];
    int at = 0;
    for (; at < vectorLength; at++) shape[at] = roots[at % p];
    for (int i = 0; at < shape.length; i++) {
      if (whole) {
        for (int j = 0; j <= i; j++) shape[at++] = roots[i] + roots[j];
      } else {
        boolean coupling = i >= p && layout.intercept();
        shape[at++] =
            roots[i % p] + roots[coupling ? i % p - i % layout.width() + layout.features() : i % p];
      }
    }
    return shape;
  }

  /**
   * How many bits the value fills at this step. Zero is exact at any step, and so counts as full.
   */
  private static int bits(double value, int step) {
    return value == 0 ? AIMED_BITS : Math.getExponent(value) - step;
  }

  private static double magnitude(double[] values, int[] shape, int from) {
    int largest = Integer.MIN_VALUE;
    for (int k = from; k < values.length; k++) {
      if (!Double.isFinite(values[k])) return Double.NaN;
      if (values[k] != 0) largest = Math.max(largest, Math.getExponent(values[k]) - shape[k]);
    }
    if (largest == Integer.MIN_VALUE) return 0;
    int rounded = (Math.floorDiv(largest, MAGNITUDE_BITS) + 1) * MAGNITUDE_BITS;
    return Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, rounded));
  }
}
