package frost.core.internal.sharing;

import frost.core.Vectors;
import frost.core.internal.constraint.Equalities;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Cholesky;
import frost.core.internal.solver.Standing;
import frost.core.internal.solver.Verdict;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.sum.Sum;
import frost.core.objective.Planner;
import frost.core.objective.Planner.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the prices of shared limits, and this agent's plan, by the proximal point method. Each plan
 * is tied to {@code near} by a weight, which makes the summed usage continuous in the prices.
 * Damped Newton steps on the prices meet the limits roughly; then {@code near} moves to the usage,
 * and the weight falls. Every decision rests on totals, so all agents take the same.
 */
public final class Market {
  /**
   * The plans at some prices. From {@code usage} on, all is summed over the agents.
   *
   * @param gross the usages' absolute values
   * @param moved how far they are from near
   * @param curvature how fast the usage falls as the prices rise, packed
   * @param riders the totals of further figures that the same sum took
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  private record Reading(
      double[] prices,
      Tie tie,
      double[] ownUsage,
      double[] usage,
      double[] gross,
      double[] moved,
      double[] curvature,
      double[] riders) {}

  /** The shares of a step at which one sum takes the slope. Kinks can lie at any scale below it. */
  private static final double[] LENGTHS = {
    0x1p-16, 0x1p-14, 0x1p-12, 0x1p-10, 0x1p-8, 0x1p-7, 0x1p-6, 0x1p-5, 0x1p-4, 0x1p-3, 0.25, 0.375,
    0.5, 0.75, 1, 1.5, 2, 4, 16, 64
  };

  /** A step is long enough once this share of its first slope is left. */
  private static final double LEVEL = 0.05;

  /** The limits are met roughly once they miss by this share of how far the plans move. */
  private static final double ROUGHLY = 0.1;

  /** A lighter tie would multiply the prices' rounding errors into usage that is worth noticing. */
  private static final double LIGHTEST = 1e-5;

  /**
   * Prices are easier to find under a heavy tie, above all those of limits that are used little.
   */
  private static final double HEAVIEST = 1e4;

  /** The prices' rounding moves a usage by up to this share of itself, divided by the tie. */
  private static final double NOISE = 2e-14;

  /**
   * A usage that ends near zero is judged by this share of the largest that it has been, or of its
   * limit.
   */
  private static final double LEAST_SIZE = 0.1;

  /** With more steps than this for one weight, the limits may be out of reach. */
  private static final int PATIENCE = 8;

  /** After so many, the tie gets heavier. */
  private static final int STUCK = 3 * PATIENCE;

  /** Several times what hard linear plans need. */
  private static final int MOST_STEPS = 1_000;

  /** Steps of the prices beyond this are on their way to an overflow. */
  private static final double DEAREST = 1e100;

  /** Sums carry figures to this many bits below their usual size. */
  private static final int BITS = 80;

  private final PricedPlan priced;
  private final OwnPlan plan;
  private final int m;
  private final int agents;
  private final double tolerance;
  private final Sum sum;
  private final double[] amounts;
  private final Kinks signs;
  private final double[] sizes;
  private final double[] peaks;
  private double[] prices;
  private double[] near = {};
  private double[] units;
  private Reading reading;
  private boolean unfinished;

  /** Whether some plan shifts usage between small limits and large ones, which so share a unit. */
  private boolean shifting;

  private long iterations;
  private long sumsLeft;

  /** The cost that is at stake for a typical agent, apart from the prices. */
  private double stake;

  /** A floor under the most that a typical plan has saved in one move. */
  private double saved;

  /** The weight, as a share of the one at which the tie costs as much as the plan. */
  private double tie = 1;

  private double weight;

  /** As {@link #NOISE}, or more if the plans have shown more. */
  private double noise;

  private double lastMove;

  /** How far a step moves prices on which the usage does not depend here. */
  private double radius;

  /** The prices may be empty, to start at zero. */
  public Market(PricedPlan priced, int agents, double tolerance, double[] prices, Sum sum) {
    this.priced = priced;
    this.agents = agents;
    this.tolerance = tolerance;
    this.sum = sum;
    m = priced.dimension();
    plan = new OwnPlan(priced.planner(), m);
    amounts = priced.limits().stream().mapToDouble(Planner.Limit::amount).toArray();
    signs =
        Kinks.floors(each(j -> priced.limits().get(j).exactly() ? Double.NEGATIVE_INFINITY : 0));
    this.prices = signs.clamped(Arrays.copyOf(prices, m));
    sizes = new double[m];
    peaks = new double[m];
    units = each(j -> 1);
    double[] none = each(j -> Double.NaN);
    reading =
        new Reading(
            this.prices, new Tie(new double[m], 1, units), none, none, none, none, none, none);
  }

  /**
   * Plans, within about so many sums. A further call, for costs that have changed, goes on from the
   * last plans and prices.
   */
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
    priced.usage = plan.ask(List.of(reading.prices), reading.tie).get(0);
    unfinished = verdict.ending() == Ending.OUT_OF_ROUNDS;
    // Prices that have run away are no start for another period.
    if (!unfinished && !verdict.ending().isConvergence()) prices = before;
    return verdict;
  }

  /** The estimate is the prices. */
  public Standing standing() {
    double distance = Math.max(unmet(reading), moved(reading));
    return new Standing(iterations, reading.prices, Double.NaN, distance, true);
  }

  /** All agents' summed usage at those prices. */
  public double[] usage() {
    return reading.usage;
  }

  /** Whether this agent has given the same usage to every request. */
  public boolean isFixedHere() {
    return plan.isFixed();
  }

  /**
   * Takes the scales of usage and of cost from the plans. One dear plan must not set the latter.
   */
  private void calibrate() {
    double[] least = plan.leastUsage();
    if (near.length == 0) near = least;
    else if (!unfinished) tie = Math.sqrt(LIGHTEST);
    double[] needed = sum.of(each(j -> Math.abs(least[j])));
    for (int j = 0; j < m; j++) {
      peaks[j] = Math.max(needed[j], sizes[j]);
      sizes[j] = peaks[j] > 0 ? peaks[j] : Math.abs(amounts[j]);
    }
    regroup();
    double own = plan.stake(each(j -> sizes[j] / agents));
    double[] totals = own > 0 ? sum.counts(1, Math.getExponent(own)) : sum.counts(0, 0);
    stake = totals[0] > 0 ? StrictMath.pow(2, totals[1] / totals[0]) : 0;
    weight = tie * naturalWeight();
    if (!unfinished) radius = weight * typicalUsage();
  }

  /** Gives far smaller limits units of their own. If there are any, it takes a sum. */
  private void regroup() {
    if (shifting) return;
    units = Tie.unitsFor(sizes);
    if (Arrays.stream(units).allMatch(unit -> unit == 1)) return;
    sumsLeft--;
    shifting = sum.counts(plan.shifts(near, reach(), units) ? 1 : 0)[0] > 0;
    if (shifting) units = each(j -> 1);
  }

  private Verdict iterate(Runnable onStep) {
    noise = NOISE;
    Reading now = arrive(read(prices, new double[0]));
    double firstUsage = typicalUsage();
    lastMove = 1;
    // A heavy tie makes even a plan that rests at a bound show what it heeds.
    plan.check(new Request(prices, near, 1e3 * naturalWeight()), reach());
    for (int steps = 0, sinceMove = 0; steps < MOST_STEPS; steps++) {
      iterations++;
      onStep.run();
      double distance = Math.max(unmet(now), moved(now));
      // A heavy tie holds plans still that are far from their best.
      boolean still = distance <= tolerance / 2 && weight <= 2 * lightest() * naturalWeight();
      if (still && isSettled(now)) return Verdict.at(Ending.CONDITIONS, distance, sizes.clone());
      if (sumsLeft <= 0) return Verdict.of(Ending.OUT_OF_ROUNDS);
      if (typicalUsage() > 1e30 * firstUsage) return Verdict.of(Ending.UNBOUNDED);
      double blur = tie < lightest() ? noise / tie : 0;
      if (unmet(now) <= Math.max(Math.max(tolerance / 2, blur), ROUGHLY * moved(now))
          || sinceMove == STUCK) {
        retie(now, sinceMove, still);
        now = arrive(read(prices, new double[0]));
        sinceMove = 0;
        continue;
      }
      double[] step = newtonStep(now);
      if (!(evenLength(step) < DEAREST)) break;
      double oldRadius = radius;
      now = arrive(search(now, step));
      if (++sinceMove % PATIENCE == 0 || radius >= LENGTHS[LENGTHS.length - 1] * oldRadius) {
        sumsLeft--;
        List<Integer> lacking =
            Shortage.find(
                plan,
                List.of(prices, signs.clamped(step)),
                new Tie(now.ownUsage, naturalWeight() * 1e6, units),
                amounts,
                wholes(),
                tolerance / 2,
                sum);
        if (!lacking.isEmpty()) return Verdict.naming(Ending.UNMEETABLE, lacking);
      }
      if (isBlurred(now)) sinceMove = STUCK;
    }
    return Verdict.of(Ending.STALLED);
  }

  /**
   * Whether rounding has taken over. Nothing else cuts a step far shorter than the steepest
   * response calls for, which is 1 / weight for each agent.
   */
  private boolean isBlurred(Reading at) {
    return 1e3 * radius * agents < weight * Vectors.norm(Tie.over(misses(at), units))
        || Math.ulp(evenLength(prices)) > weight * typicalUsage();
  }

  /** Moves near to the usage, and chooses the next weight. */
  private void retie(Reading at, int steps, boolean still) {
    near = at.ownUsage;
    double move = Vectors.norm(Tie.over(at.moved, units)) / agents;
    saved = Math.max(saved, weight * move * move);
    Arrays.setAll(peaks, j -> Math.max(peaks[j], sizes[j]));
    regroup();
    // Small misses and moves that do not shrink are rounding.
    if (steps == STUCK && unmet(at) < Math.sqrt(tolerance))
      noise = Math.max(noise, unmet(at) * tie);
    boolean unabated = moved(at) > lastMove / 2;
    boolean drifting = still || (unabated && moved(at) > 16 * noise / tie);
    if (unabated && !drifting && tie == lightest()) noise = Math.max(noise, moved(at) * tie);
    double next = nextTie(steps, drifting);
    // The first move under a heavier tie undoes the rounding errors of the lighter one.
    lastMove = next > tie ? Double.POSITIVE_INFINITY : moved(at);
    tie = next;
    radius *= tie * naturalWeight() / weight;
    weight = tie * naturalWeight();
    radius = Math.max(radius, weight * typicalUsage() * moved(at));
  }

  /** The tie at which rounding is well within the tolerance. */
  private double lightest() {
    return Math.min(1, Math.max(LIGHTEST, 10 * noise / tolerance));
  }

  /**
   * A light tie lets the plans move far, but makes the prices hard to find. Plans that drift, as
   * between nearly equal costs, get one so light for a while that rounding would show at the end.
   */
  private double nextTie(int steps, boolean drifting) {
    double lightest = lightest();
    if (steps == STUCK) return Math.min(HEAVIEST, (tie < 1 ? 4 : 16) * tie);
    if (steps >= 2 * PATIENCE) return tie;
    if (tie <= lightest) return drifting ? tie / 4 : Math.min(lightest, 4 * tie);
    return Math.max(lightest, tie / (steps == 0 ? 16 : steps < PATIENCE ? 4 : 2));
  }

  /**
   * Takes a sum of what lighter ties would still save, and of how far a heavy one would move the
   * plans, which shows rounding errors. Either means that the stake was misjudged, and corrects it.
   */
  private boolean isSettled(Reading at) {
    sumsLeft--;
    double[] held = plan.ask(List.of(prices), new Tie(at.ownUsage, 1e6 * weight, units)).get(0);
    double[] totals =
        sum.of(
            plan.regret(prices, at.ownUsage, at.tie, agents * typicalUsage()) / agents,
            largestShare(each(j -> Math.abs(held[j] - at.ownUsage[j])), wholes()));
    if (totals[1] > tolerance)
      stake = Math.max(stake, worth()) * Math.min(1 / LIGHTEST, 10 * totals[1] / tolerance);
    // A few steep costs can make the stake far too high, so it is no yardstick.
    else if (totals[0] > tolerance * Math.max(worth(), saved))
      stake = Math.min(stake, Math.max(totals[0], LIGHTEST * stake));
    else return true;
    return false;
  }

  /** Of a typical agent's usage, at the prices. */
  private double worth() {
    return Vectors.dot(each(j -> Math.abs(prices[j])), sizes) / agents;
  }

  /** A good part of one agent's usage, unequal among the limits so that their sum may be fixed. */
  private double[] reach() {
    return each(
        j ->
            (sizes[j] > 0 ? sizes[j] : Math.min(typicalUsage(), Math.abs(amounts[j])))
                / agents
                / (2 + j % 3));
  }

  private Reading arrive(Reading at) {
    reading = at;
    prices = at.prices;
    // A limit far above any usage stands for none, and tells nothing of sizes.
    double largest = Arrays.stream(at.gross).max().orElseThrow();
    Arrays.setAll(
        sizes,
        j ->
            Math.max(
                at.gross[j],
                LEAST_SIZE * Math.max(peaks[j], Math.min(largest, Math.abs(amounts[j])))));
    return at;
  }

  /** One agent's, as a norm over the limits. While nothing is used, the limits stand in. */
  private double typicalUsage() {
    double norm =
        Vectors.norm(sizes) > 0 ? Vectors.norm(Tie.over(sizes, units)) : Vectors.norm(amounts);
    return norm > 0 ? norm / agents : 1;
  }

  /**
   * At this weight, moving by the typical usage costs what is at stake, or what the usage is worth.
   */
  private double naturalWeight() {
    double cost = Math.max(stake, worth());
    return cost > 0 ? cost / typicalUsage() / typicalUsage() : 1;
  }

  /** By how much each limit is broken, or is left unused although it has a price. */
  private double[] misses(Reading at) {
    return each(
        j -> {
          double excess = at.usage[j] - amounts[j];
          return excess < 0 && signs.isKink(j, at.prices[j]) ? 0 : Math.abs(excess);
        });
  }

  private double unmet(Reading at) {
    return largestShare(misses(at), wholes());
  }

  /** What a limit's miss is relative to. */
  private double[] wholes() {
    return each(j -> Math.max(sizes[j], Math.abs(amounts[j])));
  }

  /** The length of prices, or of a step of theirs, in the limits' units. */
  private double evenLength(double[] step) {
    return Vectors.norm(each(j -> step[j] * units[j]));
  }

  private double moved(Reading at) {
    return largestShare(at.moved, each(j -> Math.max(sizes[j], at.moved[j])));
  }

  private static double largestShare(double[] parts, double[] wholes) {
    return IntStream.range(0, parts.length)
        .filter(j -> parts[j] != 0)
        .mapToDouble(j -> parts[j] / wholes[j])
        .max()
        .orElse(0);
  }

  /** The damping vanishes with the misses, so the last steps are Newton's own. */
  private double[] newtonStep(Reading at) {
    double damping = Vectors.norm(Tie.over(misses(at), units)) / radius;
    double[] positive = at.curvature.clone();
    // Differences across kinks need not give a positive matrix, and the step's solver needs one.
    for (double more = 0; ; more = Math.max(1e-9, 10 * more)) {
      for (int j = 0; j < m; j++)
        positive[Triangles.at(j, j)] =
            Math.max(0, at.curvature[Triangles.at(j, j)])
                + (damping + more / weight) * units[j] * units[j];
      if (new Cholesky(positive, m, 0).isPositive() || more >= m) break;
    }
    double[] target =
        new Equalities(List.of(), positive, signs)
            .minimise(prices, Vectors.difference(amounts, at.usage), 1, prices)
            .point();
    return Vectors.difference(target, prices);
  }

  /**
   * Goes to where the slope along the step changes sign. The sum that takes the slopes also reads
   * the plans after the whole step, which spares a second one if that is far enough.
   */
  private Reading search(Reading from, double[] step) {
    double room =
        IntStream.range(0, m)
            .filter(j -> step[j] < 0 && signs.binds(j))
            .mapToDouble(j -> prices[j] / -step[j])
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double[] lengths =
        Arrays.stream(LENGTHS)
            .map(length -> Math.min(length, Math.max(1, room)))
            .distinct()
            .toArray();
    double fall = Vectors.dot(step, Vectors.difference(from.usage, amounts));
    List<double[]> usages =
        plan.ask(Arrays.stream(lengths).mapToObj(length -> along(step, length)).toList(), from.tie);
    // Each is this agent's part of how much of the first slope is gone.
    double[] gone =
        usages.stream()
            .mapToDouble(
                usage ->
                    fall > 0
                        ? Vectors.dot(step, Vectors.difference(from.ownUsage, usage)) / fall
                        : 1)
            .toArray();
    Reading whole = read(along(step, 1), gone);
    double[] totals = whole.riders;
    int k = 0;
    while (k < lengths.length - 1 && totals[k] < 1 - LEVEL) k++;
    double length = lengths[k];
    if (Math.abs(totals[Arrays.binarySearch(lengths, 1)] - 1) <= LEVEL) length = 1;
    else if (totals[k] > 1) {
      double shorter = k == 0 ? 0 : lengths[k - 1];
      double goneThere = k == 0 ? 0 : totals[k - 1];
      length = shorter + (length - shorter) * (1 - goneThere) / (totals[k] - goneThere);
    }
    if (length >= 1) radius *= Math.max(2, length);
    else if (evenLength(step) > 0) radius = Math.min(radius, 4 * length * evenLength(step));
    return length == 1 ? whole : read(along(step, length), new double[0]);
  }

  private double[] along(double[] step, double length) {
    return signs.clamped(
        each(
            j ->
                Math.abs(prices[j] + length * step[j]) <= Math.ulp(prices[j])
                    ? 0
                    : prices[j] + length * step[j]));
  }

  /**
   * Takes one sum. The curvature is from differences, which move a usage by about 1e-7 of itself.
   */
  private Reading read(double[] at, double[] riders) {
    Tie held = new Tie(near, weight, units);
    List<double[]> asked = new ArrayList<>(List.of(at));
    for (int j = 0; j < m; j++) {
      double[] raised = at.clone();
      raised[j] += Math.max(1e-7 * weight * typicalUsage() / units[j], 1e-12 * Math.abs(at[j]));
      asked.add(raised);
    }
    List<double[]> usages = plan.ask(asked, held);
    double[] usage = usages.get(0);
    double[] curvature = new double[Triangles.size(m)];
    for (int j = 0; j < m; j++) {
      double spacing = asked.get(j + 1)[j] - at[j];
      for (int i = 0; i < m; i++)
        curvature[Triangles.at(i, j)] +=
            (usage[i] - usages.get(j + 1)[i]) / spacing / (i == j ? 1 : 2);
    }
    double[] own =
        Vectors.joined(
            usage,
            each(j -> Math.abs(usage[j])),
            each(j -> Math.abs(usage[j] - near[j])),
            curvature,
            riders);
    int ridersAt = own.length - riders.length;
    double[] usual = each(j -> sizes[j] > 0 ? sizes[j] : typicalUsage());
    double[] usualCurvature = new double[curvature.length];
    Triangles.addOuter(usualCurvature, 1 / weight, units);
    double[] all = Vectors.joined(usual, usual, usual, usualCurvature);
    int[] steps = new int[own.length];
    Arrays.setAll(steps, k -> Math.getExponent(k < ridersAt ? all[k] : 1) - BITS);
    sumsLeft--;
    double[] totals = sum.of(new Sum.Term(new double[0], own, steps, Arrays.hashCode(at)));
    if (totals.length == 0) totals = sum.of(own);
    return new Reading(
        at,
        held,
        usage,
        Arrays.copyOf(totals, m),
        Arrays.copyOfRange(totals, m, 2 * m),
        Arrays.copyOfRange(totals, 2 * m, 3 * m),
        Arrays.copyOfRange(totals, 3 * m, ridersAt),
        Arrays.copyOfRange(totals, ridersAt, totals.length));
  }

  private double[] each(IntToDoubleFunction entry) {
    return IntStream.range(0, m).mapToDouble(entry).toArray();
  }
}
