package frost.model.inference;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.data.Text;
import java.util.Locale;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * A test that several quantities are all zero.
 *
 * @param freedom the rank of their covariance; with 0 there is no test, and p is NaN
 */
public record ChiSquared(double statistic, int freedom) {
  /** A quantity with less than this share of its variance left is a sum of the earlier ones. */
  private static final double DEPENDENT = 1e-10;

  /**
   * x' V^-1 x by Cholesky's method, which passes over dependent quantities.
   *
   * @param covariance V, of which only the lower triangle is read, and overwritten
   */
  public static ChiSquared of(double[] x, double[][] covariance) {
    double[] whitened = new double[x.length];
    int rank = 0;
    for (int i = 0; i < x.length; i++) {
      double[] row = covariance[i];
      for (int j = 0; j < i; j++)
        row[j] =
            covariance[j][j] == 0 ? 0 : (row[j] - dot(row, covariance[j], j)) / covariance[j][j];
      double left = row[i] - dot(row, row, i);
      row[i] = left > DEPENDENT * row[i] ? Math.sqrt(left) : 0;
      if (row[i] == 0) continue;
      whitened[i] = (x[i] - dot(row, whitened, i)) / row[i];
      rank++;
    }
    return new ChiSquared(dot(whitened, whitened, x.length), rank);
  }

  public double p() {
    return freedom == 0 || Double.isNaN(statistic)
        ? Double.NaN
        : ChiSquaredDistribution.of(freedom).survivalProbability(statistic);
  }

  /** As the result files hold it. */
  public ObjectNode toJson() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("chi_squared", statistic)
        .put("degrees_of_freedom", freedom)
        .put("p_value", p());
  }

  public String inWords() {
    return String.format(
        Locale.ROOT,
        "chi-squared %.4g on %s of freedom, p %s",
        statistic,
        Text.count(freedom, "degree"),
        p() < 1e-16 ? "< 1e-16" : String.format(Locale.ROOT, "= %.2g", p()));
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) sum += a[k] * b[k];
    return sum;
  }
}
