package frost.core.internal.working;

import frost.core.Vectors;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.ForwardingObjective;
import frost.core.internal.cost.Magnitudes;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Checks a cost of the user's own for NaN, and for a gradient that is not that of its value. */
public final class CostChecks {
  /** A wrong gradient can be right at one point, as at zero. */
  private static final int POINTS = 3;

  private static final double LONG_SPACING = 1e-4;
  private static final double SHORT_SPACING = 1e-5;

  /** A slope that is off by less than this share is as good as differences can tell. */
  private static final double SLIGHT = 1e-5;

  /** Truncation and rounding change tenfold or more with the spacing; a wrong gradient does not. */
  private static final double STEADY = 0.1;

  private final Objective objective;
  private final boolean own;
  private double[] lastChecked = {};
  private int checked;
  private boolean undefined;
  private boolean mismatch;
  private boolean noisy;

  public CostChecks(Objective objective) {
    this.objective = objective;
    own = !(objective instanceof DataCost);
  }

  /**
   * The cost for a method that cannot step back from NaN, which would spread to all before a
   * report.
   */
  public Objective watched() {
    if (!own) return objective;
    return new ForwardingObjective(objective) {
      @Override
      public void gradient(double[] x, double[] out) {
        super.gradient(x, out);
        if (Double.isNaN(Vectors.dot(out, out)) && Double.isFinite(Vectors.dot(x, x)))
          undefined = true;
      }
    };
  }

  /** Takes each reported estimate and its loss. */
  public void observe(double[] x, double loss) {
    if (checked == POINTS || Arrays.equals(x, lastChecked)) return;
    boolean first = checked++ == 0;
    lastChecked = x;
    undefined |= first && !Double.isFinite(loss);
    if (!own || !Double.isFinite(loss)) return;
    if (objective instanceof InnerMinimum inner) examine(inner.whole(), inner.wholePoint(x), loss);
    else examine(objective, x, loss);
  }

  private void examine(Objective cost, double[] x, double loss) {
    double[] gradient = new double[x.length];
    cost.gradient(x, gradient);
    undefined |= checked == 1 && !Vectors.isFinite(gradient);
    double[] again = new double[x.length];
    cost.gradient(x, again);
    noisy |= !Arrays.equals(gradient, again);
    mismatch = mismatch || (!noisy && contradicts(cost, x, gradient, loss));
  }

  public boolean isUndefined() {
    return undefined;
  }

  public boolean isMismatched() {
    return mismatch;
  }

  /** Whether it gave two gradients at one point. */
  public boolean isNoisy() {
    return noisy;
  }

  private boolean contradicts(Objective cost, double[] x, double[] gradient, double loss) {
    double[] direction = new SplittableRandom(checked).doubles(x.length, -1, 1).toArray();
    Arrays.setAll(direction, j -> direction[j] * Math.max(1, Math.abs(x[j])));
    double stated = Vectors.dot(gradient, direction);
    double coarse = slope(cost, x, direction, LONG_SPACING);
    double fine = slope(cost, x, direction, SHORT_SPACING);
    double error = Math.abs(fine - stated);
    return fine != 0
        && error > SLIGHT * Magnitudes.dot(gradient, direction, 0)
        && STEADY * error * SHORT_SPACING > Math.ulp(loss)
        && Math.abs(coarse - fine) < STEADY * STEADY * error;
  }

  /** NaN if the cost states no value. */
  private static double slope(Objective cost, double[] x, double[] direction, double spacing) {
    double[] above = x.clone();
    double[] below = x.clone();
    Vectors.addScaled(above, spacing, direction);
    Vectors.addScaled(below, -spacing, direction);
    return (cost.value(above).orElse(Double.NaN) - cost.value(below).orElse(Double.NaN))
        / (2 * spacing);
  }
}
