package frost.core.internal.cost;

import java.util.function.IntConsumer;

/**
 * Adds multiples of rows to other rows, which is all the cubic work that a Hessian takes. Each
 * entry gets its terms one by one in the sources' order, so the bits are those of plain loops. Only
 * the order among entries differs: it suits the cache and the vector unit, and passes over zeros.
 */
public final class Products {
  /** The multiple of one source that one target gets. */
  public interface Factors {
    double of(int target, int source);
  }

  /** So many targets stay in the processor's second cache while each source is read once. */
  private static final int BLOCK = 16;

  private Products() {}

  /** Rows may differ in length. A source counts as far as both it and the target reach. */
  public static void add(double[][] targets, double[][] sources, Factors factors) {
    for (int first = 0; first < targets.length; first += BLOCK) {
      int end = Math.min(targets.length, first + BLOCK);
      add(targets, first, end, sources, 0, sources.length, factors);
    }
  }

  /** Each row gets multiples of those before it, and is finished before it serves as a source. */
  public static void substitute(double[][] rows, Factors factors, IntConsumer finish) {
    for (int first = 0; first < rows.length; first += BLOCK) {
      int end = Math.min(rows.length, first + BLOCK);
      add(rows, first, end, rows, 0, first, factors);
      for (int i = first; i < end; i++) {
        add(rows, i, i + 1, rows, first, i, factors);
        finish.accept(i);
      }
    }
  }

  /** A packed triangle whose row i is the sum of the sources' multiples for target i. */
  public static double[] triangle(int order, double[][] sources, Factors factors) {
    double[][] lines = new double[order][];
    for (int i = 0; i < order; i++) lines[i] = new double[i + 1];
    add(lines, sources, factors);
    double[] packed = new double[Triangles.size(order)];
    for (int i = 0; i < order; i++) System.arraycopy(lines[i], 0, packed, Triangles.size(i), i + 1);
    return packed;
  }

  /** Four sources at a time, which spares three of four loads and stores of the target. */
  private static void add(
      double[][] targets, int first, int end, double[][] sources, int from, int to, Factors by) {
    double[] four = new double[4];
    for (int k = from; k < to; k += 4) {
      int count = Math.min(4, to - k);
      for (int i = first; i < end; i++) {
        int common = count == 4 ? targets[i].length : 0;
        for (int m = 0; m < count; m++) {
          four[m] = by.of(i, k + m);
          common = four[m] == 0 ? 0 : Math.min(common, sources[k + m].length);
        }
        if (common > 0) addFour(targets[i], four, sources, k, common);
        for (int m = 0; m < count; m++) {
          if (four[m] != 0) addOne(targets[i], four[m], sources[k + m], common);
        }
      }
    }
  }

  private static void addFour(double[] target, double[] by, double[][] sources, int k, int length) {
    double[] a = sources[k];
    double[] b = sources[k + 1];
    double[] c = sources[k + 2];
    double[] d = sources[k + 3];
    double byA = by[0];
    double byB = by[1];
    double byC = by[2];
    double byD = by[3];
    for (int j = 0; j < length; j++)
      target[j] = target[j] + byA * a[j] + byB * b[j] + byC * c[j] + byD * d[j];
  }

  private static void addOne(double[] target, double by, double[] source, int from) {
    for (int j = from, end = Math.min(target.length, source.length); j < end; j++)
      target[j] += by * source[j];
  }
}
