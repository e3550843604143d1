package frost.core.internal.sharing;

import static frost.core.internal.sharing.PrivateBlock.pick;

import frost.core.BadInputException;
import frost.core.Vectors;
import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Triangles;
import frost.core.internal.sharing.PrivateBlock.Curvature;
import frost.core.internal.sharing.PrivateBlock.Rest;
import frost.core.internal.solver.Verdict;
import frost.core.internal.solver.Verdict.Ending;
import frost.core.internal.sum.Sum;
import frost.core.internal.working.InnerMinimum;
import frost.core.internal.working.OwnCost;
import frost.core.objective.ChangingObjective;
import frost.core.objective.Constraints;
import frost.core.objective.Objective;
import frost.core.objective.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cost f(x, u) with private variables u, as the others see it: F(x), the least of f over u. Its
 * gradient is that of f in x at the best u, and its Hessian is H_xx - H_xu H_uu^-1 H_ux. It is NaN
 * where u has no minimum. Its x is the job's, of which this agent may touch only a part.
 */
public final class ReducedCost implements ChangingObjective, InnerMinimum {
  /**
   * A verdict that covers the private variables of all agents.
   *
   * @param faulty whether this agent's are a reason that it is no convergence
   */
  public record Judgement(Verdict verdict, boolean faulty) {}

  /**
   * A private variable near zero is judged by this share of what the shared ones contribute to it.
   */
  private static final double LEAST_SIZE = 1e-4;

  private final PrivateBlock block;
  private final List<String> names;
  private final Constraints bounds;

  /** Where each of this agent's shared variables lies in x. */
  private final int[] places;

  /** The names and bounds are those of the job's x. */
  public ReducedCost(PrivateBlock block, List<String> names, Constraints bounds) {
    this.block = block;
    this.names = names;
    this.bounds = bounds;
    places = block.sharedNames().stream().mapToInt(names::indexOf).toArray();
    if (Arrays.stream(places).anyMatch(place -> place < 0))
      throw new BadInputException(
          "The job lacks a variable that this agent shares. Install this agent's release of Frost"
              + " at the coordinator.");
  }

  /** For each variable, the mean guess of the agents that name it and have one. It takes a sum. */
  public double[] meanGuess(Sum sum) {
    int p = dimension();
    double[] own = new double[2 * p];
    if (block.cost.start().isPresent()) {
      double[] guess = pick(OwnCost.guess(block.cost), block.shared);
      for (int k = 0; k < places.length; k++) {
        own[places[k]] = guess[k];
        own[p + places[k]] = 1;
      }
    }
    double[] totals =
        sum.of(
            new Sum.Term(Arrays.copyOf(own, p), Arrays.copyOfRange(own, p, 2 * p), new int[p], 0));
    return IntStream.range(0, p).mapToDouble(j -> totals[j] / Math.max(1, totals[p + j])).toArray();
  }

  /**
   * Takes a sum, in which the agents count those whose private variables have no single minimum at
   * x, or are not within the tolerance of it.
   *
   * @param thorough whether the solver is to confirm the minimum, which takes several Hessians
   */
  public Judgement judge(Verdict shared, double[] x, double tolerance, boolean thorough, Sum sum) {
    Optional<Rest> rest = at(x).map(block::recheck);
    boolean converged = shared.ending().isConvergence();
    if (thorough && converged) rest = rest.flatMap(found -> block.confirm(found, tolerance / 2));
    boolean lost = rest.map(found -> !Double.isFinite(found.error())).orElse(thorough);
    Ending inner = block.verdict().ending();
    boolean unfixed =
        lost && Set.of(Ending.COLLINEAR, Ending.UNBOUNDED, Ending.SADDLE).contains(inner);
    // A search that only came to a halt shows nothing about the minimum, nor that the cost is NaN.
    boolean halted = lost && !unfixed && inner.hasAnswer();
    // In a period, an agent without a minimum has sat out.
    boolean loose =
        halted
            || (converged
                && rest.map(found -> !(error(found, x, shared) <= tolerance)).orElse(thorough));
    double[] counts = sum.counts(unfixed ? 1 : 0, loose ? 1 : 0);
    if (counts[0] > 0) return new Judgement(Verdict.of(Ending.PRIVATE_UNFIXED), unfixed);
    return new Judgement(counts[1] > 0 ? Verdict.of(Ending.PRIVATE_UNSETTLED) : shared, loose);
  }

  /** What is wrong with the private variables, with their names, which must stay at this agent. */
  public String diagnosis() {
    Verdict verdict = block.verdict();
    List<String> own = block.cost.parameterNames();
    return switch (verdict.ending()) {
      case COLLINEAR ->
          "the cost is flat along "
              + verdict.parameters().stream()
                  .limit(10)
                  .map(k -> own.get(block.hidden[k]))
                  .collect(Collectors.joining(", "));
      case UNBOUNDED -> "the cost falls without end";
      case KINK -> "the gradient jumps";
      case SADDLE -> "the search for a minimum ended on a saddle";
      default -> "the search for a minimum did not reach the tolerance";
    };
  }

  /** The private variables' own error, and what they inherit from that of the shared ones. */
  private double error(Rest rest, double[] x, Verdict shared) {
    Curvature curvature = block.curvatureAt(rest);
    if (curvature.free().length == 0) return rest.error();
    if (!curvature.root().isPositive()) return Double.NaN;
    double[] inherited = new double[curvature.free().length];
    for (int j = 0; j < places.length; j++) {
      double size = Math.max(Math.abs(x[places[j]]), shared.units()[places[j]]);
      double[] response = curvature.root().solve(coupling(curvature, j));
      for (int k = 0; k < inherited.length; k++) inherited[k] += size * Math.abs(response[k]);
    }
    double[] values = pick(rest.point(), curvature.free());
    double gain = 0;
    for (int k = 0; k < inherited.length; k++) {
      if (inherited[k] > 0)
        gain =
            Math.max(gain, inherited[k] / Math.max(Math.abs(values[k]), LEAST_SIZE * inherited[k]));
    }
    return rest.error() + gain * shared.distance();
  }

  /** The column of H_ux for one of this agent's shared variables. */
  private double[] coupling(Curvature curvature, int j) {
    return Arrays.stream(curvature.free())
        .mapToDouble(k -> curvature.triangle()[Triangles.at(k, block.shared[j])])
        .toArray();
  }

  private Optional<Rest> at(double[] x) {
    return block.minimum(pick(x, places));
  }

  @Override
  public Objective whole() {
    return block.cost;
  }

  @Override
  public double[] wholePoint(double[] x) {
    return at(x).map(Rest::point).orElse(block.latestWith(pick(x, places))).clone();
  }

  @Override
  public int dimension() {
    return names.size();
  }

  @Override
  public void gradient(double[] x, double[] out) {
    valueAndDerivatives(x, out, null);
  }

  @Override
  public OptionalDouble value(double[] x) {
    return valueAndDerivatives(x, new double[x.length], null);
  }

  @Override
  public OptionalDouble valueAndDerivatives(
      double[] x, double[] gradient, double @Nullable [] hessian) {
    Optional<Rest> rest = at(x);
    Arrays.fill(gradient, rest.isPresent() ? 0 : Double.NaN);
    if (hessian != null) Arrays.fill(hessian, gradient[0]);
    if (rest.isEmpty()) return OptionalDouble.of(Double.NaN);
    for (int j = 0; j < places.length; j++)
      gradient[places[j]] = rest.get().gradient()[block.shared[j]];
    if (hessian != null) eliminate(block.curvatureAt(rest.get()), hessian);
    return rest.get().value();
  }

  private void eliminate(Curvature curvature, double[] hessian) {
    double[][] columns = new double[places.length][];
    for (int i = 0; i < places.length; i++) {
      columns[i] = coupling(curvature, i);
      double[] response = curvature.root().solve(columns[i]);
      for (int j = 0; j <= i; j++) {
        double whole = curvature.triangle()[Triangles.at(block.shared[i], block.shared[j])];
        double left = whole - Vectors.dot(columns[j], response);
        // Where the private variables take up all of a move, only rounding is left, which is no
        // curvature.
        hessian[Triangles.at(places[i], places[j])] =
            Math.abs(left) <= Kinks.ROUNDING * Math.abs(whole) ? 0 : left;
      }
    }
  }

  @Override
  public void hessian(double[] x, double[] out) {
    valueAndDerivatives(x, new double[x.length], out);
  }

  @Override
  public Constraints constraints() {
    return bounds;
  }

  @Override
  public boolean isConvex() {
    return block.cost.isConvex();
  }

  @Override
  public List<String> parameterNames() {
    return names;
  }

  @Override
  public void answer(String outcome, double[] x) {
    block.cost.answer(outcome, wholePoint(x));
  }

  @Override
  public void advance(long period, double seconds) {
    block.forget();
    if (block.cost instanceof ChangingObjective changing) changing.advance(period, seconds);
  }

  @Override
  public void estimate(Period period) {
    if (block.cost instanceof ChangingObjective changing)
      changing.estimate(period.about(wholePoint(period.x()), at(period.x()).isPresent()));
  }

  @Override
  public void missed(double seconds) {
    if (block.cost instanceof ChangingObjective changing) changing.missed(seconds);
  }
}
