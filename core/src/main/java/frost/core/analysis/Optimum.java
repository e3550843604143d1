package frost.core.analysis;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.internal.testbed.Hessians;
import frost.core.objective.Regression;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The centralised solver: Newton's method with backtracking. It shares no code with the methods.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record Optimum(List<Regression> sites, double[] weights) {
  static final int MOST_PARAMETERS = 2_000;
  private static final int MOST_ITERATIONS = 500;

  /** Steps that stop shrinking below this relative length are rounding errors. */
  private static final double NEAR = 1e-9;

  /** The same for a problem so ill-conditioned that many iterations never got that near. */
  private static final double NEAR_ENOUGH = 1e-6;

  /** The equilibrated Hessian's smallest pivot that still tells columns apart. */
  private static final double SINGULAR = 1e-13;

  /** The minimiser of sum_i weights_i f_i. */
  static double[] of(List<Regression> sites, double[] weights) {
    int p = sites.get(0).dimension();
    if (p > MOST_PARAMETERS)
      throw new BadInputException(
          "The model has %s parameters, and the centralised solver that finds x* takes at most %s."
                  .formatted(p, MOST_PARAMETERS)
              + " Leave out columns with --ignore.");
    return new Optimum(sites, weights).solveFrom(new double[p]);
  }

  private double[] solveFrom(double[] start) {
    double[] x = start;
    double last = Double.POSITIVE_INFINITY;
    double caution = 1;
    for (int k = 0; k < MOST_ITERATIONS; k++) {
      double[] step = step(x, caution);
      double length = Vectors.norm(step);
      double near = k < MOST_ITERATIONS / 5 ? NEAR : NEAR_ENOUGH;
      if (length <= near * Vectors.norm(x) && (length == 0 || length >= last)) return x;
      last = length;
      double share = 1;
      // Near x* the fall in loss is lost in rounding, so only a clear rise counts.
      double ceiling = loss(x) * (1 + 1e-12);
      while (share > 1e-30 && !(loss(moved(x, share, step)) <= ceiling)) share /= 2;
      x = moved(x, share, step);
      caution = share == 1 ? Math.max(1e-9, caution / 4) : Math.min(1, caution * 4);
    }
    throw none();
  }

  private double[] step(double[] x, double caution) {
    int p = x.length;
    DMatrixRMaj hessian = new DMatrixRMaj(p, p);
    DMatrixRMaj gradient = new DMatrixRMaj(p, 1);
    double[] part = new double[p];
    for (int i = 0; i < sites.size(); i++) {
      sites.get(i).gradient(x, part);
      Vectors.addScaled(gradient.data, weights[i], part);
      CommonOps_DDRM.addEquals(hessian, weights[i], Hessians.of(sites.get(i), x, caution));
    }
    double[] scale = new double[p];
    Arrays.setAll(scale, j -> Math.sqrt(hessian.get(j, j)));
    CommonOps_DDRM.divideRows(scale, hessian);
    CommonOps_DDRM.divideCols(hessian, scale);
    CommonOps_DDRM.divideRows(scale, gradient);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(p);
    if (!solver.setA(hessian)) throw none();
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = solver.getDecomposition();
    DMatrixRMaj factor = cholesky.getT(null);
    for (int j = 0; j < p; j++) {
      if (!(factor.get(j, j) * factor.get(j, j) >= SINGULAR)) throw none();
    }
    DMatrixRMaj step = new DMatrixRMaj(p, 1);
    solver.solve(gradient, step);
    CommonOps_DDRM.divideRows(scale, step);
    return step.data;
  }

  private double loss(double[] x) {
    double sum = 0;
    for (int i = 0; i < sites.size(); i++) sum += weights[i] * sites.get(i).value(x).orElseThrow();
    return sum;
  }

  private static double[] moved(double[] x, double share, double[] step) {
    double[] moved = x.clone();
    Vectors.addScaled(moved, -share, step);
    return moved;
  }

  private static BadInputException none() {
    return new BadInputException(
        "This problem has no single optimum to measure against: columns repeat each other, or the"
            + " classes can be separated. Give a larger --l2.");
  }
}
