package frost.core.analysis;

import frost.core.graph.DirectedGraph;
import frost.core.graph.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Powers of a graph's matrix A of equal weights: row i of A^k is agent i's y after k rounds.
 * Nothing is subtracted, so the smallest entries keep their digits.
 */
final class Powers {
  private static final int MOST_SQUARINGS = 60;
  private static final double SETTLED = 1e-13;

  /** A, A^2, A^4, ... until the rows agree. */
  private final List<DMatrixRMaj> squares = new ArrayList<>();

  Powers(DirectedGraph graph) {
    int n = graph.size();
    DMatrixRMaj power = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      int[] covered = Weights.covered(i, graph.inNeighbours(i));
      for (int j : covered) power.set(i, j, 1.0 / covered.length);
    }
    squares.add(power);
    while (spread(power) > SETTLED && squares.size() <= MOST_SQUARINGS) {
      power = times(power, power);
      CommonOps_DDRM.divideRows(CommonOps_DDRM.sumRows(power, null).data, power);
      squares.add(power);
    }
  }

  /** A^(2^exponent). */
  DMatrixRMaj square(int exponent) {
    return squares.get(Math.min(exponent, squares.size() - 1));
  }

  /** Every row of it is the Perron vector. */
  DMatrixRMaj limit() {
    return square(MOST_SQUARINGS);
  }

  /** The fewest rounds, at least one, after which the rows agree to within a factor 1 + slack. */
  long roundsToAgree(double slack) {
    // The spread never grows, so the last round above the slack can be built up bit by bit.
    DMatrixRMaj power = CommonOps_DDRM.identity(limit().numRows);
    long rounds = 0;
    for (int exponent = squares.size() - 2; exponent >= 0; exponent--) {
      DMatrixRMaj next = times(square(exponent), power);
      if (spread(next) > slack) {
        power = next;
        rounds += 1L << exponent;
      }
    }
    return rounds + 1;
  }

  /** Quick where the left factor is sparse. */
  static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    int n = left.numRows;
    DMatrixRMaj product = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        double weight = left.unsafe_get(i, k);
        if (weight == 0) continue;
        for (int j = 0; j < n; j++) product.data[i * n + j] += weight * right.data[k * n + j];
      }
    }
    return product;
  }

  /** By what share the rows differ, in the column where they differ most. */
  static double spread(DMatrixRMaj power) {
    double[] low = CommonOps_DDRM.minCols(power, null).data;
    double[] high = CommonOps_DDRM.maxCols(power, null).data;
    return IntStream.range(0, low.length)
        .mapToDouble(j -> low[j] > 0 ? high[j] / low[j] - 1 : Double.POSITIVE_INFINITY)
        .max()
        .orElseThrow();
  }
}
