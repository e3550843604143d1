package frost.core.objective;

import java.util.Arrays;
import java.util.OptionalDouble;

/** A loss of one linear score per row: linear, logistic, Poisson and Huber regression. */
final class SingleScore implements Regression {
  private final Dataset data;
  private final Rows rows;
  private final Loss loss;
  private final double l2;
  private final double penalty;
  private final int columns;

  SingleScore(Dataset data, Loss loss, double l2, int agents) {
    this.l2 = l2;
    this.data = data;
    this.rows = data.rows();
    this.loss = loss;
    this.penalty = l2 / agents;
    this.columns = rows.columns();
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
    return columns + 1;
  }

  @Override
  public OptionalDouble value(double[] x) {
    double sum = 0;
    for (int r = 0; r < rows.count(); r++)
      sum += data.weights()[r] * loss.value(score(r, x), data.labels()[r]);
    for (int j = 0; j < columns; j++) sum += penalty / 2 * x[j] * x[j];
    return OptionalDouble.of(sum);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    for (int j = 0; j < columns; j++) out[j] = penalty * x[j];
    out[columns] = 0;
    for (int r = 0; r < rows.count(); r++) {
      double slope = data.weights()[r] * loss.slope(score(r, x), data.labels()[r]);
      rows.add(r, slope, out, 0);
      out[columns] += slope;
    }
  }

  @Override
  public void hessian(double[] x, double[] out) {
    cautiousHessian(x, 0, out);
  }

  @Override
  public void cautiousHessian(double[] x, double caution, double[] out) {
    Arrays.fill(out, 0);
    double[] curvatures = new double[rows.count()];
    Arrays.setAll(curvatures, r -> curvature(r, x, caution));
    rows.addOuters(0, curvatures, out);
    for (int j = 0; j < columns; j++) out[j * (j + 3) / 2] += penalty;
  }

  @Override
  public void hessianDiagonal(double[] x, double[] out) {
    Arrays.fill(out, penalty);
    out[columns] = 0;
    for (int r = 0; r < rows.count(); r++) {
      double curvature = curvature(r, x, 1);
      rows.addSquares(r, curvature, out, 0);
      out[columns] += curvature;
    }
  }

  @Override
  public void interceptCoupling(double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int r = 0; r < rows.count(); r++) rows.add(r, curvature(r, x, 1), out, 0);
  }

  private double score(int row, double[] x) {
    return rows.dot(row, x, 0) + x[columns];
  }

  private double curvature(int row, double[] x, double caution) {
    return data.weights()[row] * loss.curvature(score(row, x), data.labels()[row], caution);
  }
}
