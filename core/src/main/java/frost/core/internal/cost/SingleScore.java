package frost.core.internal.cost;

import frost.core.Vectors;
import java.util.Arrays;

/** A loss of one linear score for each row: linear, logistic, Poisson and Huber regression. */
public final class SingleScore implements Likelihood {
  private final Sample sample;
  private final RowLoss loss;
  private final int width;

  /** The labels as they were read, whose last digit is the least spread that residuals can have. */
  private final double[] rawLabels;

  public SingleScore(Sample sample, RowLoss loss) {
    this(sample, loss, sample.data().labels());
  }

  private SingleScore(Sample sample, RowLoss loss, double[] rawLabels) {
    this.sample = sample;
    this.loss = loss;
    this.rawLabels = rawLabels;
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
            sample.count(), width + 2, cores, (first, end, sum) -> addRows(x, first, end, sum));
    return new Evaluation(sums[width], Arrays.copyOf(sums, width), sums[width + 1]);
  }

  private void addRows(double[] x, int first, int end, double[] sum) {
    double[] row = new double[2];
    boolean ofResidual = loss.isOfResidual();
    double[] scores = sample.scores(first, end, x);
    double[] slopes = new double[scores.length];
    for (int r = first; r < end; r++) {
      double score = scores[r - first];
      double weight = sample.weight(r);
      loss.valueAndSlope(score, sample.label(r), row);
      slopes[r - first] = weight * row[1];
      sum[width] += weight * row[0];
      if (!ofResidual) continue;
      double lastDigit = Math.ulp(rawLabels[r]) * loss.curvature(score, sample.label(r), 0);
      sum[width + 1] += weight * (row[1] * row[1] + lastDigit * lastDigit);
    }
    sample.addAll(first, slopes, sum);
  }

  @Override
  public void addGradient(double[] x, double[] out) {
    for (int first = 0, rows = sample.count(); first < rows; first += Slices.BLOCK_ROWS) {
      double[] each = sample.scores(first, Math.min(rows, first + Slices.BLOCK_ROWS), x);
      for (int k = 0; k < each.length; k++) each[k] = slope(first + k, each[k]);
      sample.addAll(first, each, out);
    }
  }

  @Override
  public double[] hessian(double[] x, double caution, Cores cores) {
    return sample.crossProducts(
        cores,
        (first, end) -> {
          double[] each = sample.scores(first, end, x);
          for (int k = 0; k < each.length; k++) each[k] = curvature(first + k, each[k], caution);
          return each;
        });
  }

  @Override
  public double[] diagonalAndCoupling(double[] x) {
    return diagonalAndCoupling(x, 1);
  }

  @Override
  public double[] diagonalAndCoupling(double[] x, double caution) {
    double[] both = new double[2 * width];
    for (int r = 0; r < sample.count(); r++) {
      double curvature = curvature(r, sample.score(r, x, 0), caution);
      sample.addSquares(r, curvature, both, 0);
      if (sample.layout().intercept()) sample.data().rows().add(r, curvature, both, width);
    }
    return both;
  }

  @Override
  public double[] firmGram(double[] x, Cores cores) {
    return sample.crossProducts(
        cores,
        r -> {
          double score = sample.score(r, x, 0);
          return loss.gives(score, sample.label(r), true)
                  || loss.gives(score, sample.label(r), false)
              ? 0
              : sample.weight(r);
        });
  }

  @Override
  public double[] gradientProducts(double[] x) {
    return sample.clusterProducts(
        (r, out) -> sample.add(r, slope(r, sample.score(r, x, 0)), out, 0));
  }

  @Override
  public double doubt(Ball ball) {
    double[] terms = new double[width];
    double doubt = 0;
    for (int r = 0; r < sample.count() && doubt <= ball.allowed(); r++) {
      sample.terms(r, terms);
      double measured = curvature(r, sample.score(r, ball.measuredAt(), 0), ball.caution());
      double score = sample.score(r, ball.centre(), 0);
      double allowed = ball.allowed() * measured;
      if (change(r, measured, score, ball.reach(terms, 0)) <= allowed) continue;
      double leverage = ball.leverage().applyAsDouble(terms);
      double change = change(r, measured, score, ball.radius() * Math.sqrt(leverage));
      if (!(change <= allowed)) doubt += change * leverage;
    }
    return doubt;
  }

  /** The farthest that the row's curvature gets from what was measured, within the reach. */
  private double change(int row, double measured, double score, double reach) {
    if (score + reach > loss.highestScore()) return Double.POSITIVE_INFINITY;
    double below = curvature(row, score - reach, 0);
    double above = curvature(row, score + reach, 0);
    double peak =
        curvature(
            row, Math.max(score - reach, Math.min(score + reach, loss.peak(sample.label(row)))), 0);
    return Math.max(measured - Math.min(below, above), peak - measured);
  }

  @Override
  public double sensitivity(double[] x, double[] errors) {
    double[] terms = new double[width];
    double ofScores = 0;
    double ofSums = 0;
    for (int r = 0; r < sample.count(); r++) {
      sample.terms(r, terms);
      double magnitude =
          Magnitudes.dot(terms, x, 0)
              + Math.abs(sample.offset(r, 0))
              + (loss.isOfResidual() ? Math.abs(sample.label(r)) : 1);
      double score = sample.score(r, x, 0);
      ofScores += curvature(r, score, 0) * magnitude * magnitude;
      ofSums += Math.abs(slope(r, score)) * Magnitudes.dot(terms, errors, 0);
    }
    return Math.sqrt(ofScores) + Slices.errorGrowth(sample.count()) * ofSums;
  }

  @Override
  public Margins margins(double[] x, double[] direction) {
    double[] terms = new double[width];
    Margins margins = Margins.NONE;
    boolean level = sample.layout().movesInterceptsAlone(direction);
    for (int r = 0; r < sample.count(); r++) {
      if (!level) sample.terms(r, terms);
      double move = level ? direction[width - 1] : Vectors.dot(terms, direction);
      margins =
          margins.with(
              move,
              level ? Math.abs(move) : Magnitudes.dot(terms, direction, 0),
              loss.gives(sample.score(r, x, 0), sample.label(r), move > 0));
    }
    return margins;
  }

  @Override
  public Likelihood in(Basis basis) {
    return new SingleScore(basis.carry(sample, loss.isOfResidual()), loss, rawLabels);
  }

  @Override
  public boolean isOfResidual() {
    return loss.isOfResidual();
  }

  private double slope(int row, double score) {
    return sample.weight(row) * loss.slope(score, sample.label(row));
  }

  private double curvature(int row, double score, double caution) {
    return sample.weight(row) * loss.curvature(score, sample.label(row), caution);
  }
}
