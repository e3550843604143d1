package frost.core.analysis;

import frost.core.Vectors;
import frost.core.algorithm.Lockstep;
import frost.core.convergence.Summary;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.ForwardingObjective;
import frost.core.internal.testbed.Pool;
import frost.core.internal.testbed.Testbed;
import frost.core.objective.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Measures one run: what its agents send and compute, and how far they are from x*. */
final class Meter {
  private static final int POINTS_PER_DOUBLING = 100;

  private final Testbed problem;
  private final double goal;
  private final List<Curve.Point> points = new ArrayList<>();
  private long rounds;
  private long bytes;
  private long gradients;
  private long hessians;
  private double residual;
  private boolean observing;

  Meter(Testbed problem, Rules rules) {
    this.problem = problem;
    goal = problem.goal(rules.tolerance());
    record(problem.starts());
  }

  /** The agents' costs, with their calls counted. Whole Hessians and diagonals count alike. */
  List<Objective> costs() {
    return problem.sites().stream()
        .map(
            cost ->
                cost instanceof DataCost data
                    ? Pool.watched(data, () -> count(1, 0), () -> count(0, 1))
                    : new Counted(cost))
        .toList();
  }

  /** What the agents report to a pilot. The calls that this takes are not the method's. */
  Summary observe(Lockstep agents) {
    observing = true;
    Summary observed = new Summary(agents.observe());
    observing = false;
    return observed;
  }

  long rounds() {
    return rounds;
  }

  double residual() {
    return residual;
  }

  boolean isAtGoal() {
    return residual <= goal;
  }

  void spend(long moreRounds, long moreBytes) {
    rounds += moreRounds;
    bytes += moreBytes;
  }

  /** Takes the estimates after one more round. Late rounds leave fewer points. */
  void round(int frameLength, List<double[]> estimates) {
    spend(1, (long) Double.BYTES * frameLength);
    residual = problem.residual(estimates);
    if (rounds - lastMarked() > rounds / POINTS_PER_DOUBLING) mark();
  }

  void record(List<double[]> estimates) {
    residual = problem.residual(estimates);
    mark();
  }

  /** The curve, which has converged if it is at the goal. Calls after that do not count. */
  Curve end(Curve.Ending otherwise) {
    if (!isAtGoal() || lastMarked() < rounds) mark();
    return new Curve(isAtGoal() ? Curve.Ending.CONVERGED : otherwise, List.copyOf(points));
  }

  private long lastMarked() {
    return points.get(points.size() - 1).rounds();
  }

  private void mark() {
    if (points.size() > 1 && lastMarked() == rounds) points.remove(points.size() - 1);
    int n = problem.agents();
    points.add(new Curve.Point(rounds, bytes, gradients / n, hessians / n, residual));
  }

  private void count(long moreGradients, long moreHessians) {
    if (observing) return;
    gradients += moreGradients;
    hessians += moreHessians;
  }

  private final class Counted extends ForwardingObjective {
    Counted(Objective original) {
      super(original);
    }

    @Override
    public void noteCalls(long moreGradients, long moreHessians) {
      count(moreGradients, moreHessians);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      count(1, 0);
      super.gradient(x, out);
    }

    @Override
    public void hessian(double[] x, double[] out) {
      count(0, 1);
      super.hessian(x, out);
    }

    @Override
    public void hessianDiagonal(double[] x, double[] out) {
      count(0, 1);
      super.hessianDiagonal(x, out);
    }

    /**
     * The pilot needs a value only to notice a blow-up. The squared distance from x* shows that as
     * well as an integral of gradients would, which takes longer than the method.
     */
    @Override
    public OptionalDouble value(double[] x) {
      OptionalDouble stated = super.value(x);
      if (stated.isPresent() || !observing) return stated;
      double distance = Vectors.distance(x, problem.optimum());
      return OptionalDouble.of(distance * distance);
    }
  }
}
