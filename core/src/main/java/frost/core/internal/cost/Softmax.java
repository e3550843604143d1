package frost.core.internal.cost;

import frost.core.Vectors;
import java.util.Arrays;

/** Multinomial logistic regression. A label is its class's position, and each class has a score. */
public final class Softmax implements Likelihood {
  /** The rows whose probabilities are held at once. */
  private static final int BATCH = 2_048;

  private final Sample sample;
  private final int classes;
  private final int width;

  public Softmax(Sample sample) {
    this.sample = sample;
    classes = sample.layout().scores();
    width = sample.layout().width();
  }

  @Override
  public Sample sample() {
    return sample;
  }

  @Override
  public Evaluation evaluate(double[] x, Cores cores) {
    double[] sums =
        Slices.sum(
            sample.count(),
            x.length + 1,
            cores,
            (first, end, sum) -> {
              double[] chances = new double[classes];
              for (int r = first; r < end; r++)
                sum[x.length] += sample.weight(r) * addRow(r, x, chances, sum);
            });
    return new Evaluation(sums[x.length], Arrays.copyOf(sums, x.length), 0);
  }

  /** Adds the row's gradient, and returns its unweighted loss. */
  private double addRow(int row, double[] x, double[] chances, double[] out) {
    double loss = predict(row, x, chances);
    for (int k = 0; k < classes; k++) sample.add(row, slope(row, chances, k), out, k);
    return loss;
  }

  @Override
  public double[] hessian(double[] x, double caution, Cores cores) {
    // Each pair of classes has a symmetric block of its own.
    double[][] blocks =
        new double[Triangles.size(classes)][Triangles.size(sample.layout().features() + 1)];
    for (int first = 0; first < sample.count(); first += BATCH) addBatch(first, x, blocks, cores);
    double[] out = new double[Triangles.size(x.length)];
    for (int a = 0, at = 0; a < x.length; a++) {
      for (int b = 0; b <= a; b++)
        out[at++] = blocks[Triangles.at(a / width, b / width)][Triangles.at(a % width, b % width)];
    }
    return out;
  }

  private void addBatch(int first, double[] x, double[][] blocks, Cores cores) {
    double[][] chances = new double[Math.min(BATCH, sample.count() - first)][classes];
    for (int r = 0; r < chances.length; r++) predict(first + r, x, chances[r]);
    cores.run(
        classes,
        k -> {
          double[] curvatures = new double[chances.length];
          for (int m = 0; m <= k; m++) {
            for (int r = 0; r < chances.length; r++)
              curvatures[r] =
                  sample.weight(first + r)
                      * chances[r][k]
                      * (k == m ? others(chances[r], k) : -chances[r][m]);
            sample.data().rows().addOuters(first, curvatures, blocks[Triangles.at(k, m)]);
          }
        });
  }

  @Override
  public double[] diagonalAndCoupling(double[] x) {
    double[] both = new double[2 * x.length];
    double[] chances = new double[classes];
    for (int r = 0; r < sample.count(); r++) {
      predict(r, x, chances);
      for (int k = 0; k < classes; k++) {
        double variance = sample.weight(r) * chances[k] * others(chances, k);
        sample.addSquares(r, variance, both, k);
        if (sample.layout().intercept())
          sample.data().rows().add(r, variance, both, x.length + k * width);
      }
    }
    return both;
  }

  /** Along balanced moves of the intercepts, a row curves by at least its smallest probability. */
  public double leastInterceptCurvature(double[] x) {
    double[] chances = new double[classes];
    double sum = 0;
    for (int r = 0; r < sample.count(); r++) {
      predict(r, x, chances);
      sum += sample.weight(r) * Arrays.stream(chances).min().orElseThrow();
    }
    return sum;
  }

  @Override
  public double[] gradientProducts(double[] x) {
    double[] chances = new double[classes];
    return sample.clusterProducts((r, out) -> addRow(r, x, chances, out));
  }

  /**
   * A row's curvature is a variance under its probabilities, so it keeps any share that they all
   * keep. A class whose probability may change further is left out of that variance.
   */
  @Override
  public double doubt(Ball ball) {
    double[] terms = new double[width];
    double[] measured = new double[classes];
    double[] reach = new double[classes];
    double doubt = 0;
    for (int r = 0; r < sample.count() && doubt <= ball.allowed(); r++) {
      sample.terms(r, terms);
      predict(r, ball.measuredAt(), measured);
      Arrays.setAll(reach, k -> ball.reach(terms, k));
      if (Vectors.norm(changes(r, ball, measured, reach)) == 0) continue;
      int top = likeliest(measured);
      double[] leverages = new double[classes];
      for (int k = 0; k < classes; k++) {
        double[] contrast = new double[classes * width];
        sample.add(r, 1, contrast, k);
        sample.add(r, -1, contrast, top);
        leverages[k] = ball.leverage().applyAsDouble(contrast);
        reach[k] = ball.radius() * Math.sqrt(leverages[k]);
      }
      double[] changes = changes(r, ball, measured, reach);
      double largest = 0;
      for (int k = 0; k < classes; k++) {
        if (measured[k] > 0 || changes[k] > 0) largest = Math.max(largest, leverages[k]);
      }
      // Any two scores differ by at most twice the farthest that one is from the likeliest.
      for (double change : changes) doubt += sample.weight(r) * change * 4 * largest;
    }
    return doubt;
  }

  /** By how much each class's probability may change, where that is more than is allowed. */
  private double[] changes(int row, Ball ball, double[] measured, double[] reach) {
    double[] scores = new double[classes];
    Arrays.setAll(scores, k -> sample.score(row, ball.centre(), k));
    double top = scores[likeliest(scores)];
    double most = 0;
    double least = 0;
    for (int k = 0; k < classes; k++) {
      most += StrictMath.exp(scores[k] + reach[k] - top);
      least += StrictMath.exp(scores[k] - reach[k] - top);
    }
    double[] changes = new double[classes];
    for (int k = 0; k < classes; k++) {
      double fall = measured[k] - StrictMath.exp(scores[k] - reach[k] - top) / most;
      double rise = StrictMath.exp(scores[k] + reach[k] - top) / least - measured[k];
      double change = Math.max(fall, rise);
      changes[k] = change <= ball.allowed() * measured[k] ? 0 : change;
    }
    return changes;
  }

  @Override
  public double sensitivity(double[] x, double[] errors) {
    double[] terms = new double[width];
    double[] chances = new double[classes];
    double ofScores = 0;
    double ofSums = 0;
    for (int r = 0; r < sample.count(); r++) {
      sample.terms(r, terms);
      predict(r, x, chances);
      for (int k = 0; k < classes; k++) {
        double magnitude = Magnitudes.dot(terms, x, k * width) + Math.abs(sample.offset(r, k)) + 1;
        ofScores += 2 * sample.weight(r) * chances[k] * others(chances, k) * magnitude * magnitude;
        ofSums += Math.abs(slope(r, chances, k)) * Magnitudes.dot(terms, errors, k * width);
      }
    }
    return Math.sqrt(ofScores) + Slices.errorGrowth(sample.count()) * ofSums;
  }

  /** A row gives where its own class's score gains on another's. */
  @Override
  public Margins margins(double[] x, double[] direction) {
    double[] terms = new double[width];
    Margins margins = Margins.NONE;
    boolean level = sample.layout().movesInterceptsAlone(direction);
    terms[width - 1] = 1;
    for (int r = 0; r < sample.count(); r++) {
      if (!level) sample.terms(r, terms);
      int own = ((int) sample.label(r)) * width;
      for (int other = 0; other < x.length; other += width) {
        double move = 0;
        double magnitude = 0;
        for (int j = level ? width - 1 : 0; j < width; j++) {
          double term = terms[j] * (direction[own + j] - direction[other + j]);
          move += term;
          magnitude += Math.abs(term);
        }
        margins = margins.with(move, magnitude, move > 0);
      }
    }
    return margins;
  }

  @Override
  public Likelihood in(Basis basis) {
    return new Softmax(basis.carry(sample, false));
  }

  /** Fills in the row's probabilities, and returns its loss. */
  private double predict(int row, double[] x, double[] chances) {
    for (int k = 0; k < classes; k++) chances[k] = sample.score(row, x, k);
    int likeliest = likeliest(chances);
    double top = chances[likeliest];
    double shortfall = top - chances[(int) sample.label(row)];
    double rest = 0;
    for (int k = 0; k < classes; k++) {
      chances[k] = StrictMath.exp(chances[k] - top);
      if (k != likeliest) rest += chances[k];
    }
    for (int k = 0; k < classes; k++) chances[k] /= 1 + rest;
    return shortfall + StrictMath.log1p(rest);
  }

  private double slope(int row, double[] chances, int k) {
    return sample.weight(row) * (k == sample.label(row) ? -others(chances, k) : chances[k]);
  }

  /** One minus a probability, without the cancellation that would hide a well-fitted row. */
  private static double others(double[] chances, int k) {
    if (chances[k] < 0.5) return 1 - chances[k];
    double sum = 0;
    for (int m = 0; m < chances.length; m++) sum += m == k ? 0 : chances[m];
    return sum;
  }

  private static int likeliest(double[] values) {
    int best = 0;
    for (int k = 1; k < values.length; k++) best = values[k] > values[best] ? k : best;
    return best;
  }
}
