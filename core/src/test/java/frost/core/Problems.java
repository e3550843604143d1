package frost.core;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.graph.DirectedGraph;
import frost.core.graph.Topology;
import frost.core.objective.Dataset;
import frost.core.objective.Regression;
import frost.core.objective.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded data, and a centralised solver that shares no code with the methods. */
public final class Problems {
  private Problems() {}

  public static DirectedGraph graph(String topology, int n, long seed) {
    return Topology.named(topology)
        .orElseThrow()
        .build(IntStream.range(0, n).mapToObj(Integer::toString).toList(), seed);
  }

  /** Correlated, off-centre columns whose scales span {@code decades}; sorted by label. */
  public static Dataset data(Model model, int rows, int columns, double decades, Random random) {
    double[] scale = random.doubles(columns).map(u -> Math.pow(10, decades * (u - 0.5))).toArray();
    double[] shift = random.doubles(columns, -1, 1).map(u -> u * (1 + decades)).toArray();
    double[] truth = random.doubles(columns, -1, 1).map(u -> u / Math.sqrt(columns)).toArray();
    double[][] table = new double[rows][columns + 1];
    for (double[] row : table) {
      double common = random.nextGaussian();
      double score = 0;
      for (int j = 0; j < columns; j++) {
        double value = random.nextGaussian() + common;
        score += truth[j] * value;
        row[j] = scale[j] * (value + shift[j]);
      }
      double noisy = score + 1.5 * random.nextGaussian();
      row[columns] =
          switch (model) {
            case LOGISTIC -> noisy > 0 ? 1 : 0;
            case SOFTMAX -> noisy > 0.7 ? 2 : noisy > -0.7 ? 1 : 0;
            case POISSON -> Math.floor(Math.exp(1 + noisy / 2));
            case LINEAR, HUBER -> (noisy + 3) * scale[0];
          };
    }
    Arrays.sort(table, Comparator.comparingDouble(row -> row[columns]));
    return of(Arrays.asList(table));
  }

  /** From rows that end in their label. */
  public static Dataset of(List<double[]> table) {
    int columns = table.get(0).length - 1;
    double[] values =
        table.stream().flatMapToDouble(row -> Arrays.stream(row, 0, columns)).toArray();
    return Dataset.of(
        Rows.dense(table.size(), columns, values),
        table.stream().mapToDouble(row -> row[columns]).toArray());
  }

  /** Consecutive blocks, or every n-th row. */
  public static List<Regression> split(
      Model model, Dataset data, int n, boolean blocks, double l2) {
    List<List<double[]>> parts = Stream.<List<double[]>>generate(ArrayList::new).limit(n).toList();
    int rows = data.rows().count();
    for (int r = 0; r < rows; r++) {
      double[] row = new double[data.rows().columns() + 1];
      data.rows().add(r, 1, row, 0);
      row[row.length - 1] = data.labels()[r];
      parts.get(blocks ? r * n / rows : r % n).add(row);
    }
    return parts.stream().map(part -> Regression.of(model, of(part), 3, l2, n, 1.345)).toList();
  }

  /** Newton's method with backtracking on the pooled data, polished from {@code start}. */
  public static double[] optimum(Model model, Dataset data, double l2, double[] start) {
    Regression f = Regression.of(model, data, 3, l2, 1, 1.345);
    int p = f.dimension();
    double[] x = start.clone();
    for (int k = 0; k < 60; k++) {
      double[] g = new double[p];
      double[] h = new double[p * (p + 1) / 2];
      f.gradient(x, g);
      f.cautiousHessian(x, 1e-9, h);
      var matrix = new org.ejml.data.DMatrixRMaj(p, p);
      for (int i = 0, at = 0; i < p; i++) {
        for (int j = 0; j <= i; j++, at++) {
          matrix.set(i, j, h[at]);
          matrix.set(j, i, h[at]);
        }
      }
      var step = new org.ejml.data.DMatrixRMaj(p, 1);
      var solver = org.ejml.dense.row.factory.LinearSolverFactory_DDRM.chol(p);
      assertThat(solver.setA(matrix)).isTrue();
      solver.solve(new org.ejml.data.DMatrixRMaj(g), step);
      double loss = f.value(x).orElseThrow();
      for (double t = 1; t > 1e-18; t /= 2) {
        double[] trial = x.clone();
        Vectors.addScaled(trial, -t, step.data);
        if (f.value(trial).orElseThrow() <= loss * (1 + 1e-12)) {
          x = trial;
          break;
        }
      }
    }
    return x;
  }
}
