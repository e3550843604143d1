package frost.core.internal.curvature;

import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Steps by limited-memory BFGS on the mixed (x, z), starting from a {@link CentredDiagonal}. */
public final class Lbfgs implements Scaling {
  /** More pairs save few iterations, and each costs two vectors. */
  private static final int MEMORY = 20;

  /** Where so many pairs would take over 160 MB, half as many must do. */
  private static final int WIDEST_WITH_FULL_MEMORY = 500_000;

  /**
   * A pair from a nearly flat stretch can ask for any leap; this many times the estimate is plenty.
   */
  private static final double LONGEST_LEAP = 100;

  private static final BitSet NONE_HELD = new BitSet();

  /** A move s, the change t in the gradient that came with it, and their product. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Pair(double[] s, double[] t, double st) {}

  /** The parameters that may move, or null for all. Pairs are used on these alone, uncopied. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Free(int @Nullable [] indices) {
    static final Free ALL = new Free(null);

    double dot(double[] a, double[] b) {
      if (indices == null) return Vectors.dot(a, b);
      double sum = 0;
      for (int j : indices) sum += a[j] * b[j];
      return sum;
    }

    void addScaled(double[] target, double scale, double[] a) {
      if (indices == null) Vectors.addScaled(target, scale, a);
      else for (int j : indices) target[j] += scale * a[j];
    }
  }

  private final Layout layout;
  private final Kinks kinks;
  private final ClassBalance balance;
  private final CentredDiagonal diagonal;
  private final List<Pair> pairs = new ArrayList<>();
  private double[] lastX = {};
  private double[] lastZ = {};

  public Lbfgs(Layout layout, Kinks kinks) {
    this.layout = layout;
    this.kinks = kinks;
    balance = new ClassBalance(layout, kinks);
    diagonal = new CentredDiagonal(layout, balance);
  }

  /**
   * Scales all columns alike. With fewer rows than columns, steps then stay in the span of the
   * rows, and never stir the many directions that only an L2 penalty curves.
   */
  public void scaleEvenly() {
    diagonal.even = true;
  }

  @Override
  public void adopt(double[] curvature, double[] x, double[] z) {
    diagonal.adopt(curvature);
  }

  @Override
  public double[] direction(double[] x, double[] z) {
    remember(x, z);
    return direction(x, z, NONE_HELD);
  }

  /** The step of the parameters that are not held, by the pairs remembered so far. */
  public double[] direction(double[] x, double[] z, BitSet held) {
    Free free =
        held.isEmpty()
            ? Free.ALL
            : new Free(IntStream.range(0, z.length).filter(j -> !held.get(j)).toArray());
    List<Pair> usable =
        held.isEmpty()
            ? pairs
            : pairs.stream()
                .map(pair -> new Pair(pair.s, pair.t, free.dot(pair.s, pair.t)))
                .filter(pair -> pair.st > 0)
                .toList();
    double[] q = z.clone();
    double[] weights = new double[usable.size()];
    for (int k = usable.size() - 1; k >= 0; k--) {
      Pair pair = usable.get(k);
      weights[k] = free.dot(pair.s, q) / pair.st;
      free.addScaled(q, -weights[k], pair.t);
    }
    double[] step = diagonal.solve(q, held);
    double size = size(usable, held, free);
    for (int j = 0; j < step.length; j++) step[j] *= size;
    for (int k = 0; k < usable.size(); k++) {
      Pair pair = usable.get(k);
      free.addScaled(step, weights[k] - free.dot(pair.t, step) / pair.st, pair.s);
    }
    double longest = LONGEST_LEAP * length(x);
    double length = length(step);
    if (!pairs.isEmpty() && length > longest && longest > 0)
      Arrays.setAll(step, j -> step[j] * (longest / length));
    return step;
  }

  /** The factor on the diagonal's step that the last pair calls for. */
  private double size(List<Pair> usable, BitSet held, Free free) {
    if (usable.isEmpty()) return 1;
    Pair last = usable.get(usable.size() - 1);
    double[] change = new double[last.t.length];
    free.addScaled(change, 1, last.t);
    return last.st / Vectors.dot(change, diagonal.solve(change, held));
  }

  /** For each parameter, its step by itself for each unit of its centred gradient. */
  public double[] strides() {
    double size = size(pairs, NONE_HELD, Free.ALL);
    return Arrays.stream(diagonal.centred()).map(entry -> size / entry).toArray();
  }

  /** The gradient with respect to the centred columns' coefficients. */
  public double[] centre(double[] z) {
    return diagonal.centre(balance.project(z.clone()));
  }

  /** As {@link CentredDiagonal#keepMeanScores}. */
  public void keepMeanScores(double[] x, double[] move) {
    diagonal.keepMeanScores(x, move);
    balance.project(x);
  }

  @Override
  public double[] diagonal() {
    return diagonal.plain();
  }

  @Override
  public double length(double[] move) {
    return diagonal.length(move);
  }

  @Override
  public double dualLength(double[] gradient) {
    return Math.sqrt(Math.abs(Vectors.dot(gradient, diagonal.solve(gradient, NONE_HELD))));
  }

  /** These are no larger than the true ones. */
  @Override
  public double[] errors() {
    return Arrays.stream(diagonal.centred()).map(entry -> 1 / Math.sqrt(entry)).toArray();
  }

  /**
   * A bound on z's length in the norm of the inverse Hessian: with the intercepts at their best,
   * the penalty curves every direction by at least l2. Without l2 this is no bound, but the length
   * by the diagonal.
   *
   * @param noise how much of each entry to leave out as rounding, over the root of its curvature
   */
  public double decrementBound(double[] x, double[] z, double noise, double l2) {
    double[] centred = centre(z);
    Arrays.setAll(centred, j -> kinks.residual(j, x[j], centred[j], diagonal.centred()[j]));
    double[] plain = diagonal.plain();

    double sum = 0;
    for (int j = 0; j < z.length; j++) {
      double beyondNoise = Math.max(0, Math.abs(centred[j]) - noise * Math.sqrt(plain[j]));
      sum += centred[j] * centred[j] / diagonal.centred()[j];
      if (l2 > 0 && !layout.isIntercept(j)) sum += beyondNoise * beyondNoise / l2;
    }
    return Math.sqrt(sum);
  }

  /** The bound on the Euclidean distance to the optimum that release 0.1.0 judges by. */
  public double distanceBound(double[] z, double l2) {
    double[] centred = diagonal.centre(z);
    Arrays.setAll(centred, j -> layout.isIntercept(j) ? 0 : centred[j]);
    return Vectors.norm(centred) / l2 * diagonal.leverOfMeans();
  }

  /** For a move that was no step. As a pair, it would teach the way straight back. */
  public void forgetLastPoint() {
    lastX = new double[0];
  }

  /** Takes the estimate and the gradient of each iteration. */
  public void remember(double[] x, double[] z) {
    if (lastX.length > 0) {
      double[] s = Vectors.difference(x, lastX);
      double[] t = Vectors.difference(z, lastZ);
      double st = Vectors.dot(s, t);
      // A move within the rounding of x says nothing about curvature.
      if (st > 0 && length(s) > Kinks.ROUNDING * length(x)) {
        if (pairs.size() == (x.length > WIDEST_WITH_FULL_MEMORY ? MEMORY / 2 : MEMORY))
          pairs.remove(0);
        pairs.add(new Pair(s, t, st));
      }
    }
    lastX = x.clone();
    lastZ = z.clone();
  }
}
