package frost.core.internal.solver;

import frost.core.Model;
import frost.core.Problems;
import frost.core.objective.Regression;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded table with odd units, offsets, powers and huge cells, whose fate is known by
 * construction.
 */
final class AwkwardTable {
  /** What is planted in the table. */
  enum Flaw {
    NONE,
    DEPENDENT_COLUMNS,
    /** An indicator whose rows all have one label. */
    SEPARATING_INDICATOR,
    /** A threshold on the first column that decides the label. */
    SEPARATING_THRESHOLD
  }

  final Model model;
  final Flaw flaw;

  /** Each row ends in its label. */
  final List<double[]> rows = new ArrayList<>();

  /** The columns that a diagnosis must name. */
  List<Integer> culprits = List.of();

  private final Random random;
  private final int columns;
  private final int anchors;

  AwkwardTable(Model model, Flaw wanted, Random random) {
    this.model = model;
    this.random = random;
    boolean separable =
        model == Model.LOGISTIC
            || model == Model.SOFTMAX
            || (model == Model.POISSON && wanted == Flaw.SEPARATING_INDICATOR);
    flaw = wanted == Flaw.DEPENDENT_COLUMNS || separable ? wanted : Flaw.NONE;
    columns = (flaw == Flaw.NONE ? 1 : 3) + random.nextInt(4);
    // Rows that occur with every label, and span all columns, make sure that there is an optimum.
    anchors = flaw == Flaw.SEPARATING_THRESHOLD ? 0 : 3 * (columns + 3);
    boolean powers = flaw == Flaw.NONE && columns >= 2 && random.nextInt(4) == 0;
    draw(anchors + 30 + random.nextInt(60), powers ? Math.min(3, columns) : 0);
    plant();
  }

  /** Gives the columns odd units and offsets, which changes no verdict and no prediction. */
  AwkwardTable withOddUnits() {
    for (int j = 0; j < columns; j++) {
      double unit = random.nextBoolean() ? Math.pow(10, 20 * random.nextDouble() - 10) : 1;
      boolean plain =
          rows.get(0)[j] < 1_000 && !(flaw == Flaw.DEPENDENT_COLUMNS && culprits.contains(j));
      double offset = plain && random.nextInt(3) == 0 ? Math.pow(10, 9 * random.nextDouble()) : 0;
      for (double[] row : rows) row[j] = unit * (row[j] + offset);
    }
    return this;
  }

  AwkwardTable withHugeCell() {
    int j = random.nextInt(columns);
    if (culprits.contains(j) || rows.get(0)[j] > 1_000) return this;
    double[] row = rows.get(anchors + random.nextInt(30));
    double huge = (random.nextBoolean() ? 1 : -1) * Math.pow(10, 3 + 11 * random.nextDouble());
    // In an indicator's only row, it would make its column a multiple of that indicator.
    boolean alone =
        flaw == Flaw.SEPARATING_INDICATOR
            && rows.stream().filter(other -> other[1] == row[1]).count() == 1;
    if (!alone) row[j] = huge;
    return this;
  }

  AwkwardTable withOddLabels() {
    if (model != Model.LINEAR && model != Model.HUBER) return this;
    double unit =
        Math.pow(
            10,
            model == Model.LINEAR ? 20 * random.nextDouble() - 10 : 5 * random.nextDouble() - 3);
    double offset = random.nextBoolean() ? Math.pow(10, 9 * random.nextDouble()) : 0;
    for (double[] row : rows) row[columns] = unit * (row[columns] + offset);
    return this;
  }

  List<Regression> split(int agents, boolean byLabel, double l2) {
    List<double[]> ordered = new ArrayList<>(rows);
    if (byLabel) ordered.sort(Comparator.comparingDouble(row -> row[columns]));
    return Problems.split(model, Problems.of(ordered), agents, byLabel, l2);
  }

  private void draw(int count, int powers) {
    double[] truth = random.doubles(columns, -1, 1).toArray();
    for (int r = 0; r < count; r++) {
      double[] row =
          r < anchors && r % 3 > 0
              ? rows.get(r - 1).clone()
              : random.doubles(columns + 1).map(u -> 4 * u - 2).toArray();
      if (r >= anchors || r % 3 == 0) {
        double score = IntStream.range(0, columns).mapToDouble(j -> truth[j] * row[j]).sum();
        row[columns] = label(score + random.nextGaussian());
        double year = 1_990 + (r < anchors ? 4 * (r / 3) : random.nextInt(35));
        for (int j = 0; j < powers; j++) row[j] = Math.pow(year, j + 1);
      }
      if (r < anchors && model != Model.LINEAR && model != Model.HUBER)
        row[columns] = model == Model.LOGISTIC ? r % 3 % 2 : r % 3;
      else if (r < anchors) row[columns] += random.nextGaussian();
      rows.add(row);
    }
  }

  private double label(double noisy) {
    return switch (model) {
      case LOGISTIC -> noisy > 0 ? 1 : 0;
      case SOFTMAX -> noisy > 0.7 ? 2 : noisy > -0.7 ? 1 : 0;
      case POISSON -> Math.floor(Math.exp(1 + noisy / 2));
      case LINEAR, HUBER -> noisy;
    };
  }

  private void plant() {
    switch (flaw) {
      case NONE -> {}
      case DEPENDENT_COLUMNS -> {
        culprits = List.of(0, 1, columns - 1);
        for (double[] row : rows) row[columns - 1] = 3 * row[0] - row[1] / 7;
      }
      case SEPARATING_INDICATOR -> {
        culprits = List.of(1);
        int marked = 1 + random.nextInt(8);
        boolean reference = random.nextBoolean();
        for (int r = 0; r < rows.size(); r++) {
          boolean separated = r >= anchors && r < anchors + marked;
          rows.get(r)[1] = separated == reference ? 0 : 1;
          if (separated) rows.get(r)[columns] = 0;
        }
      }
      case SEPARATING_THRESHOLD -> {
        culprits = List.of(0);
        for (double[] row : rows)
          row[columns] = row[0] < 0 ? 0 : model == Model.SOFTMAX ? 1 + random.nextInt(2) : 1;
      }
    }
  }
}
