package frost.core.analysis;

import frost.core.Model;
import frost.core.graph.DirectedGraph;
import frost.core.objective.Dataset;
import frost.core.objective.Regression;
import frost.core.objective.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded data as the paper's section 6 describes it: Gaussian features and coin-flip labels. */
public final class Synthetic {
  public static final int ROWS = 20;
  public static final int FEATURES = 5;

  private Synthetic() {}

  /**
   * A logistic problem on the graph.
   *
   * @param decades how many powers of ten the features' scales span; 0 in the paper
   */
  public static Problem problem(DirectedGraph graph, double l2, double decades, long seed) {
    Random random = new Random(new SplittableRandom(seed).split().nextLong());
    List<Regression> sites = new ArrayList<>();
    for (int i = 0; i < graph.size(); i++) {
      double[] values = new double[ROWS * FEATURES];
      double[] labels = new double[ROWS];
      for (int k = 0; k < values.length; k++) {
        double scale = StrictMath.pow(10, decades * (k % FEATURES) / (FEATURES - 1));
        values[k] = scale * random.nextGaussian();
      }
      for (int r = 0; r < ROWS; r++) labels[r] = random.nextBoolean() ? 1 : 0;
      Dataset data = Dataset.of(Rows.dense(ROWS, FEATURES, values), labels);
      sites.add(Regression.of(Model.LOGISTIC, data, 2, l2, graph.size(), 0));
    }
    return Problem.of(graph, sites, Model.LOGISTIC, l2);
  }
}
