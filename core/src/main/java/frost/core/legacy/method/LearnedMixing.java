package frost.core.legacy.method;

import frost.core.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Mixes in about as many rounds as the graph's diameter. A frame's y says exactly whose terms it
 * holds. So in each round of the first pass, the agent picks the combination of the frames that it
 * holds whose y is nearest to uniform. Every later pass replays those coefficients, and so applies
 * one fixed matrix whose rows sum to 1.
 */
public final class LearnedMixing implements Mixer {
  /**
   * Frames that nearly repeat each other must not be told apart by huge coefficients, which would
   * magnify rounding.
   */
  private static final double DAMPING = 1e-4;

  /** The damping is relative to the largest singular value, which is needed only roughly. */
  private static final int POWER_ITERATIONS = 8;

  private final int agents;
  private final int id;
  private final int window;
  private final List<double[]> schedule = new ArrayList<>();

  /**
   * The agent's own first frame, without which learning could stall, and the latest rounds' frames.
   */
  private final List<double[]> held = new ArrayList<>();

  private boolean learning = true;
  private int round;

  /** The position of the agent's own frame among those of a round. */
  private int own;

  /** While learning, frames end in y, which starts as 1 at the agent's ID and 0 elsewhere. */
  public LearnedMixing(int agents, int id, int window) {
    this.agents = agents;
    this.id = id;
    this.window = window;
  }

  /** Ends the first pass. From here on, a pass is as many rounds as that one took. */
  public void finishLearning() {
    if (learning) round = 0;
    learning = false;
  }

  @Override
  public void round(double[][] frames, double[] next) {
    while (schedule.isEmpty() && frames[own][next.length - agents + id] == 0) own++;
    if (round == 0) hold(0, frames[own], next.length);
    int first = 1 + round % window * frames.length;
    for (int k = 0; k < frames.length; k++) hold(first + k, frames[k], next.length);
    double[] last = held.get(first + own);
    if (learning) schedule.add(learn(last, 1 + Math.min(round + 1, window) * frames.length));
    double[] coefficients = schedule.get(round);
    // Differences keep what the agents already agree on free of rounding errors.
    Arrays.fill(next, 0);
    for (int k = 0; k < coefficients.length; k++) {
      double coefficient = coefficients[k];
      double[] frame = held.get(k);
      if (coefficient == 0) continue;
      for (int j = 0; j < next.length; j++) next[j] += coefficient * (frame[j] - last[j]);
    }
    for (int j = 0; j < next.length; j++) next[j] += last[j];
    round = learning ? round + 1 : (round + 1) % schedule.size();
  }

  private void hold(int slot, double[] frame, int length) {
    if (slot == held.size()) held.add(new double[length]);
    if (held.get(slot).length != length) held.set(slot, new double[length]);
    System.arraycopy(frame, 0, held.get(slot), 0, length);
  }

  /** The damped least-squares c for which last + sum c[k] (held[k] - last) has a uniform y. */
  private double[] learn(double[] last, int count) {
    int y = last.length - agents;
    DMatrixRMaj moves = new DMatrixRMaj(count, agents);
    DMatrixRMaj wanted = new DMatrixRMaj(agents, 1);
    for (int j = 0; j < agents; j++) wanted.data[j] = 1.0 / agents - last[y + j];
    for (int k = 0; k < count; k++) {
      double[] frame = held.get(k);
      for (int j = 0; j < agents; j++) moves.unsafe_set(k, j, frame[y + j] - last[y + j]);
    }
    DMatrixRMaj products = new DMatrixRMaj(count, count);
    CommonOps_DDRM.multOuter(moves, products);
    double ridge = DAMPING * DAMPING * largestEigenvalue(products);
    if (!(ridge > 0)) return new double[count];
    for (int k = 0; k < count; k++) products.add(k, k, ridge);
    double[] coefficients = CommonOps_DDRM.mult(moves, wanted, null).data;
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(products)) return new double[count];
    TriangularSolver_DDRM.solveL(products.data, coefficients, count);
    TriangularSolver_DDRM.solveTranL(products.data, coefficients, count);
    return coefficients;
  }

  private static double largestEigenvalue(DMatrixRMaj matrix) {
    DMatrixRMaj v =
        new DMatrixRMaj(new SplittableRandom(1).doubles(matrix.numRows, 0.5, 1.5).toArray());
    double length = 0;
    for (int k = 0; k < POWER_ITERATIONS; k++) {
      CommonOps_DDRM.divide(v, Vectors.norm(v.data));
      v = CommonOps_DDRM.mult(matrix, v, null);
      length = Vectors.norm(v.data);
    }
    return length;
  }
}
