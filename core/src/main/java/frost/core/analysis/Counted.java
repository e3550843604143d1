package frost.core.analysis;

import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Cores;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.ForwardingObjective;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Margins;
import frost.core.internal.cost.Sample;
import frost.core.objective.Objective;
import java.util.List;

/** Counts the gradients and Hessians that are asked of a cost. */
final class Counted {
  private final Objective cost;
  private long gradients;
  private long hessians;

  Counted(Objective original) {
    cost =
        original instanceof DataCost data
            ? new DataCost(new CountedLikelihood(data.likelihood()), data.l2(), data.agents())
            : new CountedObjective(original);
  }

  /** The cost to use in the original's place. */
  Objective cost() {
    return cost;
  }

  /** With the mean counts of these sites. Whole Hessians and diagonals count alike. */
  static Curve.Point point(List<Counted> sites, long rounds, long bytes, double residual) {
    return new Curve.Point(
        rounds,
        bytes,
        sites.stream().mapToLong(site -> site.gradients).sum() / sites.size(),
        sites.stream().mapToLong(site -> site.hessians).sum() / sites.size(),
        residual);
  }

  private final class CountedObjective extends ForwardingObjective {
    CountedObjective(Objective original) {
      super(original);
    }

    @Override
    public void noteCalls(long moreGradients, long moreHessians) {
      gradients += moreGradients;
      hessians += moreHessians;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      gradients++;
      super.gradient(x, out);
    }

    @Override
    public void hessian(double[] x, double[] out) {
      hessians++;
      super.hessian(x, out);
    }

    @Override
    public void hessianDiagonal(double[] x, double[] out) {
      hessians++;
      super.hessianDiagonal(x, out);
    }
  }

  private final class CountedLikelihood implements Likelihood {
    private final Likelihood loss;

    CountedLikelihood(Likelihood loss) {
      this.loss = loss;
    }

    @Override
    public Evaluation evaluate(double[] x, Cores cores) {
      gradients++;
      return loss.evaluate(x, cores);
    }

    @Override
    public double value(double[] x) {
      return loss.value(x);
    }

    @Override
    public void addGradient(double[] x, double[] out) {
      gradients++;
      loss.addGradient(x, out);
    }

    @Override
    public double[] hessian(double[] x, double caution, Cores cores) {
      hessians++;
      return loss.hessian(x, caution, cores);
    }

    @Override
    public double[] diagonalAndCoupling(double[] x) {
      hessians++;
      return loss.diagonalAndCoupling(x);
    }

    @Override
    public double[] gram(Cores cores) {
      return loss.gram(cores);
    }

    @Override
    public Likelihood in(Basis basis) {
      return new CountedLikelihood(loss.in(basis));
    }

    @Override
    public Sample sample() {
      return loss.sample();
    }

    @Override
    public double[] gradientProducts(double[] x) {
      return loss.gradientProducts(x);
    }

    @Override
    public double doubt(Ball ball) {
      return loss.doubt(ball);
    }

    @Override
    public double sensitivity(double[] x, double[] errors) {
      return loss.sensitivity(x, errors);
    }

    @Override
    public Margins margins(double[] x, double[] direction) {
      return loss.margins(x, direction);
    }

    @Override
    public boolean isOfResidual() {
      return loss.isOfResidual();
    }
  }
}
