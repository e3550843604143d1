package frost.core.internal.curvature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import frost.core.internal.cost.Triangles;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
  /** More than one panel of rows, and no multiple of a block. */
  private static final int P = 275;

  /** Released fits rest on the bits of the dense factor. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4, P})
  void aBandWithALoopSolvesAndHasTheBitsOfTheDenseFactor(int band) {
    SplittableRandom random = new SplittableRandom(band);
    double[] triangle = new double[Triangles.size(P)];
    for (int k = 0; k < 3 * P; k++) {
      double[] edge = new double[P];
      for (int j = 0; j < band; j++) edge[(k + j) % P] = random.nextDouble(-1, 1);
      Triangles.addOuter(triangle, 1, edge);
    }
    Cholesky factor = new Cholesky(triangle, P, 0);
    double[] x = random.doubles(P).toArray();
    assertThat(factor.solve(Triangles.times(triangle, x))).containsExactly(x, within(1e-10));

    DMatrixRMaj dense = new DMatrixRMaj(P, P);
    for (int i = 0; i < P; i++) {
      for (int j = 0; j <= i; j++)
        dense.set(j, i, triangle[Triangles.at(i, j)] / factor.scale[i] / factor.scale[j]);
    }
    new CholeskyDecompositionInner_DDRM(true).decompose(dense);
    double[][] root = factor.inverseRoot();
    for (int i = 0; i < P; i++)
      assertThat(root[i][i]).isEqualTo(1 / factor.scale[i] / dense.get(i, i));
  }
}
