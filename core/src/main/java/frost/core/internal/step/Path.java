package frost.core.internal.step;

import frost.core.Vectors;
import java.util.function.DoubleUnaryOperator;

/** Where each share of a step leads. Under constraints that is no straight line. */
public interface Path {
  /** The gain is the fall in the pooled cost that the slope promises, or a bound below it. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Stop(double[] point, double gain) {}

  Stop at(double share);

  /** The step is subtracted from the base. */
  static Path straight(double[] base, double[] step, DoubleUnaryOperator gain) {
    return share -> {
      double[] point = base.clone();
      Vectors.addScaled(point, -share, step);
      return new Stop(point, gain.applyAsDouble(share));
    };
  }
}
