package frost.core.internal.testbed;

import frost.core.Vectors;
import frost.core.internal.cost.Ball;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Cores;
import frost.core.internal.cost.DataCost;
import frost.core.internal.cost.Likelihood;
import frost.core.internal.cost.Margins;
import frost.core.internal.cost.Sample;
import frost.core.internal.solver.Goal;
import frost.core.objective.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** All agents' costs as one, so that the solver can run in a single thread. */
public final class Pool {
  private Pool() {}

  /** Built-in models stay such, as the solver treats them better than it can a stranger's cost. */
  public static Objective of(List<? extends Objective> costs) {
    if (!costs.stream().allMatch(DataCost.class::isInstance)) return new Costs(List.copyOf(costs));
    List<DataCost> models = costs.stream().map(DataCost.class::cast).toList();
    return new DataCost(
        new Losses(models.stream().map(DataCost::likelihood).toList(), () -> {}, () -> {}),
        models.get(0).l2(),
        1);
  }

  /** The same model, which tells of each gradient and each Hessian that is asked of it. */
  public static Objective watched(DataCost model, Runnable onGradient, Runnable onHessian) {
    return new DataCost(
        new Losses(List.of(model.likelihood()), onGradient, onHessian), model.l2(), model.agents());
  }

  /** What the solver is asked for on a pooled cost, from the mean of the agents' starts. */
  public static Goal goal(double tolerance, List<double[]> starts) {
    return Goal.of(tolerance).from(Vectors.mean(starts), tolerance);
  }

  private static <T> double[] total(List<T> parts, Function<T, double[]> term) {
    double[] total = term.apply(parts.get(0)).clone();
    for (T part : parts.subList(1, parts.size())) Vectors.addScaled(total, 1, term.apply(part));
    return total;
  }

  private record Costs(List<Objective> parts) implements Objective {
    @Override
    public int dimension() {
      return parts.get(0).dimension();
    }

    @Override
    public void gradient(double[] x, double[] out) {
      add(out, (part, term) -> part.gradient(x, term));
    }

    @Override
    public void hessian(double[] x, double[] out) {
      add(out, (part, term) -> part.hessian(x, term));
    }

    @Override
    public OptionalDouble value(double[] x) {
      double total = 0;
      for (Objective part : parts) {
        OptionalDouble value = part.value(x);
        if (value.isEmpty()) return value;
        total += value.getAsDouble();
      }
      return OptionalDouble.of(total);
    }

    @Override
    public boolean isConvex() {
      return parts.stream().allMatch(Objective::isConvex);
    }

    private void add(double[] out, BiConsumer<Objective, double[]> write) {
      Arrays.fill(out, 0);
      double[] term = new double[out.length];
      for (Objective part : parts) {
        write.accept(part, term);
        Vectors.addScaled(out, 1, term);
      }
    }
  }

  private record Losses(List<Likelihood> parts, Runnable onGradient, Runnable onHessian)
      implements Likelihood {
    /** The solver asks it only for the layout, and for a count of rows that scales its rounding. */
    @Override
    public Sample sample() {
      return parts.get(0).sample();
    }

    @Override
    public Evaluation evaluate(double[] x, Cores cores) {
      onGradient.run();
      List<Evaluation> each = parts.stream().map(part -> part.evaluate(x, cores)).toList();
      return new Evaluation(
          each.stream().mapToDouble(Evaluation::value).sum(),
          total(each, Evaluation::gradient),
          each.stream().mapToDouble(Evaluation::misfit).sum());
    }

    @Override
    public double value(double[] x) {
      return parts.stream().mapToDouble(part -> part.value(x)).sum();
    }

    @Override
    public void addGradient(double[] x, double[] out) {
      onGradient.run();
      for (Likelihood part : parts) part.addGradient(x, out);
    }

    @Override
    public double[] hessian(double[] x, double caution, Cores cores) {
      onHessian.run();
      return total(parts, part -> part.hessian(x, caution, cores));
    }

    @Override
    public double[] diagonalAndCoupling(double[] x) {
      onHessian.run();
      return total(parts, part -> part.diagonalAndCoupling(x));
    }

    @Override
    public double[] gram(Cores cores) {
      return total(parts, part -> part.gram(cores));
    }

    @Override
    public double[] columnSquares(Cores cores) {
      return total(parts, part -> part.columnSquares(cores));
    }

    @Override
    public double[] firmGram(double[] x, Cores cores) {
      return total(parts, part -> part.firmGram(x, cores));
    }

    @Override
    public double[] gradientProducts(double[] x) {
      return total(parts, part -> part.gradientProducts(x));
    }

    @Override
    public double doubt(Ball ball) {
      return parts.stream().mapToDouble(part -> part.doubt(ball)).sum();
    }

    @Override
    public double sensitivity(double[] x, double[] errors) {
      return parts.stream().mapToDouble(part -> part.sensitivity(x, errors)).sum();
    }

    @Override
    public Margins margins(double[] x, double[] direction) {
      return parts.stream()
          .map(part -> part.margins(x, direction))
          .reduce(Margins.NONE, Margins::and);
    }

    @Override
    public Likelihood in(Basis basis) {
      return new Losses(parts.stream().map(part -> part.in(basis)).toList(), onGradient, onHessian);
    }

    @Override
    public boolean isOfResidual() {
      return parts.get(0).isOfResidual();
    }
  }
}
