package frost.core.objective;

import frost.core.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Curvature from differences of the gradient. */
public final class Differences {
  /** Near the cube root of the rounding unit, the best spacing for central differences. */
  private static final double SPACING = 6e-6;

  /** A change of less than this share of the gradient has fewer than seven good digits. */
  private static final double FAINT = 1e-9;

  /** Where a one-sided difference agrees this well, the central one is good to its square. */
  private static final double STRAIGHT = 1e-3;

  private static final double RESCALING = 32;

  /** These reach down to a scale of 1e-30, and up to a spacing of six times the parameter. */
  private static final int MOST_SHRINKS = 20;

  private static final int MOST_GROWTHS = 4;

  private static final int POWER_ITERATIONS = 30;

  private Differences() {}

  static void hessian(Objective f, double[] x, double[] out) {
    double[] centre = new double[x.length];
    f.gradient(x, centre);
    double[] noise = Vectors.difference(gradientAt(f, x, 0, 0), centre);
    for (int i = 0; i < x.length; i++)
      System.arraycopy(column(f, x, centre, Math.abs(noise[i]), i), 0, out, i * (i + 1) / 2, i + 1);
  }

  /**
   * Central differences along one parameter. Its scale is not known, so the spacing shrinks until
   * the gradient is straight over it. If it never is, or its change is faint, then noise or
   * rounding may be in the way, and the spacing grows for as long as that makes the gradient
   * straighter.
   */
  private static double[] column(Objective f, double[] x, double[] centre, double noise, int i) {
    double usual = SPACING * Math.max(1, Math.abs(x[i]));
    double faint = Math.max(FAINT * Math.abs(centre[i]), RESCALING * noise);
    Difference first = difference(f, x, centre, i, usual);
    Difference finest = first;
    double spacing = usual;
    for (int k = 0;
        k < MOST_SHRINKS
            && noise == 0
            && !(first.change <= faint)
            && !(finest.bend <= STRAIGHT)
            && (spacing /= RESCALING) > RESCALING * Math.ulp(x[i]);
        k++) {
      Difference finer = difference(f, x, centre, i, spacing);
      if (finer.change <= faint && Vectors.isFinite(finest.column)) break;
      finest = finer;
    }
    if (!Vectors.isFinite(finest.column)) return oneSided(f, x, centre, i);
    if (finest.change > faint && finest.bend <= STRAIGHT) return finest.column;

    Difference best = first.change > faint ? first : null;
    Difference widest = first;
    spacing = usual;
    for (int k = 0; k < MOST_GROWTHS && (best == null || best.bend > STRAIGHT); k++) {
      Difference wider = difference(f, x, centre, i, spacing *= RESCALING);
      if (!Vectors.isFinite(wider.column)) break;
      widest = wider;
      if (wider.change > faint && (best == null || wider.bend < best.bend)) best = wider;
    }
    if (noise > 0) return (best == null ? widest : best).column;
    return (best != null && best.bend <= Math.sqrt(STRAIGHT) ? best : finest).column;
  }

  /** For a point on the edge of the cost's domain, as at a bound. */
  private static double[] oneSided(Objective f, double[] x, double[] centre, int i) {
    double[] column = centre;
    for (int side : new int[] {1, -1}) {
      double h = (x[i] + side * SPACING * Math.max(1, Math.abs(x[i]))) - x[i];
      double[] beside = gradientAt(f, x, i, h);
      column = IntStream.range(0, x.length).mapToDouble(j -> (beside[j] - centre[j]) / h).toArray();
      if (Vectors.isFinite(column)) break;
    }
    return column;
  }

  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Difference(double[] column, double change, double bend) {}

  private static Difference difference(
      Objective f, double[] x, double[] centre, int i, double spacing) {
    // Rounded so that x moves by just this much.
    double h = (x[i] + spacing) - x[i];
    double quarter = (x[i] + spacing / 4) - x[i];
    double[] above = gradientAt(f, x, i, h);
    double[] below = gradientAt(f, x, i, -h);
    double[] column = new double[x.length];
    Arrays.setAll(column, j -> (above[j] - below[j]) / (2 * h));
    double nearby = (gradientAt(f, x, i, quarter)[i] - centre[i]) / quarter;
    double miss = Math.abs(nearby - column[i]);
    return new Difference(
        column,
        Math.abs(above[i] - below[i]),
        !Vectors.isFinite(column) ? Double.NaN : miss == 0 ? 0 : miss / Math.abs(column[i]));
  }

  private static double[] gradientAt(Objective f, double[] x, int i, double move) {
    double[] point = x.clone();
    point[i] += move;
    double[] gradient = new double[x.length];
    f.gradient(point, gradient);
    return gradient;
  }

  /** The Hessian's largest eigenvalue at zero, by power iteration: the paper's l. */
  public static double smoothness(Objective f) {
    return smoothness(f, new double[f.dimension()]);
  }

  /** The same at any point. */
  public static double smoothness(Objective f, double[] x) {
    int p = f.dimension();
    double[] atX = new double[p];
    f.gradient(x, atX);
    double[] v = new SplittableRandom(1).doubles(p, 0.5, 1.5).toArray();
    double[] probe = new double[p];
    double norm = Vectors.norm(v);
    double eigenvalue = 0;
    double h = SPACING;
    // A noisy gradient must change by far more than its noise.
    double noise = RESCALING * Vectors.distance(gradientAt(f, x, 0, 0), atX);
    double least = 0;
    for (double change = 0;
        change < noise && least < 1;
        change = Vectors.distance(gradientAt(f, x, 0, least), atX))
      h = least = Math.max(SPACING, 2 * least);
    for (int k = 0; k < POWER_ITERATIONS && norm > 0; k++) {
      for (int j = 0; j < p; j++) probe[j] = x[j] + h * v[j] / norm;
      f.gradient(probe, v);
      for (int j = 0; j < p; j++) v[j] -= atX[j];
      norm = Vectors.norm(v);
      eigenvalue = norm / h;
      // On large features a fixed spacing would reach the flat tails of the loss.
      h = Math.max(least, Math.min(SPACING, 1e-3 / Math.sqrt(eigenvalue)));
    }
    return eigenvalue;
  }
}
