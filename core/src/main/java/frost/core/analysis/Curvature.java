package frost.core.analysis;

import frost.core.Vectors;
import frost.core.internal.testbed.Hessians;
import frost.core.internal.testbed.Testbed;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * The constants of the paper's Assumption 4, from the Hessians at the start and at x*. For the
 * linear model they hold everywhere. No other model is strongly convex far from x*.
 *
 * @param l the largest eigenvalue at any agent
 * @param mu the smallest at any agent, or 0 where it is lost in rounding
 * @param pooledMu the smallest of the agents' mean cost
 */
public record Curvature(double l, double mu, double pooledMu) {
  private static final double ROUNDING = 1e-15;

  public static Curvature of(Problem problem) {
    return of((Testbed) problem);
  }

  /** Internal: the same of any costs. Negative curvature counts as none. */
  public static Curvature of(Testbed problem) {
    int p = problem.optimum().length;
    double l = 0;
    double mu = Double.POSITIVE_INFINITY;
    double pooledMu = Double.POSITIVE_INFINITY;
    for (double[] x : List.of(Vectors.mean(problem.starts()), problem.optimum())) {
      DMatrixRMaj mean = new DMatrixRMaj(p, p);
      for (Objective site : problem.sites()) {
        DMatrixRMaj hessian = Hessians.of(site, x, 0);
        CommonOps_DDRM.addEquals(mean, 1.0 / problem.agents(), hessian);
        double[] values = eigenvalues(hessian);
        l = Math.max(l, values[p - 1]);
        mu = Math.min(mu, isPositiveDefinite(hessian) ? values[0] : 0);
      }
      pooledMu = Math.min(pooledMu, isPositiveDefinite(mean) ? eigenvalues(mean)[0] : 0);
    }
    return new Curvature(l, mu > ROUNDING * l ? mu : 0, pooledMu > ROUNDING * l ? pooledMu : 0);
  }

  private static boolean isPositiveDefinite(DMatrixRMaj hessian) {
    return MatrixFeatures_DDRM.isPositiveDefinite(hessian);
  }

  /** Their sizes, ascending: those are a symmetric matrix's singular values. */
  private static double[] eigenvalues(DMatrixRMaj hessian) {
    return Arrays.stream(SingularOps_DDRM.singularValues(hessian)).sorted().toArray();
  }
}
