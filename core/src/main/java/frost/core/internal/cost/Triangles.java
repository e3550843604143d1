package frost.core.internal.cost;

import java.util.Arrays;

/** Symmetric matrices, packed: entry (i, j) with j at most i lies at i (i + 1) / 2 + j. */
public final class Triangles {
  private Triangles() {}

  public static int size(int order) {
    return order * (order + 1) / 2;
  }

  public static int at(int i, int j) {
    return i >= j ? size(i) + j : size(j) + i;
  }

  public static double[] diagonal(double[] triangle, int order) {
    double[] diagonal = new double[order];
    Arrays.setAll(diagonal, j -> triangle[at(j, j)]);
    return diagonal;
  }

  /** The roots of the diagonal's magnitudes, with 1 in place of a zero. */
  public static double[] scales(double[] triangle, int order) {
    return Arrays.stream(diagonal(triangle, order))
        .map(entry -> Math.abs(entry) >= Double.MIN_NORMAL ? Math.sqrt(Math.abs(entry)) : 1)
        .toArray();
  }

  /** The rows and columns at these places. */
  public static double[] part(double[] triangle, int[] places) {
    double[] part = new double[size(places.length)];
    for (int i = 0, k = 0; i < places.length; i++) {
      for (int j = 0; j <= i; j++) part[k++] = triangle[at(places[i], places[j])];
    }
    return part;
  }

  public static void addOuter(double[] triangle, double scale, double[] v) {
    for (int i = 0; i < v.length; i++) {
      if (v[i] == 0) continue;
      double factor = scale * v[i];
      for (int j = 0, line = size(i); j <= i; j++) triangle[line + j] += factor * v[j];
    }
  }

  public static double[] times(double[] triangle, double[] v) {
    double[] product = new double[v.length];
    for (int i = 0, at = 0; i < v.length; i++, at++) {
      for (int j = 0; j < i; j++, at++) {
        product[i] += triangle[at] * v[j];
        product[j] += triangle[at] * v[i];
      }
      product[i] += triangle[at] * v[i];
    }
    return product;
  }
}
