package frost.core.internal.curvature;

import frost.core.internal.constraint.Kinks;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Triangles;
import java.util.stream.IntStream;

/**
 * Softmax's optimum sums to zero over the classes, column by column. Leaving that subspace changes
 * no probability, so only the penalty curves the way out, and on large features rounding hides it.
 * Steps are therefore kept inside. For a model with one score this does nothing.
 */
public final class ClassBalance {
  private final int width;
  private final int classes;
  private final int[] balanced;

  /** A column with kinks is left alone, as its optimum need not be balanced. */
  public ClassBalance(Layout layout, Kinks kinks) {
    width = layout.width();
    classes = layout.scores();
    balanced =
        classes == 1
            ? new int[0]
            : IntStream.range(0, width).filter(column -> !kinks.binds(column)).toArray();
  }

  /** Projects onto the subspace, in place. */
  public double[] project(double[] v) {
    for (int column : balanced) {
      double sum = 0;
      for (int j = column; j < v.length; j += width) sum += v[j];
      for (int j = column; j < v.length; j += width) v[j] -= sum / classes;
    }
    return v;
  }

  /** Curves a packed Hessian's ways out of the subspace about as much as those within it. */
  double[] stiffened(double[] hessian) {
    double[] triangle = classes == 1 ? hessian : hessian.clone();
    int p = classes * width;
    for (int column : balanced) {
      double least = Double.POSITIVE_INFINITY;
      for (int j = column; j < p; j += width) least = Math.min(least, triangle[Triangles.at(j, j)]);
      for (int i = column; i < p; i += width) {
        for (int j = column; j <= i; j += width) triangle[Triangles.at(i, j)] += least;
      }
    }
    return triangle;
  }

  /**
   * For a Hessian that is flat on the way out: holds each column's most curved class still. A class
   * whose curvature is vanishing then keeps its own scale, and so its digits.
   */
  double[] pinned(double[] hessian) {
    double[] triangle = classes == 1 ? hessian : hessian.clone();
    for (int column : balanced) {
      int most = Triangles.at(column, column);
      for (int j = column; j < classes * width; j += width) {
        if (triangle[Triangles.at(j, j)] > triangle[most]) most = Triangles.at(j, j);
      }
      triangle[most] *= 2;
    }
    return triangle;
  }

  /** The sum of the classes' own blocks: the columns' cross products, weighted by curvature. */
  double[] columnProducts(double[] triangle) {
    if (classes == 1) return triangle;
    double[] products = new double[Triangles.size(width)];
    for (int first = 0; first < classes * width; first += width) {
      for (int i = 0, at = 0; i < width; i++) {
        for (int j = 0; j <= i; j++) products[at++] += triangle[Triangles.at(first + i, first + j)];
      }
    }
    return products;
  }
}
