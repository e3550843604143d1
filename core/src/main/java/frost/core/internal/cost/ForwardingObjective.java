package frost.core.internal.cost;

import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Passes every call on to another objective, so that a subclass can watch some of them. */
public abstract class ForwardingObjective implements Objective {
  private final Objective original;

  protected ForwardingObjective(Objective original) {
    this.original = original;
  }

  /** The objective at which the calls end. */
  public static Objective innermost(Objective cost) {
    return cost instanceof ForwardingObjective outer ? innermost(outer.original) : cost;
  }

  /** Tells of calls that reached the innermost objective some other way, as in another process. */
  public void noteCalls(long gradients, long hessians) {
    if (original instanceof ForwardingObjective inner) inner.noteCalls(gradients, hessians);
  }

  @Override
  public int dimension() {
    return original.dimension();
  }

  @Override
  public void gradient(double[] x, double[] out) {
    original.gradient(x, out);
  }

  @Override
  public OptionalDouble value(double[] x) {
    return original.value(x);
  }

  @Override
  public void hessian(double[] x, double[] out) {
    original.hessian(x, out);
  }

  @Override
  public void hessianDiagonal(double[] x, double[] out) {
    original.hessianDiagonal(x, out);
  }

  @Override
  public Optional<double[]> start() {
    return original.start();
  }

  @Override
  public Constraints constraints() {
    return original.constraints();
  }

  @Override
  public boolean isConvex() {
    return original.isConvex();
  }

  @Override
  public List<String> parameterNames() {
    return original.parameterNames();
  }
}
