package frost.core.internal.stage;

import frost.core.algorithm.Directive;
import frost.core.algorithm.Method;

/** Carries the first estimate through the stages before a method starts, mixing it or not. */
public final class Consensus implements Method {
  private final double[] x;
  private double[] frame = {};

  public Consensus(double[] start) {
    x = start.clone();
  }

  @Override
  public void begin(Directive directive) {
    frame = directive.action() == Directive.Action.CALIBRATE ? x : new double[0];
  }

  @Override
  public double[] frame() {
    return frame;
  }

  @Override
  public void absorb(double[] mixed) {
    System.arraycopy(mixed, 0, frame, 0, frame.length);
  }

  @Override
  public double[] estimate() {
    return x;
  }
}
