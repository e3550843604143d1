package frost.core.internal.working;

import frost.core.internal.cost.Layout;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Guesses at the direction in which a model's loss falls for ever. A step along it also holds what
 * is left of the other columns' convergence, which these guesses clear away. The agents check every
 * guess against their rows, so a wrong one costs nothing but time.
 */
public final class Directions {
  /** Thresholds in data have few digits, and rounding to these makes a nearly right ratio exact. */
  private static final MathContext SIMPLE = new MathContext(6);

  /** Half of those digits, as a step is less exact than a threshold. */
  private static final double ALIKE = StrictMath.pow(10, -SIMPLE.getPrecision() / 2.0);

  private final int width;
  private final int features;
  private final double[] errors;
  private final double[] centres;

  /** The errors are the coefficients' standard errors while all rows still counted. */
  public Directions(Layout layout, double[] errors, double[] centres) {
    width = layout.width();
    features = layout.intercept() ? width - 1 : width;
    this.errors = errors;
    this.centres = centres;
  }

  /**
   * The step with only its weightiest column, with those above the widest gap in weight, and whole.
   */
  public List<double[]> guesses(double[] step) {
    List<Integer> columns = byWeight(step);
    int gap = Math.min(1, columns.size());
    for (int k = 2; k < columns.size(); k++) {
      if (drop(step, columns, k) > drop(step, columns, gap)) gap = k;
    }
    List<double[]> guesses = new ArrayList<>();
    for (int kept : new TreeSet<>(List.of(0, Math.min(1, columns.size()), gap, columns.size())))
      guesses.addAll(keeping(step, columns.subList(0, kept)));
    return guesses;
  }

  /** The direction's columns but the intercept, the weightiest first. */
  public List<Integer> byWeight(double[] direction) {
    return IntStream.range(0, features)
        .filter(j -> weight(direction, j) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -weight(direction, j)))
        .toList();
  }

  /**
   * The direction without its other columns: as it is, rounded, and rounded without an intercept.
   */
  public List<double[]> keeping(double[] direction, List<Integer> columns) {
    double[] kept = direction.clone();
    Set<Integer> keeps = Set.copyOf(columns);
    for (int at = 0; at < kept.length; at++) {
      int j = at % width;
      if (j == features || keeps.contains(j)) continue;
      // The rows that matter keep their mean score.
      if (features < width) kept[at - j + features] += kept[at] * centres[j];
      kept[at] = 0;
    }
    mergeAlikeClasses(kept, columns);
    double[] rounded = rounded(kept, columns.isEmpty() ? features % width : columns.get(0));
    double[] throughZero = rounded.clone();
    for (int at = features; features < width && at < kept.length; at += width) throughZero[at] = 0;
    return List.of(kept, rounded, throughZero);
  }

  /** Classes that overlap each other must move exactly together, while they part from a third. */
  private void mergeAlikeClasses(double[] direction, List<Integer> columns) {
    double widest = 0;
    for (int own = width; own < direction.length; own += width)
      widest = Math.max(widest, apart(direction, columns, own, 0));
    for (int own = width; own < direction.length; own += width) {
      for (int other = 0; other < own; other += width) {
        if (apart(direction, columns, own, other) < ALIKE * widest)
          System.arraycopy(direction, other, direction, own, width);
      }
    }
  }

  private double apart(double[] direction, List<Integer> columns, int own, int other) {
    return columns.stream()
        .mapToDouble(j -> Math.abs(direction[own + j] - direction[other + j]) / errors[j])
        .sum();
  }

  private double[] rounded(double[] direction, int leading) {
    double[] largest = new double[width];
    for (int at = 0; at < direction.length; at++)
      largest[at % width] = Math.max(largest[at % width], Math.abs(direction[at]));
    double[] rounded = new double[direction.length];
    for (int at = 0; at < direction.length; at++) {
      double value = direction[at] / largest[leading];
      // Beside its column's other classes, an entry that rounding would hide is zero.
      boolean counts =
          Math.abs(direction[at])
              > StrictMath.pow(10, -SIMPLE.getPrecision()) * largest[at % width];
      if (counts && Double.isFinite(value))
        rounded[at] = new BigDecimal(value, SIMPLE).doubleValue();
    }
    return rounded;
  }

  private double drop(double[] step, List<Integer> columns, int kept) {
    return weight(step, columns.get(kept - 1)) / weight(step, columns.get(kept));
  }

  private double weight(double[] direction, int column) {
    double weight = 0;
    for (int at = column; at < direction.length; at += width)
      weight = Math.max(weight, Math.abs(direction[at]) / errors[at]);
    return weight;
  }
}
