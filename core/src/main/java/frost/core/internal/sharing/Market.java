package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.sum.Sum;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the prices of shared limits, and this agent's plan, by the proximal point method. Each plan
 * is tied to {@code near} by a weight, which makes the summed usage continuous in the prices.
 * Damped Newton steps on the prices meet the limits roughly; then {@code near} moves to the usage,
 * and the weight falls. Every decision rests on totals, so all agents take the same.
 */
public final class Market {
  /** The limits are met roughly once they miss by this share of how far the plans move. */
  private static final double ROUGHLY = 0.1;

  /** Several times what hard linear plans need. */
  private static final int MOST_STEPS = 1_000;

  /** Steps of the prices beyond this are on their way to an overflow. */
  private static final double DEAREST = 1e100;

  private final PricedPlan priced;
  private final OwnPlan plan;
  private final UsageSizes sizes;
  private final Stiffness stiffness;
  private final PriceSteps steps;
  private final double tolerance;
  private final Sum sum;
  private double[] prices;
  private double[] near = {};
  private double weight;
  private Reading now;
  private boolean unfinished;
  private long iterations;
  private long sumsLeft;

  /** Whether some plan shifts usage between small limits and large ones, which so share a unit. */
  private boolean shifting;

  /** The prices may be empty, to start at zero. */
  public Market(PricedPlan priced, int agents, double tolerance, double[] prices, Sum sum) {
    this.priced = priced;
    this.tolerance = tolerance;
    this.sum = sum;
    sizes = new UsageSizes(priced.limits(), agents);
    plan = new OwnPlan(priced.planner(), sizes);
    stiffness = new Stiffness(sizes, tolerance);
    steps = new PriceSteps(plan);
    this.prices = sizes.signs.clamped(Arrays.copyOf(prices, priced.dimension()));
    double[] unknown = sizes.each(j -> Double.NaN);
    Tie none = new Tie(sizes.each(j -> 0), 1, sizes.units);
    now = new Reading(this.prices, none, unknown, Vectors.joined(unknown, unknown, unknown));
  }

  /** Plans, within about so many sums. A further call goes on from the last plans and prices. */
  public Verdict solve(long sums, Runnable onStep) {
    sumsLeft = sums;
    double[] before = prices;
    Verdict verdict;
    try {
      calibrate();
      verdict = iterate(onStep);
    } catch (Sum.OutOfRounds e) {
      verdict = Verdict.of(Ending.OUT_OF_ROUNDS);
    }
    priced.usage = plan.ask(List.of(now.prices()), now.tie()).get(0);
    unfinished = verdict.ending() == Ending.OUT_OF_ROUNDS;
    // Prices that have run away are no start for another period.
    if (!unfinished && !verdict.ending().isConvergence()) prices = before;
    return verdict;
  }

  private Verdict iterate(Runnable onStep) {
    double firstUsage = sizes.typical();
    for (int count = 0, sinceMove = 0; count < MOST_STEPS; count++) {
      iterations++;
      onStep.run();
      // A heavy tie holds plans still that are far from their best.
      boolean light = weight <= 2 * stiffness.lightest() * stiffness.natural(prices);
      boolean still = light && distance() <= tolerance / 2;
      if (still && stiffness.confirms(plan, now, spend()))
        return Verdict.at(Ending.CONDITIONS, distance(), sizes.usual.clone());
      if (sumsLeft <= 0) return Verdict.of(Ending.OUT_OF_ROUNDS);
      if (sizes.typical() > 1e30 * firstUsage) return Verdict.of(Ending.UNBOUNDED);
      double enough = Math.max(stiffness.resolution(), ROUGHLY * sizes.moved(now));
      if (sizes.unmet(now) <= enough || sinceMove == Stiffness.STUCK) {
        retie(sinceMove, still);
        sinceMove = 0;
        continue;
      }
      double[] step = steps.newton(now);
      if (!(sizes.priceLength(step) < DEAREST)) break;
      double runaway = PriceSteps.LONGEST * steps.radius;
      arrive(steps.search(now, step, this::read));
      if (++sinceMove % Stiffness.PATIENCE == 0 || steps.radius >= runaway) {
        Tie heavy = new Tie(now.ownUsage(), stiffness.natural(prices) * 1e6, sizes.units);
        List<double[]> hints = List.of(prices, sizes.signs.clamped(step));
        List<Integer> lacking = Shortage.find(plan, hints, heavy, tolerance / 2, spend());
        if (!lacking.isEmpty()) return Verdict.naming(Ending.UNMEETABLE, lacking);
      }
      if (steps.isBlurred(now)) sinceMove = Stiffness.STUCK;
    }
    return Verdict.of(Ending.STALLED);
  }

  /** The estimate is the prices. */
  public Standing standing() {
    return new Standing(iterations, now.prices(), Double.NaN, distance(), true);
  }

  /** All agents' summed usage at those prices. */
  public double[] usage() {
    return now.usage();
  }

  /** Whether this agent has given the same usage to every request. */
  public boolean isFixedHere() {
    return plan.isFixed();
  }

  private double distance() {
    return Math.max(sizes.unmet(now), sizes.moved(now));
  }

  /** Takes the scales of usage and of cost from the plans, and the first reading. */
  private void calibrate() {
    double[] least = plan.leastUsage();
    boolean warm = near.length > 0 && !unfinished;
    if (near.length == 0) near = least;
    sizes.start(sum.of(sizes.each(j -> Math.abs(least[j]))));
    regroup();
    stiffness.start(plan.stake(), warm, sum);
    weight = stiffness.weight(prices);
    if (!unfinished) steps.radius = weight * sizes.typical();
    arrive(read(prices));
    // A heavy tie makes even a plan that rests at a bound show what it heeds.
    plan.check(prices, near, 1e3 * stiffness.natural(prices));
  }

  /** Moves near to the usage, and reads the plans under the next weight. */
  private void retie(int stepsTaken, boolean still) {
    near = now.ownUsage();
    stiffness.adapt(now, stepsTaken, still);
    sizes.keepPeaks();
    regroup();
    weight = stiffness.weight(prices);
    double scaled = steps.radius * (weight / now.tie().weight());
    steps.radius = Math.max(scaled, weight * sizes.typical() * sizes.moved(now));
    arrive(read(prices));
  }

  /** Gives far smaller limits units of their own. If there are any, it takes a sum. */
  private void regroup() {
    if (shifting) return;
    sizes.units = Tie.unitsFor(sizes.usual);
    if (Arrays.stream(sizes.units).allMatch(unit -> unit == 1)) return;
    shifting = spend().counts(plan.shifts(near) ? 1 : 0)[0] > 0;
    if (shifting) sizes.units = sizes.each(j -> 1);
  }

  private Reading read(double[] at, double... more) {
    return Reading.take(plan, at, new Tie(near, weight, sizes.units), more, spend());
  }

  private void arrive(Reading at) {
    now = at;
    prices = at.prices();
    sizes.follow(at.gross());
  }

  /** For one sum, which counts against those that are left. */
  private Sum spend() {
    sumsLeft--;
    return sum;
  }
}
