package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.objective.Planner;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cost of slope.u + square/2 |u|^2, with each usage from 0 to its most, and with their sum fixed
 * unless the need is NaN.
 */
final class BoxPlan implements Planner {
  final double[] slope;
  final double[] most;
  final double square;
  final double need;
  List<Limit> limits = List.of();

  BoxPlan(double[] slope, double square, double[] most, double need) {
    this.slope = slope;
    this.square = square;
    this.most = most;
    this.need = need;
  }

  @Override
  public List<Limit> limits() {
    return limits;
  }

  @Override
  public double[] respond(double[] asked, double[] near, double weight) {
    double[] wish = new double[most.length];
    Arrays.setAll(wish, j -> (weight * near[j] - slope[j] - asked[j]) / (weight + square));
    if (Double.isNaN(need)) return clipped(wish, 0);
    double[] knots = new double[2 * wish.length];
    Arrays.setAll(knots, k -> (k % 2) * most[k / 2] - wish[k / 2]);
    Arrays.sort(knots);
    int low = 0;
    int high = knots.length - 1;
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (total(clipped(wish, knots[middle])) < need) low = middle;
      else high = middle;
    }
    double below = total(clipped(wish, knots[low]));
    double rise = total(clipped(wish, knots[high])) - below;
    return clipped(
        wish, knots[low] + (rise > 0 ? (knots[high] - knots[low]) * (need - below) / rise : 0));
  }

  double cost(double[] u) {
    return Vectors.dot(slope, u) + square * Vectors.dot(u, u) / 2;
  }

  /** The least of the cost + prices.u. A linear plan fills its cheapest usages first. */
  double least(double[] at) {
    double[] u = new double[most.length];
    if (square > 0) u = respond(at, u, 0);
    else {
      double left = need;
      for (int j :
          IntStream.range(0, u.length)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> slope[k] + at[k]))
              .toList()) {
        u[j] = Double.isNaN(need) ? (slope[j] + at[j] < 0 ? most[j] : 0) : Math.min(left, most[j]);
        left -= u[j];
      }
    }
    return cost(u) + Vectors.dot(at, u);
  }

  private double[] clipped(double[] wish, double shift) {
    double[] u = new double[wish.length];
    for (int j = 0; j < u.length; j++) u[j] = Math.max(0, Math.min(most[j], wish[j] + shift));
    return u;
  }

  static double total(double[] u) {
    double total = 0;
    for (double each : u) total += each;
    return total;
  }
}
