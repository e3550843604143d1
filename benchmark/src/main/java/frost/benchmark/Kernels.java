package frost.benchmark;

import frost.core.Model;
import frost.core.objective.Dataset;
import frost.core.objective.Objective;
import frost.core.objective.Regression;
import frost.core.objective.Rows;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A logistic gradient and Hessian on 4,000 rows: 120 columns with 15 set, or 30 dense ones. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
  private static final int ROWS = 4_000;

  private final Random random = new Random(1);
  private final Objective sparse =
      logistic(
          Rows.sparse(
              120,
              IntStream.rangeClosed(0, ROWS).map(r -> 15 * r).toArray(),
              IntStream.range(0, 15 * ROWS).map(k -> k % 15 * 8 + random.nextInt(8)).toArray(),
              random.doubles(15L * ROWS).toArray()));
  private final Objective dense =
      logistic(Rows.dense(ROWS, 30, random.doubles(30L * ROWS).toArray()));
  private final double[] x = random.doubles(121, -0.1, 0.1).toArray();
  private final double[] out = new double[121 * 61];

  private Objective logistic(Rows rows) {
    return Regression.of(
        Model.LOGISTIC,
        Dataset.of(rows, random.ints(ROWS, 0, 2).asDoubleStream().toArray()),
        2,
        1,
        1,
        1);
  }

  @Benchmark
  public double[] sparseGradient() {
    sparse.gradient(x, out);
    return out;
  }

  @Benchmark
  public double[] sparseHessian() {
    sparse.hessian(x, out);
    return out;
  }

  @Benchmark
  public double[] denseGradient() {
    dense.gradient(x, out);
    return out;
  }

  @Benchmark
  public double[] denseHessian() {
    dense.hessian(x, out);
    return out;
  }
}
