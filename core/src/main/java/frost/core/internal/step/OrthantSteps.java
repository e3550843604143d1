package frost.core.internal.step;

import frost.core.internal.constraint.Kinks;
import frost.core.internal.curvature.Lbfgs;
import java.util.BitSet;

/**
 * Steps for a wide problem with kinks. A parameter whose own gradient takes it to a kink goes
 * there, and L-BFGS moves the others, each no farther than the end of its piece.
 */
record OrthantSteps(Kinks kinks, Lbfgs lbfgs) implements StepRule {
  @Override
  public Path from(double[] base, double[] z) {
    int p = base.length;
    lbfgs.remember(base, z);
    double[] centred = lbfgs.centre(z);
    double[] strides = lbfgs.strides();
    double[] alone = new double[p];
    double[] slope = new double[p];
    BitSet held = new BitSet();
    for (int j = 0; j < p; j++) {
      alone[j] = kinks.prox(j, base[j] - strides[j] * centred[j], strides[j]);
      if (kinks.isKink(j, alone[j]) || kinks.onPiece(j, alone[j], base[j]) != base[j]) held.set(j);
      else slope[j] = z[j] + kinks.slope(j, alone[j]);
    }
    double[] step = lbfgs.direction(base, slope, held);
    return share -> {
      double[] point = new double[p];
      double[] detour = new double[p];
      for (int j = 0; j < p; j++) {
        double straight = base[j] - share * step[j];
        point[j] =
            held.get(j)
                ? kinks.prox(j, base[j] - share * strides[j] * centred[j], share * strides[j])
                : kinks.onPiece(j, alone[j], straight);
        detour[j] = point[j] - straight;
      }
      lbfgs.keepMeanScores(point, detour);
      double gain = kinks.fall(base, point);
      for (int j = 0; j < p; j++) gain += z[j] * (base[j] - point[j]);
      return new Path.Stop(point, gain);
    };
  }
}
