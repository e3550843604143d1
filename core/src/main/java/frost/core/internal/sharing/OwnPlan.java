package frost.core.internal.sharing;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.objective.Planner;
import frost.core.objective.Planner.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks one agent's planner, checks what it answers, and finds the scales of its cost and usage. */
final class OwnPlan {
  /** Weights span this much either way when cost and usage come in units from 1e-8 to 1e8. */
  private static final double FARTHEST = 1e24;

  /** A difference of less than this share of the usage may be a solver's inexactness. */
  private static final double SLIGHT = 1e-3;

  /** A move of less than this share of the usage may be rounding. */
  private static final double RESOLVED = 1e-9;

  final UsageSizes sizes;
  private final Planner planner;
  private final double[] zeros;
  private double @Nullable [] firstUsage;
  private boolean varies;

  OwnPlan(Planner planner, UsageSizes sizes) {
    this.planner = planner;
    this.sizes = sizes;
    zeros = sizes.each(j -> 0);
  }

  /** Whether it has given the same usage to every request. */
  boolean isFixed() {
    return !varies;
  }

  /** For requests so far out that a planner may answer NaN. */
  private List<double[]> probe(List<Request> requests) {
    List<double[]> usages = planner.respondToAll(requests);
    for (double[] usage : usages) {
      if (usage.length != zeros.length)
        throw new BadInputException(
            "The function 'respond' gave "
                + usage.length
                + " numbers. Give "
                + zeros.length
                + ", one for each limit.");
      if (firstUsage == null) firstUsage = usage;
      varies |= Vectors.distance(usage, firstUsage) != 0;
    }
    return usages;
  }

  /**
   * The usages at several prices. A planner takes one weight, so it is asked once for each group of
   * limits, the largest first. Each heavier weight holds the larger groups where they were left.
   */
  List<double[]> probe(List<double[]> prices, Tie tie) {
    List<double[]> usages = Collections.nCopies(prices.size(), tie.near());
    for (double weight : tie.weights()) {
      List<Request> requests = new ArrayList<>();
      for (int k = 0; k < prices.size(); k++) {
        double[] near = usages.get(k).clone();
        for (int j = 0; j < near.length; j++)
          if (!(tie.weightOn(j) < weight && Double.isFinite(near[j]))) near[j] = tie.near()[j];
        requests.add(new Request(prices.get(k), near, weight));
      }
      usages = probe(requests);
    }
    return usages;
  }

  List<double[]> ask(List<double[]> prices, Tie tie) {
    return finite(probe(prices, tie));
  }

  private static List<double[]> finite(List<double[]> usages) {
    if (!usages.stream().allMatch(Vectors::isFinite))
      throw new BadInputException(
          "The function 'respond' gave NaN or an infinity. It must give a finite usage for any"
              + " prices, any near and any weight above 0.");
    return usages;
  }

  /**
   * A true response depends only on prices - weight near. So it must stay as it is when near moves
   * and the prices move by weight times as much, and must not move against near alone.
   */
  void check(double[] prices, double[] near, double weight) {
    double[] reach = sizes.reach();
    double[] usage = finite(List.of(respond(prices, near, weight))).get(0);
    for (int side : new int[] {1, -1}) {
      double[] moved = sizes.each(j -> near[j] + side * reach[j]);
      double[] raised = sizes.each(j -> prices[j] + side * weight * reach[j]);
      List<double[]> usages =
          finite(List.of(respond(raised, moved, weight), respond(prices, moved, weight)));
      double slack = SLIGHT * Math.max(Vectors.norm(reach), Vectors.norm(usage));
      if (Vectors.distance(usages.get(0), usage) > slack
          || side * Vectors.dot(Vectors.difference(usages.get(1), usage), reach)
              < -slack * Vectors.norm(reach))
        throw new BadInputException(
            "The function 'respond' ignores or misreads its prices, near or weight, or its cost is"
                + " not convex. It must return the usage u that minimises its cost + prices.u +"
                + " weight/2 |u - near|^2.");
    }
  }

  /** A floor under what the plan could still save at these prices, from ever lighter ties. */
  double regret(Reading at) {
    // No longer move counts, as an endless supply gains from any error in a price.
    double farthest = sizes.agents * sizes.typical();
    double regret = 0;
    double[] weights = at.tie().weights();
    double last = Math.min(1, at.tie().weight());
    double heaviest = weights[weights.length - 1];
    for (double weight = heaviest / 100; weight * FARTHEST > last; weight /= 100) {
      double[] moved = respond(at.prices(), at.ownUsage(), weight);
      double move = Vectors.distance(moved, at.ownUsage());
      if (!(move > RESOLVED * Vectors.norm(at.ownUsage()))) continue;
      if (isRounding(at.prices(), moved, move, weight)) break;
      regret = Math.max(regret, weight * move * Math.min(move, farthest));
    }
    return regret;
  }

  /**
   * Where costs are equal, as under a flat tariff, a light tie moves a plan by rounding errors
   * alone. Those lead to usages that the plan does not allow, which a heavy tie does not keep.
   */
  private boolean isRounding(double[] prices, double[] moved, double move, double weight) {
    return !Double.isFinite(move)
        || 10 * Vectors.distance(respond(prices, moved, 1e6 * weight), moved) > move;
  }

  /**
   * Whether a slight push on a group of small limits moves the plan about that far in them, and in
   * larger ones too. Neither a plan for each group does that, nor one output that uses all.
   */
  boolean shifts(double[] usage) {
    double[] reach = sizes.reach();
    double[] units = sizes.units;
    for (double unit : Arrays.stream(units).distinct().toArray()) {
      for (double side : new double[] {SLIGHT, -SLIGHT}) {
        double[] near = sizes.each(j -> usage[j] + (units[j] == unit ? side * reach[j] : 0));
        double[] moved = Vectors.difference(nearest(near).near(), usage);
        double own = Vectors.norm(sizes.each(j -> units[j] == unit ? moved[j] : 0));
        double larger = Vectors.norm(sizes.each(j -> units[j] > unit ? moved[j] : 0));
        if (4 * own > Vectors.distance(near, usage) && 10 * larger > own) return true;
      }
    }
    return false;
  }

  /** The least usage that the plan allows, whatever it costs. */
  double[] leastUsage() {
    return nearest(zeros).near();
  }

  /**
   * How much cost is at stake: about what the agent saves by leaving some allowed plan for its own
   * best one, or by moving as far as the typical usage. It is 0 if nothing shows that.
   */
  double stake() {
    double[] typical = sizes.each(j -> sizes.usual[j] / sizes.agents);
    for (int side : new int[] {0, 1, -1}) {
      double stake = stakeFrom(nearest(sizes.each(j -> side * typical[j])), Vectors.norm(typical));
      if (stake > 0) return stake;
    }
    return 0;
  }

  /** The allowed usage nearest to a point, as the request whose weight holds the plan there. */
  private Request nearest(double[] point) {
    // From the heavy end, since a weight that is far too light gives only rounding errors.
    for (double weight = FARTHEST; weight * FARTHEST > 1; weight /= 100) {
      double[] usage = respond(zeros, point, weight);
      if (!Vectors.isFinite(usage)) continue;
      // A usage that shrinks with a rise of the weight is on its way to the point.
      boolean arrives =
          10 * Vectors.distance(usage, point)
              < Vectors.distance(respond(zeros, point, weight / 100), point);
      return new Request(zeros, arrives ? point : usage, weight);
    }
    return new Request(zeros, point, 1);
  }

  /** Lowers the weight until the plan has moved as far as it wants to, or far enough. */
  private double stakeFrom(Request held, double typical) {
    double least = RESOLVED * Math.max(typical, Vectors.norm(held.near()));
    double stake = 0;
    double last = 0;
    for (double weight = held.weight(); weight * FARTHEST > 1; weight /= 10) {
      double[] moved = respond(zeros, held.near(), weight);
      double move = Vectors.distance(moved, held.near());
      if (!(move > least) || Double.isInfinite(move)) continue;
      // Rounding errors are the last digits of the costs, and so tell how large those are.
      if (isRounding(zeros, moved, move, weight))
        return weight * move / Math.ulp(1.0) * least / RESOLVED;
      stake = Math.max(stake, weight * move * move);
      if (move < 2 * last || (typical > 0 && 10 * move > typical)) return stake;
      last = move;
    }
    return 0;
  }

  private double[] respond(double[] prices, double[] near, double weight) {
    return probe(List.of(new Request(prices, near, weight))).get(0);
  }
}
