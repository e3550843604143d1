package frost.core.internal.working;

import frost.core.Vectors;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Products;
import frost.core.internal.cost.Triangles;
import frost.core.internal.curvature.Newton;
import frost.core.internal.curvature.Whitening;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a model's pooled Hessian H shows of its coefficients and its columns. */
public final class ModelCurvature {
  private final ModelCost cost;
  private final Newton newton;
  private final double[] variances;
  private final double inflation;
  private final double columnInflation;

  /** Under constraints, new coordinates can only centre the columns. */
  public ModelCurvature(ModelCost cost, Newton newton, boolean constrained) {
    this.cost = cost;
    this.newton = newton;
    variances = new double[cost.layout().dimension()];
    for (int k = 0; k < variances.length; k++) {
      double[] root = rawRoot(k);
      for (int j = 0; j < root.length; j++) variances[j] += root[j] * root[j];
    }
    inflation = newton.root().inflation();
    columnInflation =
        constrained
            ? Math.min(inflation, inflationByMeans())
            : cost.layout().scores() == 1 ? inflation : whitening().inflation();
  }

  /** The diagonal of H's inverse, in the user's coordinates. */
  public double[] variances() {
    return variances;
  }

  public double[] errors() {
    return Arrays.stream(variances).map(Math::sqrt).toArray();
  }

  /** The factor by which H's inverse magnifies H's rounding errors. */
  public double inflation() {
    return inflation;
  }

  /** The part of that which other coordinates would remove. */
  public double columnInflation() {
    return columnInflation;
  }

  /** The rows' total curvature, if the model has an intercept. */
  public double weight() {
    double[] products = newton.columnProducts();
    return products[products.length - 1];
  }

  /**
   * Newton's step before it is balanced over the classes, so those that do not move stay at zero.
   */
  public double[] heading(double[] gradient) {
    return Vectors.difference(new double[gradient.length], newton.root().solve(gradient));
  }

  /**
   * A mean inflates a column once against the intercept, and once more against the other columns.
   */
  private double inflationByMeans() {
    double[] products = newton.columnProducts();
    int intercept = cost.layout().features();
    double sum = 0;
    for (int j = 0; cost.layout().intercept() && j < intercept; j++) {
      double byMean =
          products[Triangles.at(intercept, j)]
              * products[Triangles.at(intercept, j)]
              / products[Triangles.at(intercept, intercept)];
      if (byMean > 0) sum += byMean / Math.abs(products[Triangles.at(j, j)] - byMean);
    }
    return sum * sum;
  }

  public Whitening whitening() {
    return new Whitening(cost.layout(), newton.columnProducts(), cost.basis());
  }

  /**
   * Each column's mean in the coordinates that the basis leads to, with rows weighted by curvature.
   */
  public double[] centres(@Nullable Basis basis) {
    Layout layout = cost.layout();
    double[] centres = new double[layout.features()];
    if (!layout.intercept()) return centres;
    double[] products = newton.columnProducts();
    int intercept = layout.features();

    for (int j = 0; j < centres.length; j++) {
      double mean =
          products[Triangles.at(intercept, j)] / products[Triangles.at(intercept, intercept)];
      // T is triangular, so the raw means follow one from another.
      centres[j] =
          basis == null
              ? mean
              : (mean - basis.column(j)[intercept] - Vectors.dot(centres, basis.column(j)))
                  / basis.column(j)[j];
    }
    return centres;
  }

  /** H's inverse in the user's coordinates, packed. */
  public double[] covariance() {
    double[][] roots = rows(this::rawRoot);
    return Products.triangle(roots.length, roots, (i, k) -> roots[k][i]);
  }

  /** The robust covariance likewise, from its middle in the working coordinates. */
  public double[] sandwich(double[] gradientProducts) {
    int p = variances.length;
    // Column i of the bread takes a gradient in the working coordinates to a move of parameter i.
    double[][] bread = new double[p][p];
    double[][] working = rows(newton::balancedRoot);
    Products.add(bread, rows(this::rawRoot), (j, k) -> working[k][j]);
    double[][] filled = new double[p][p];
    Products.add(filled, bread, (j, k) -> gradientProducts[Triangles.at(j, k)]);
    return Products.triangle(p, bread, (i, k) -> filled[k][i]);
  }

  private double[][] rows(IntFunction<double[]> row) {
    return IntStream.range(0, variances.length).mapToObj(row).toArray(double[][]::new);
  }

  private double[] rawRoot(int k) {
    return newton.balance(cost.directionToRaw(newton.balancedRoot(k)));
  }
}
