package frost.model.survival;

import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Magnitudes;

/**
 * Bounds how much of an event's curvature is in doubt within a ball, as rows join its risk set.
 *
 * <p>That curvature is the sum over pairs of rows of p(i) p(j) (x(i) - x(j))^2, with p the shares
 * of the hazard. A row is <em>steady</em> if its score stays within t of what was measured, and
 * otherwise <em>loose</em>. If the loose rows never hold more than t of the steady rows' hazard,
 * each steady pair's part stays within exp(6 t) of what was measured, which sets t. Only pairs with
 * a loose row are then in doubt. Failing that, all of the curvature is, but it is at most the mean
 * square about any one row, and so is tiny where one row holds nearly all the hazard. All sums of
 * hazards are kept as logarithms.
 */
final class RiskSetDoubt {
  private static final double NOTHING = Double.NEGATIVE_INFINITY;

  private final Ball ball;
  private final double limit;
  private Sums loose = new Sums(NOTHING, NOTHING);
  private Sums allButTop = loose;
  private double steadyHazard = NOTHING;
  private double steadyLeverage;

  /** The row whose least hazard is the greatest. */
  private Bounds top = new Bounds(NOTHING, NOTHING, 0);

  /** A row's least and greatest log hazard, where it was measured or anywhere in the ball. */
  private record Bounds(double least, double greatest, double leverage) {}

  /** Of the greatest hazards, alone and times the leverages. */
  private record Sums(double hazard, double leveraged) {
    Sums with(Bounds row) {
      return new Sums(
          Hazards.logSum(hazard, row.greatest),
          Hazards.logSum(leveraged, row.greatest + StrictMath.log(row.leverage)));
    }
  }

  RiskSetDoubt(Ball ball) {
    this.ball = ball;
    limit = StrictMath.log1p(ball.allowed()) / 6;
  }

  RiskSetDoubt copy() {
    RiskSetDoubt copy = new RiskSetDoubt(ball);
    copy.loose = loose;
    copy.allButTop = allButTop;
    copy.steadyHazard = steadyHazard;
    copy.steadyLeverage = steadyLeverage;
    copy.top = top;
    return copy;
  }

  /** A row with its score where the Hessian was measured, and at the ball's centre. */
  void add(double[] terms, double weight, double measured, double centre) {
    double drift = Math.abs(centre - measured);
    double root = Magnitudes.dot(terms, ball.errors(), 0);
    if (!(drift + ball.radius() * root <= limit))
      root = Math.sqrt(ball.leverage().applyAsDouble(terms));
    double reach = ball.radius() * root;
    double logWeight = StrictMath.log(weight);
    Bounds row =
        new Bounds(
            logWeight + Math.min(measured, centre - reach),
            logWeight + Math.max(measured, centre + reach),
            root * root);
    if (drift + reach <= limit) {
      steadyHazard = Hazards.logSum(steadyHazard, logWeight + measured);
      steadyLeverage = Math.max(steadyLeverage, row.leverage);
    } else {
      loose = loose.with(row);
    }
    allButTop = allButTop.with(row.least > top.least ? top : row);
    if (row.least > top.least) top = row;
  }

  /** For an event of weight one. Efron's rule can shrink a hazard by the number of tied events. */
  double doubt(int tied) {
    if (loose.hazard == NOTHING) return 0;
    double whole =
        2
            * tied
            * (StrictMath.exp(allButTop.leveraged - top.least)
                + top.leverage * StrictMath.exp(allButTop.hazard - top.least));
    double share = tied * StrictMath.exp(loose.hazard + limit - steadyHazard);
    if (!(share <= limit)) return whole;
    double leveraged = tied * StrictMath.exp(loose.leveraged + limit - steadyHazard);
    return Math.min(whole, 2 * (leveraged + share * (steadyLeverage + leveraged)));
  }
}
