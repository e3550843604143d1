package frost.core.analysis;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.graph.DirectedGraph;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * How a strongly connected graph mixes under equal weights, in the terms of the paper's section 5.
 * The paper leaves its norm open; here it is |v| = sqrt(sum pi_i v_i^2).
 */
public final class Mixing {
  /** The work grows with the cube of this. */
  public static final int MOST_AGENTS = 300;

  private static final double PRECISION = 1e-9;

  /** The lowest that any y[i] falls, which is 1 / the paper's y-tilde. */
  public record Dip(double value, int agent) {}

  private final Powers powers;
  private final DMatrixRMaj a;
  private final DMatrixRMaj limit;
  private final double[] perron;
  private final double sigma;
  private Dip dip;
  private double largestNorm;

  public Mixing(DirectedGraph graph) {
    if (graph.unreachable().isPresent())
      throw new IllegalArgumentException("not strongly connected");
    int n = graph.size();
    powers = new Powers(graph);
    a = powers.square(0);
    limit = powers.limit();
    perron = Arrays.copyOf(limit.data, n);
    int faintest = 0;
    for (int i = 0; i < n; i++) faintest = perron[i] < perron[faintest] ? i : faintest;
    if (!(perron[faintest] > 1e-250)) {
      throw new BadInputException(
          "The Perron weight of agent "
              + faintest
              + " is too small for a computer's numbers. Let more agents hear it.");
    }
    double[] roots = Arrays.stream(perron).map(Math::sqrt).toArray();
    DMatrixRMaj contraction = CommonOps_DDRM.subtract(a, limit, null);
    CommonOps_DDRM.multRows(roots, contraction);
    CommonOps_DDRM.divideCols(contraction, roots);
    sigma = NormOps_DDRM.inducedP2(contraction);
    dip = new Dip(perron[faintest], faintest);
    largestNorm = Math.sqrt(n) * Vectors.norm(perron);
    scan();
  }

  /** Follows A^k through every k up to 4n, and then through eight in each doubling. */
  private void scan() {
    DMatrixRMaj power = a;
    for (long k = 1; k > 0; ) {
      for (int i = 0; i < perron.length; i++) {
        if (power.get(i, i) < dip.value() * (1 - PRECISION)) dip = new Dip(power.get(i, i), i);
      }
      // Both are upper bounds on the norm, and far cheaper than it is.
      double bound =
          Math.min(
              Math.sqrt(CommonOps_DDRM.elementMax(CommonOps_DDRM.sumCols(power, null))),
              NormOps_DDRM.normF(power));
      if (bound > largestNorm * (1 + PRECISION))
        largestNorm = Math.max(largestNorm, NormOps_DDRM.inducedP2(power));
      if (Powers.spread(power) <= PRECISION) return;
      int exponent = k < 4L * perron.length ? 0 : Math.max(0, 60 - Long.numberOfLeadingZeros(k));
      power = Powers.times(powers.square(exponent), power);
      k += 1L << exponent;
    }
  }

  /** The left Perron vector pi, which sums to one. */
  public double[] perron() {
    return perron.clone();
  }

  /** Lemma 1's contraction factor. */
  public double sigma() {
    return sigma;
  }

  public Dip dip() {
    return dip;
  }

  /** frost-auto's R: the fewest rounds after which all y agree to within a factor 1 + slack. */
  public long roundsToAgree(double slack) {
    return powers.roundsToAgree(slack);
  }

  /** |A - I|_2. */
  double tau() {
    return distanceFromIdentity(a);
  }

  /** |I - Y_inf|_2. */
  double epsilon() {
    return distanceFromIdentity(limit);
  }

  /** The paper's y: the largest |A^k|_2. */
  double largestNorm() {
    return largestNorm;
  }

  private static double distanceFromIdentity(DMatrixRMaj matrix) {
    return NormOps_DDRM.inducedP2(
        CommonOps_DDRM.subtract(matrix, CommonOps_DDRM.identity(matrix.numRows), null));
  }
}
