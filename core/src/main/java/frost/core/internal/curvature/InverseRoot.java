package frost.core.internal.curvature;

import frost.core.Vectors;
import frost.core.internal.cost.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** A matrix M with M'M the inverse of a symmetric matrix H, or of a positive stand-in for it. */
public final class InverseRoot {
  /** Differences of a gradient give curvature to about this share, so a smaller one has no sign. */
  private static final double UNSIGNED = 1e-8;

  private final double[][] rows;
  private final double[] scale;
  private final Definiteness shape;
  private final double pivot;
  private final double[] downhill;
  private final double[] errors;

  private InverseRoot(
      double[][] rows, double[] scale, Definiteness shape, double pivot, double[] downhill) {
    this.rows = rows;
    this.scale = scale;
    this.shape = shape;
    this.pivot = pivot;
    this.downhill = downhill;
    errors = new double[rows.length];
    for (double[] row : rows) {
      for (int j = 0; j < row.length; j++) errors[j] += row[j] * row[j];
    }
    Arrays.setAll(errors, j -> Math.sqrt(errors[j]));
  }

  /** From the {@link Cholesky} factor with this shift. M is then lower triangular. */
  public static InverseRoot cholesky(double[] triangle, int p, double shift) {
    Cholesky factor = new Cholesky(triangle, p, shift);
    Definiteness shape = factor.isPositive() ? Definiteness.POSITIVE : Definiteness.SINGULAR;
    return new InverseRoot(factor.inverseRoot(), factor.scale, shape, factor.pivot, new double[p]);
  }

  /**
   * For an H that need not be positive: each eigenvalue counts by its size, so that steps lead
   * downhill. Unlike a shift found by trial, that differs little among agents whose H differs
   * little.
   *
   * @param least the smallest eigenvalue to use, given the scales of the rows and columns
   */
  static InverseRoot spectral(double[] triangle, int p, ToDoubleFunction<double[]> least) {
    double[] scale = Triangles.scales(triangle, p);
    DMatrixRMaj matrix = new DMatrixRMaj(p, p);
    for (int i = 0; i < p; i++) {
      for (int j = 0; j <= i; j++) {
        matrix.set(i, j, triangle[Triangles.at(i, j)] / scale[i] / scale[j] + 0.0);
        matrix.set(j, i, matrix.get(i, j));
      }
    }
    var eigen = org.ejml.dense.row.factory.DecompositionFactory_DDRM.eig(p, true, true);
    if (!eigen.decompose(matrix)) return cholesky(triangle, p, 0);
    double floor = Math.max(UNSIGNED, least.applyAsDouble(scale));
    double[] seed = new SplittableRandom(1).doubles(p, 0.5, 1.5).toArray();
    double[] downhill = new double[p];
    double[][] rows = new double[p][p];
    double lowest = 0;
    for (int k = 0; k < p; k++) {
      double value = eigen.getEigenvalue(k).real;
      double[] vector = eigen.getEigenVector(k).data;
      lowest = Math.min(lowest, value);
      for (int j = 0; j < p; j++)
        rows[k][j] = vector[j] / scale[j] / Math.sqrt(Math.max(Math.abs(value), floor));
      if (value < 0) Vectors.addScaled(downhill, -value * Vectors.dot(vector, seed), vector);
    }
    Arrays.setAll(downhill, j -> downhill[j] / scale[j]);
    return new InverseRoot(
        rows,
        scale,
        lowest < -UNSIGNED ? Definiteness.INDEFINITE : Definiteness.SINGULAR,
        0,
        downhill);
  }

  /** H's inverse times v. */
  public double[] solve(double[] v) {
    double[] solution = new double[v.length];
    for (double[] row : rows) addScaled(solution, Vectors.dot(row, v), row);
    return solution;
  }

  /** v' H^-1 v. */
  public double leverage(double[] v) {
    double sum = 0;
    for (double[] row : rows) {
      double entry = Vectors.dot(row, v);
      sum += entry * entry;
    }
    return sum;
  }

  /** The stand-in that {@link #spectral} inverted, packed. Its scaled rows are orthogonal. */
  double[] standIn() {
    double[] triangle = new double[Triangles.size(rows.length)];
    for (int k = 0; k < rows.length; k++) {
      double[] row = row(k);
      Arrays.setAll(row, j -> row[j] * scale[j]);
      double eigenvalue = 1 / Vectors.dot(row, row);
      Arrays.setAll(row, j -> row[j] * scale[j] * eigenvalue);
      Triangles.addOuter(triangle, 1, row);
    }
    return triangle;
  }

  /** Row k of M. */
  public double[] row(int k) {
    return Arrays.copyOf(rows[k], rows.length);
  }

  /** The roots of the diagonal of H's inverse. */
  public double[] errors() {
    return errors.clone();
  }

  /** The sum of the variance inflation factors, which is about the scaled H's condition number. */
  public double inflation() {
    if (shape != Definiteness.POSITIVE) return Double.POSITIVE_INFINITY;
    double[] errors = errors();
    Arrays.setAll(errors, j -> errors[j] * scale[j]);
    return Vectors.dot(errors, errors);
  }

  public Definiteness shape() {
    return shape;
  }

  /** The scaled H's smallest pivot, from 1 for orthogonal columns to 0. */
  public double pivot() {
    return pivot;
  }

  /** A direction of negative curvature, or zero. */
  public double[] downhill() {
    return downhill.clone();
  }

  /** The parameters that take part in H's flattest direction, by inverse iteration. */
  public List<Integer> flattest() {
    double[] v = new SplittableRandom(1).doubles(rows.length, 0.5, 1.5).toArray();
    for (int k = 0; k < 4; k++) {
      Arrays.setAll(v, j -> v[j] * scale[j]);
      double[] next = solve(v);
      Arrays.setAll(v, j -> next[j] * scale[j]);
      double norm = Vectors.norm(v);
      Arrays.setAll(v, j -> v[j] / norm);
    }
    return IntStream.range(0, v.length)
        .filter(j -> !(Math.abs(v[j]) < Math.sqrt(UNSIGNED)))
        .boxed()
        .toList();
  }

  /** The row may be shorter than the target. */
  private static void addScaled(double[] target, double factor, double[] row) {
    for (int j = 0; j < row.length; j++) target[j] += factor * row[j];
  }
}
