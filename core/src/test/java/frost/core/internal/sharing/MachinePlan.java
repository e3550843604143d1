package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.objective.Planner;
import java.util.Arrays;
import java.util.List;

/** An output x from 0 to 1 costs slope x + square x^2 / 2, and uses each resource in proportion. */
final class MachinePlan implements Planner {
  private final double slope;
  private final double square;
  private final double[] rates;
  private final List<Limit> limits;

  MachinePlan(double slope, double square, double[] rates, List<Limit> limits) {
    this.slope = slope;
    this.square = square;
    this.rates = rates;
    this.limits = limits;
  }

  @Override
  public List<Limit> limits() {
    return limits;
  }

  @Override
  public double[] respond(double[] prices, double[] near, double weight) {
    double wish =
        (weight * Vectors.dot(rates, near) - slope - Vectors.dot(rates, prices))
            / (square + weight * Vectors.dot(rates, rates));
    return Arrays.stream(rates).map(rate -> rate * Math.max(0, Math.min(1, wish))).toArray();
  }

  /** How much less than at this usage the cost + prices.u could be. */
  double regret(double[] usage, double[] prices) {
    double priced = slope + Vectors.dot(rates, prices);
    double x = usage[0] / rates[0];
    double best = Math.max(0, Math.min(1, square > 0 ? -priced / square : priced < 0 ? 1 : 0));
    return (x - best) * (priced + square * (x + best) / 2);
  }
}
