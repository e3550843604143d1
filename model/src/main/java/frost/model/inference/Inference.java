package frost.model.inference;

import frost.core.internal.cost.Triangles;
import frost.model.family.Family;
import frost.model.family.ModelSpec;
import frost.proto.v1.Errors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Wald tests and intervals: t for linear fits and for quasi errors, and z for the rest. */
public final class Inference {
  private static final double LEVEL = 0.95;

  /** The standard errors on each side of a normal estimate that make its interval. */
  public static final double NORMAL_REACH = 1.959963984540054;

  private final double[] x;
  private final double[] variances;
  private final double[] covariance;
  private final double dispersion;
  private final long freedom;
  private final boolean student;
  private final ContinuousDistribution law;
  private final double reach;

  /** An estimate with its standard error, its two-sided test against zero and its 95% interval. */
  public record Wald(
      double estimate, double error, double statistic, double p, double low, double high) {}

  private Inference(
      double[] x,
      double[] variances,
      double[] covariance,
      double dispersion,
      long freedom,
      boolean student) {
    this.x = x;
    this.variances = variances;
    this.covariance = covariance;
    this.dispersion = dispersion;
    this.freedom = freedom;
    this.student = student;
    law = student ? TDistribution.of((double) freedom) : NormalDistribution.of(0, 1);
    reach = law.inverseSurvivalProbability((1 - LEVEL) / 2);
  }

  /** Empty where the family or the evidence allows none, or a dispersion has no row to spare. */
  public static Optional<Inference> of(ModelSpec spec, double[] x, FitEvidence evidence) {
    boolean estimated = spec.family().dispersion() == Family.Dispersion.ESTIMATED;
    boolean quasi = spec.schema().getErrors() == Errors.ERRORS_QUASI && !estimated;
    long freedom = evidence.rows() - spec.freeParameters();
    double[] covariance = spec.wantsSandwich() ? evidence.sandwich() : evidence.inverseHessian();
    boolean diagonalServes =
        !spec.wantsSandwich() && spec.scores() == 1 && evidence.variances().length > 0;
    if (!spec.wantsStandardErrors()
        || (covariance.length == 0 && !diagonalServes)
        || ((estimated || quasi) && freedom < 1)) return Optional.empty();
    double dispersion = estimated && !spec.wantsSandwich() ? 2 * evidence.loss() / freedom : 1;
    if (quasi) {
      Goodness goodness = evidence.goodness();
      if (goodness == null) return Optional.empty();
      dispersion = goodness.pearson() / freedom;
    }
    double[] variances =
        covariance.length == 0 ? evidence.variances() : Triangles.diagonal(covariance, x.length);
    return Optional.of(
        new Inference(x, variances, covariance, dispersion, freedom, estimated || quasi));
  }

  /** The name of the statistic, t or z. */
  public String statistic() {
    return student ? "t" : "z";
  }

  /** The factor on the inverse Hessian; 1 for the sandwich. */
  public double dispersion() {
    return dispersion;
  }

  public long residualFreedom() {
    return freedom;
  }

  public boolean hasCovariance() {
    return covariance.length > 0;
  }

  public double covariance(int i, int j) {
    return dispersion * (i == j ? variances[i] : covariance[Triangles.at(i, j)]);
  }

  public Wald of(int parameter) {
    return wald(x[parameter], covariance(parameter, parameter));
  }

  /** For one parameter minus another. */
  public Wald ofDifference(int one, int other) {
    return wald(
        x[one] - x[other],
        covariance(one, one) + covariance(other, other) - 2 * covariance(one, other));
  }

  /**
   * That the features at these positions have no effect: in a model of several scores, on the
   * difference of any score from the first. Empty if the covariance cannot tell, as with fewer
   * clusters than coefficients.
   */
  public Optional<ChiSquared> jointly(ModelSpec spec, List<Integer> features) {
    int width = spec.width();
    boolean contrasts = spec.scores() > 1;
    int[] tested =
        IntStream.range(contrasts ? 1 : 0, spec.scores())
            .flatMap(k -> features.stream().mapToInt(j -> k * width + j))
            .toArray();
    double[] estimates = new double[tested.length];
    double[][] matrix = new double[tested.length][];
    for (int i = 0; i < tested.length; i++) {
      int a = tested[i];
      estimates[i] = contrasts ? x[a] - x[a % width] : x[a];
      matrix[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        int b = tested[j];
        matrix[i][j] = covariance(a, b);
        if (contrasts)
          matrix[i][j] +=
              covariance(a % width, b % width)
                  - covariance(a, b % width)
                  - covariance(a % width, b);
      }
    }
    return Optional.of(ChiSquared.of(estimates, matrix))
        .filter(test -> test.freedom() == tested.length);
  }

  private Wald wald(double estimate, double variance) {
    double error = Math.sqrt(variance);
    double statistic = estimate / error;
    double p =
        Double.isNaN(statistic) ? statistic : 2 * law.survivalProbability(Math.abs(statistic));
    return new Wald(
        estimate, error, statistic, p, estimate - reach * error, estimate + reach * error);
  }
}
