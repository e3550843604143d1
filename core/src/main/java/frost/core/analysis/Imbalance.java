package frost.core.analysis;

import frost.core.algorithm.Algorithm;
import frost.core.algorithm.Algorithms;

/**
 * The failure that motivates FROST (section 4): DGD on row-stochastic weights, undivided by y[i].
 */
public final class Imbalance {
  /** It solves the wrong problem, so users cannot choose it. */
  public static final Algorithm UNDIVIDED = undivided();

  private Imbalance() {}

  private static Algorithm undivided() {
    Algorithm dgd = Algorithms.named("dgd");
    Algorithm.DoublyStochastic needs = (Algorithm.DoublyStochastic) dgd.needs();
    return new Algorithm("undivided-dgd", new Algorithm.RowStochastic(needs.start()), dgd.traits());
  }

  /** The same problem, measured against the minimiser of sum_i pi_i f_i. */
  public static Problem weighted(Problem problem) {
    double[] optimum = Optimum.of(problem.sites(), new Mixing(problem.graph()).perron());
    return new Problem(
        problem.graph(), problem.sites(), problem.model(), problem.penalised(), optimum);
  }
}
