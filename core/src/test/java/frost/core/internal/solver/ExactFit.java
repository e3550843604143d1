package frost.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import frost.core.Model;
import frost.core.internal.constraint.Kinks;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pooled optimum and its standard errors to 120 digits, by Newton's method from a nearby point.
 * It shares no code with the solver.
 */
final class ExactFit {
  static final double HUBER_DELTA = 1.345;
  private static final MathContext DIGITS = new MathContext(120);
  private static final BigDecimal ZERO = BigDecimal.ZERO;
  private static final BigDecimal ONE = BigDecimal.ONE;

  final double[] optimum;

  /** The roots of the inverse Hessian's diagonal. */
  final double[] errors;

  /** The labels' spread, for the linear and Huber models, and otherwise 1. */
  double dispersion = 1;

  /** Of the smooth part, at the optimum. */
  final double[] gradient;

  private final Kinks kinks;
  private final Model model;
  private final List<double[]> table;
  private final BigDecimal l2;
  private final int width;
  private final int scores;
  private final int p;
  private boolean atStart = true;

  /** Each row ends in its label. */
  ExactFit(Model model, List<double[]> table, double l2, double[] near) {
    this(model, table, l2, Kinks.NONE, near);
  }

  /**
   * With each parameter that lies on a kink kept there. {@link #gradient} shows whether it belongs
   * there.
   */
  ExactFit(Model model, List<double[]> table, double l2, Kinks kinks, double[] near) {
    this.kinks = kinks;
    this.model = model;
    this.table = table;
    this.l2 = new BigDecimal(l2);
    width = table.get(0).length;
    p = near.length;
    scores = p / width;
    BigDecimal[] x = Arrays.stream(near).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    gradient = new double[p];
    BigDecimal[][] solved;
    for (int k = 0; ; k++) {
      assertThat(k).as("iterations of the oracle").isLessThan(40);
      BigDecimal[][] system = system(x);
      for (int j = 0; j < p; j++) gradient[j] = system[j][p].doubleValue();
      keepOnPieces(system, near);
      BigDecimal[] slopes = Arrays.stream(system).map(line -> line[p]).toArray(BigDecimal[]::new);
      solved = eliminate(system);
      BigDecimal decrement = ZERO;
      for (int j = 0; j < p; j++) {
        decrement = decrement.add(slopes[j].multiply(solved[j][p]), DIGITS);
        x[j] = x[j].subtract(solved[j][p], DIGITS);
      }
      if (!atStart && Math.sqrt(Math.abs(decrement.doubleValue())) <= 1e-25 * dispersion) break;
      atStart = false;
    }
    optimum = Arrays.stream(x).mapToDouble(BigDecimal::doubleValue).toArray();
    errors = new double[p];
    for (int j = 0; j < p; j++) errors[j] = Math.sqrt(balancedVariance(solved, j).doubleValue());
  }

  /** The largest error of a coefficient, relative to the larger of its size and its uncertainty. */
  double distance(double[] x) {
    return IntStream.range(0, p)
        .mapToDouble(
            j ->
                Math.abs(x[j] - optimum[j])
                    / Math.max(Math.abs(optimum[j]), dispersion * errors[j]))
        .max()
        .orElseThrow();
  }

  private void keepOnPieces(BigDecimal[][] system, double[] near) {
    for (int j = 0; j < p; j++) {
      if (!kinks.binds(j)) continue;
      system[j][p] = system[j][p].add(new BigDecimal(kinks.slope(j, near[j])));
      if (!kinks.isKink(j, near[j])) continue;
      for (int i = 0; i < p; i++) system[i][j] = system[j][i] = i == j ? ONE : ZERO;
      system[j][p] = ZERO;
    }
  }

  private BigDecimal balancedVariance(BigDecimal[][] solved, int j) {
    if (scores == 1 || kinks.binds(j)) return solved[j][p + 1 + j];
    BigDecimal sum = ZERO;
    for (int a = j % width; a < p; a += width) {
      for (int b = j % width; b < p; b += width)
        sum =
            sum.add(
                solved[a][p + 1 + b].multiply(
                    BigDecimal.valueOf((a == j ? scores - 1L : -1L) * (b == j ? scores - 1 : -1))));
    }
    return sum.divide(BigDecimal.valueOf((long) scores * scores), DIGITS);
  }

  /** The Hessian, the gradient and the identity, side by side. */
  private BigDecimal[][] system(BigDecimal[] x) {
    BigDecimal[][] system = new BigDecimal[p][2 * p + 1];
    for (int i = 0; i < p; i++) {
      Arrays.fill(system[i], ZERO);
      system[i][p + 1 + i] = ONE;
      if (i % width < width - 1) {
        system[i][i] = l2;
        system[i][p] = l2.multiply(x[i]);
      }
      for (int j = i % width; scores > 1 && !kinks.binds(i) && j < p; j += width) {
        system[i][j] = system[i][j].add(ONE);
        system[i][p] = system[i][p].add(x[j]);
      }
    }
    double misfit = 0;
    for (double[] row : table) misfit += Math.pow(addRow(row, x, system), 2);
    if (model == Model.LINEAR || model == Model.HUBER)
      dispersion = Math.sqrt(misfit / table.size());
    return system;
  }

  private double addRow(double[] row, BigDecimal[] x, BigDecimal[][] system) {
    BigDecimal[] terms = Arrays.stream(row).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    BigDecimal label = terms[width - 1];
    terms[width - 1] = ONE;
    BigDecimal[] score = new BigDecimal[scores];
    Arrays.fill(score, ZERO);
    for (int j = 0; j < p; j++)
      score[j / width] = score[j / width].add(terms[j % width].multiply(x[j]), DIGITS);
    BigDecimal[] slope = new BigDecimal[scores];
    BigDecimal[][] bend = new BigDecimal[scores][scores];
    derivatives(score, label, slope, bend);
    for (int i = 0; i < p; i++) {
      system[i][p] = system[i][p].add(slope[i / width].multiply(terms[i % width]), DIGITS);
      for (int k = 0; k < scores; k++) {
        BigDecimal factor = bend[i / width][k].multiply(terms[i % width], DIGITS);
        for (int j = k * width; j < (k + 1) * width; j++)
          system[i][j] = system[i][j].add(factor.multiply(terms[j % width]), DIGITS);
      }
    }
    return slope[0].doubleValue();
  }

  private void derivatives(
      BigDecimal[] score, BigDecimal label, BigDecimal[] slope, BigDecimal[][] bend) {
    switch (model) {
      case LINEAR, HUBER -> {
        BigDecimal residual = score[0].subtract(label);
        BigDecimal delta = new BigDecimal(HUBER_DELTA);
        // Rounding can leave the start just past the corner within which a row holds the optimum.
        double leeway = atStart ? Math.ulp(label.doubleValue()) : 0;
        boolean within =
            model == Model.LINEAR || residual.abs().subtract(delta).doubleValue() <= leeway;
        slope[0] = within ? residual : residual.min(delta).max(delta.negate());
        bend[0][0] = within ? ONE : ZERO;
      }
      case POISSON -> {
        bend[0][0] = exp(score[0]);
        slope[0] = bend[0][0].subtract(label);
      }
      case LOGISTIC -> {
        BigDecimal[] chances = chances(new BigDecimal[] {score[0], ZERO});
        slope[0] = chances[0].subtract(label);
        bend[0][0] = chances[0].multiply(chances[1], DIGITS);
      }
      case SOFTMAX -> {
        BigDecimal[] chances = chances(score);
        for (int k = 0; k < scores; k++) {
          slope[k] = chances[k].subtract(k == label.intValue() ? ONE : ZERO);
          for (int m = 0; m < scores; m++)
            bend[k][m] = chances[k].multiply((k == m ? ONE : ZERO).subtract(chances[m]), DIGITS);
        }
      }
    }
  }

  private static BigDecimal[] chances(BigDecimal[] scores) {
    BigDecimal top = Collections.max(Arrays.asList(scores));
    List<BigDecimal> weights =
        Arrays.stream(scores).map(score -> exp(score.subtract(top))).toList();
    BigDecimal total = weights.stream().reduce(ZERO, BigDecimal::add);
    return weights.stream().map(weight -> weight.divide(total, DIGITS)).toArray(BigDecimal[]::new);
  }

  /**
   * To 40 digits, by Taylor's series at 1/4096 of the argument. A loss needs no more; its sums do.
   */
  private static BigDecimal exp(BigDecimal argument) {
    if (argument.doubleValue() < -250) return ZERO;
    MathContext digits = new MathContext(50);
    BigDecimal small = argument.divide(BigDecimal.valueOf(4096), digits);
    BigDecimal sum = ONE;
    for (int k = small.abs().doubleValue() < 3e-3 ? 14 : 22; k > 0; k--)
      sum = ONE.add(sum.multiply(small).divide(BigDecimal.valueOf(k), digits));
    return sum.pow(4096, digits);
  }

  private BigDecimal[][] eliminate(BigDecimal[][] system) {
    for (int i = 0; i < p; i++) {
      BigDecimal pivot = system[i][i];
      for (int j = i; j <= 2 * p; j++) system[i][j] = system[i][j].divide(pivot, DIGITS);
      for (int other = 0; other < p; other++) {
        BigDecimal factor = system[other][i];
        for (int j = i; other != i && j <= 2 * p; j++)
          system[other][j] = system[other][j].subtract(factor.multiply(system[i][j]), DIGITS);
      }
    }
    return system;
  }
}
