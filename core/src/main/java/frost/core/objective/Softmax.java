package frost.core.objective;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Multinomial logistic regression. Adding one number to every class's intercept changes no
 * probability, so (their sum)^2 / 2 pins that direction; without a penalty, every column needs the
 * same pin.
 */
final class Softmax implements Regression {
  /** The rows whose probabilities are held at once. */
  private static final int BATCH = 512;

  private final Dataset data;
  private final Rows rows;
  private final int classes;
  private final int columns;
  private final int width;
  private final double l2;
  private final double penalty;
  private final double pin;
  private final int firstPinned;
  private final double[] probability;

  Softmax(Dataset data, int classes, double l2, int agents) {
    this.l2 = l2;
    this.data = data;
    this.rows = data.rows();
    this.classes = classes;
    this.columns = rows.columns();
    this.width = columns + 1;
    this.penalty = l2 / agents;
    this.pin = 1.0 / agents;
    this.firstPinned = penalty > 0 ? columns : 0;
    this.probability = new double[classes];
  }

  @Override
  public Dataset data() {
    return data;
  }

  @Override
  public double l2() {
    return l2;
  }

  @Override
  public int dimension() {
    return classes * width;
  }

  @Override
  public OptionalDouble value(double[] x) {
    double sum = 0;
    for (int r = 0; r < rows.count(); r++) sum += data.weights()[r] * predict(r, x);
    for (int at = 0; at < x.length; at++) sum += penaltyAt(at) / 2 * x[at] * x[at];
    for (int j = firstPinned; j < width; j++) sum += pin / 2 * columnSum(x, j) * columnSum(x, j);
    return OptionalDouble.of(sum);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    for (int at = 0; at < x.length; at++) out[at] = penaltyAt(at) * x[at];
    for (int r = 0; r < rows.count(); r++) {
      predict(r, x);
      for (int k = 0; k < classes; k++) {
        double slope = data.weights()[r] * (probability[k] - (k == data.labels()[r] ? 1 : 0));
        rows.add(r, slope, out, k * width);
        out[k * width + columns] += slope;
      }
    }
    for (int j = firstPinned; j < width; j++) {
      double pull = pin * columnSum(x, j);
      for (int k = 0; k < classes; k++) out[k * width + j] += pull;
    }
  }

  @Override
  public void hessian(double[] x, double[] out) {
    // Each pair of classes has a symmetric block of its own.
    double[][] blocks = new double[classes * (classes + 1) / 2][width * (width + 1) / 2];
    for (int first = 0; first < rows.count(); first += BATCH) addBatch(first, x, blocks);
    for (int a = 0, at = 0; a < x.length; a++) {
      for (int b = 0; b <= a; b++, at++) {
        int i = Math.max(a % width, b % width);
        int j = Math.min(a % width, b % width);
        out[at] = blocks[(a / width) * (a / width + 1) / 2 + b / width][i * (i + 1) / 2 + j];
        if (i == j && j >= firstPinned) out[at] += pin;
        if (a == b) out[at] += penaltyAt(a);
      }
    }
  }

  private void addBatch(int first, double[] x, double[][] blocks) {
    double[][] chances = new double[Math.min(BATCH, rows.count() - first)][];
    for (int r = 0; r < chances.length; r++) {
      predict(first + r, x);
      chances[r] = probability.clone();
    }
    double[] curvatures = new double[chances.length];
    for (int k = 0, pair = 0; k < classes; k++) {
      for (int m = 0; m <= k; m++, pair++) {
        for (int r = 0; r < chances.length; r++) {
          curvatures[r] =
              data.weights()[first + r] * chances[r][k] * ((k == m ? 1 : 0) - chances[r][m]);
        }
        rows.addOuters(first, curvatures, blocks[pair]);
      }
    }
  }

  @Override
  public void hessianDiagonal(double[] x, double[] out) {
    for (int at = 0; at < x.length; at++)
      out[at] = penaltyAt(at) + (at % width >= firstPinned ? pin : 0);
    for (int r = 0; r < rows.count(); r++) {
      predict(r, x);
      for (int k = 0; k < classes; k++) {
        rows.addSquares(r, variance(r, k), out, k * width);
        out[k * width + columns] += variance(r, k);
      }
    }
  }

  @Override
  public void interceptCoupling(double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int r = 0; r < rows.count(); r++) {
      predict(r, x);
      for (int k = 0; k < classes; k++) rows.add(r, variance(r, k), out, k * width);
    }
  }

  /** Fills {@link #probability} and returns the row's loss. */
  private double predict(int row, double[] x) {
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < classes; k++) {
      probability[k] = rows.dot(row, x, k * width) + x[k * width + columns];
      top = Math.max(top, probability[k]);
    }
    double shortfall = top - probability[(int) data.labels()[row]];
    double total = 0;
    for (int k = 0; k < classes; k++) {
      probability[k] = StrictMath.exp(probability[k] - top);
      total += probability[k];
    }
    for (int k = 0; k < classes; k++) probability[k] /= total;
    return shortfall + StrictMath.log(total);
  }

  private double variance(int row, int k) {
    return data.weights()[row] * probability[k] * (1 - probability[k]);
  }

  private double penaltyAt(int position) {
    return position % width == columns ? 0 : penalty;
  }

  private double columnSum(double[] x, int column) {
    double sum = 0;
    for (int k = 0; k < classes; k++) sum += x[k * width + column];
    return sum;
  }
}
