package frost.core.objective;

import frost.core.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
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

  /** The points of one difference: above, below, and a quarter of the way up. */
  private static final int POINTS = 3;

  /** The numbers in the points that are asked for together, which bounds their memory. */
  private static final int BATCH_NUMBERS = 1 << 14;

  private Differences() {}

  static void hessian(Objective f, double[] x, double[] out) {
    int batch = Math.max(1, BATCH_NUMBERS / (POINTS * x.length));
    double[] centre = {};
    double[] noise = {};
    for (int from = 0; from < x.length; from += batch) {
      int to = Math.min(x.length, from + batch);
      List<double[]> points = new ArrayList<>();
      if (from == 0) points.addAll(List.of(x, moved(x, 0, 0)));
      for (int i = from; i < to; i++) points.addAll(around(x, i, usualSpacing(x[i])));
      Iterator<double[]> gradients = gradientsAt(f, points);
      if (from == 0) {
        centre = gradients.next();
        noise = Vectors.difference(gradients.next(), centre);
      }
      for (int i = from; i < to; i++) {
        Difference first = difference(gradients, x, centre, i, usualSpacing(x[i]));
        double[] column = column(f, x, centre, Math.abs(noise[i]), i, first);
        System.arraycopy(column, 0, out, i * (i + 1) / 2, i + 1);
      }
    }
  }

  private static double usualSpacing(double parameter) {
    return SPACING * Math.max(1, Math.abs(parameter));
  }

  /**
   * Central differences along one parameter. Its scale is not known, so the spacing shrinks until
   * the gradient is straight over it. If it never is, or its change is faint, then noise or
   * rounding may be in the way, and the spacing grows for as long as that makes the gradient
   * straighter.
   */
  private static double[] column(
      Objective f, double[] x, double[] centre, double noise, int i, Difference first) {
    double usual = usualSpacing(x[i]);
    double faint = Math.max(FAINT * Math.abs(centre[i]), RESCALING * noise);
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
      double h = (x[i] + side * usualSpacing(x[i])) - x[i];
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
    return difference(gradientsAt(f, around(x, i, spacing)), x, centre, i, spacing);
  }

  /** Takes the gradients at the points {@link #around} x. */
  private static Difference difference(
      Iterator<double[]> gradients, double[] x, double[] centre, int i, double spacing) {
    double h = exact(x[i], spacing);
    double[] above = gradients.next();
    double[] below = gradients.next();
    double[] column = new double[x.length];
    Arrays.setAll(column, j -> (above[j] - below[j]) / (2 * h));
    double nearby = (gradients.next()[i] - centre[i]) / exact(x[i], spacing / 4);
    double miss = Math.abs(nearby - column[i]);
    return new Difference(
        column,
        Math.abs(above[i] - below[i]),
        !Vectors.isFinite(column) ? Double.NaN : miss == 0 ? 0 : miss / Math.abs(column[i]));
  }

  private static List<double[]> around(double[] x, int i, double spacing) {
    double h = exact(x[i], spacing);
    return List.of(moved(x, i, h), moved(x, i, -h), moved(x, i, exact(x[i], spacing / 4)));
  }

  /** The spacing, rounded so that the parameter moves by just that much. */
  private static double exact(double parameter, double spacing) {
    return (parameter + spacing) - parameter;
  }

  private static double[] moved(double[] x, int i, double move) {
    double[] point = x.clone();
    point[i] += move;
    return point;
  }

  private static Iterator<double[]> gradientsAt(Objective f, List<double[]> points) {
    double[][] gradients = new double[points.size()][points.get(0).length];
    f.gradients(points.toArray(double[][]::new), gradients);
    return Arrays.asList(gradients).iterator();
  }

  private static double[] gradientAt(Objective f, double[] x, int i, double move) {
    double[] gradient = new double[x.length];
    f.gradient(moved(x, i, move), gradient);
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
