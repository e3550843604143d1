package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.internal.sum.Sum;
import java.util.List;

/** Chooses the tie's weight. A light one lets plans move far, but makes prices hard to find. */
final class Stiffness {
  /** With more steps than this for one weight, the limits may be out of reach. */
  static final int PATIENCE = 8;

  /** After so many, the tie gets heavier. */
  static final int STUCK = 3 * PATIENCE;

  /** A lighter tie would multiply the prices' rounding errors into usage that is worth noticing. */
  private static final double LIGHTEST = 1e-5;

  /** A heavy tie helps to find prices, above all those of limits that are used little. */
  private static final double HEAVIEST = 1e4;

  /** The prices' rounding moves a usage by up to this share of itself, divided by the tie. */
  private static final double NOISE = 2e-14;

  private final UsageSizes sizes;
  private final double tolerance;

  /** The cost that is at stake for a typical agent, apart from the prices. */
  private double stake;

  /** A floor under the most that a typical plan has saved in one move. */
  private double saved;

  /** The weight, as a share of the natural one. */
  private double tie = 1;

  /** As {@link #NOISE}, or more if the plans have shown more. */
  private double noise;

  private double lastMove;

  Stiffness(UsageSizes sizes, double tolerance) {
    this.sizes = sizes;
    this.tolerance = tolerance;
  }

  /** Takes a sum of the stakes' exponents, since one dear plan must not set the scale of cost. */
  void start(double ownStake, boolean warm, Sum sum) {
    double[] totals = ownStake > 0 ? sum.counts(1, Math.getExponent(ownStake)) : sum.counts(0, 0);
    stake = totals[0] > 0 ? StrictMath.pow(2, totals[1] / totals[0]) : 0;
    if (warm) tie = Math.sqrt(LIGHTEST);
    noise = NOISE;
    lastMove = 1;
  }

  double weight(double[] prices) {
    return tie * natural(prices);
  }

  /** The weight at which a typical move costs what is at stake, or what the usage is worth. */
  double natural(double[] prices) {
    double cost = Math.max(stake, worth(prices));
    return cost > 0 ? cost / sizes.typical() / sizes.typical() : 1;
  }

  /** Of a typical agent's usage. */
  private double worth(double[] prices) {
    return Vectors.dot(sizes.each(j -> Math.abs(prices[j])), sizes.usual) / sizes.agents;
  }

  /** The tie at which rounding is well within the tolerance. */
  double lightest() {
    return Math.min(1, Math.max(LIGHTEST, 10 * noise / tolerance));
  }

  /** The least miss of the limits that is worth seeking. */
  double resolution() {
    return Math.max(tolerance / 2, tie < lightest() ? noise / tie : 0);
  }

  /** Learns from a move of the plans, for which the prices took so many steps. */
  void adapt(Reading at, int steps, boolean still) {
    double move = sizes.length(at.moved()) / sizes.agents;
    saved = Math.max(saved, at.tie().weight() * move * move);
    double unmet = sizes.unmet(at);
    double moved = sizes.moved(at);
    // Small misses and moves that do not shrink are rounding.
    if (steps == STUCK && unmet < Math.sqrt(tolerance)) noise = Math.max(noise, unmet * tie);
    boolean unabated = moved > lastMove / 2;
    boolean drifting = still || (unabated && moved > 16 * noise / tie);
    if (unabated && !drifting && tie == lightest()) noise = Math.max(noise, moved * tie);
    double next = nextTie(steps, drifting);
    // The first move under a heavier tie undoes the rounding errors of the lighter one.
    lastMove = next > tie ? Double.POSITIVE_INFINITY : moved;
    tie = next;
  }

  /** Plans that drift, as between nearly equal costs, get a tie below the lightest for a while. */
  private double nextTie(int steps, boolean drifting) {
    if (steps == STUCK) return Math.min(HEAVIEST, (tie < 1 ? 4 : 16) * tie);
    if (steps >= 2 * PATIENCE) return tie;
    if (tie <= lightest()) return drifting ? tie / 4 : Math.min(lightest(), 4 * tie);
    return Math.max(lightest(), tie / (steps == 0 ? 16 : steps < PATIENCE ? 4 : 2));
  }

  /**
   * Takes a sum of what lighter ties would still save, and of how far a heavy one would move the
   * plans, which shows rounding errors. Either means that the stake was misjudged, and corrects it.
   */
  boolean confirms(OwnPlan plan, Reading at, Sum sum) {
    Tie heavy = new Tie(at.ownUsage(), 1e6 * at.tie().weight(), sizes.units);
    double[] shift = Vectors.difference(plan.ask(List.of(at.prices()), heavy).get(0), heavy.near());
    double regret = plan.regret(at) / sizes.agents;
    double[] totals = sum.of(regret, sizes.largestShare(shift, sizes.wholes()));
    double worth = worth(at.prices());
    if (totals[1] > tolerance)
      stake = Math.max(stake, worth) * Math.min(1 / LIGHTEST, 10 * totals[1] / tolerance);
    // A few steep costs can make the stake far too high, so it is no yardstick.
    else if (totals[0] > tolerance * Math.max(worth, saved))
      stake = Math.min(stake, Math.max(totals[0], LIGHTEST * stake));
    else return true;
    return false;
  }
}
