package frost.core.internal.testbed;

import frost.core.internal.cost.Triangles;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import org.ejml.data.DMatrixRMaj;

/** An objective's Hessian as a whole matrix. */
public final class Hessians {
  private Hessians() {}

  /** For {@code caution}, see {@link Regression#cautiousHessian}. */
  public static DMatrixRMaj of(Objective f, double[] x, double caution) {
    int p = x.length;
    double[] triangle = new double[Triangles.size(p)];
    if (f instanceof Regression regression) regression.cautiousHessian(x, caution, triangle);
    else f.hessian(x, triangle);
    DMatrixRMaj matrix = new DMatrixRMaj(p, p);
    for (int i = 0; i < p; i++) {
      for (int j = 0; j < p; j++) matrix.unsafe_set(i, j, triangle[Triangles.at(i, j)]);
    }
    return matrix;
  }
}
