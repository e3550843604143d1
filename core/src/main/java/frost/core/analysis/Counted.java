package frost.core.analysis;

import frost.core.objective.Dataset;
import frost.core.objective.Regression;
import java.util.OptionalDouble;

/** A cost that counts the gradients and Hessians asked of it. */
final class Counted implements Regression {
  private final Regression cost;
  private long gradients;
  private long hessians;

  Counted(Regression cost) {
    this.cost = cost;
  }

  long gradients() {
    return gradients;
  }

  /** Whole ones and diagonals alike. */
  long hessians() {
    return hessians;
  }

  @Override
  public void gradient(double[] x, double[] out) {
    gradients++;
    cost.gradient(x, out);
  }

  @Override
  public void hessian(double[] x, double[] out) {
    hessians++;
    cost.hessian(x, out);
  }

  @Override
  public void cautiousHessian(double[] x, double caution, double[] out) {
    hessians++;
    cost.cautiousHessian(x, caution, out);
  }

  @Override
  public void hessianDiagonal(double[] x, double[] out) {
    hessians++;
    cost.hessianDiagonal(x, out);
  }

  @Override
  public void interceptCoupling(double[] x, double[] out) {
    cost.interceptCoupling(x, out);
  }

  @Override
  public OptionalDouble value(double[] x) {
    return cost.value(x);
  }

  @Override
  public int dimension() {
    return cost.dimension();
  }

  @Override
  public Dataset data() {
    return cost.data();
  }

  @Override
  public double l2() {
    return cost.l2();
  }
}
