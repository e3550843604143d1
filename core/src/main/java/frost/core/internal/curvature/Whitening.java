package frost.core.internal.curvature;

import frost.core.Vectors;
import frost.core.internal.cost.Basis;
import frost.core.internal.cost.Layout;
import frost.core.internal.cost.Magnitudes;
import frost.core.internal.cost.Triangles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes columns orthonormal, each against the intercept and the columns before it, from their mixed
 * cross products. One whitening gains up to six digits, and the next starts from its result.
 */
public final class Whitening {
  /** Above the rounding errors of mixed cross products, so that none is taken for a small pivot. */
  private static final double SHIFT = 1e-12;

  /** Files hold numbers to 15 digits, so a combination that cancels to 14 is zero in the data. */
  private static final double DEPENDENT = 1e14;

  /** A column outside a dependence gets a coefficient of about its own error; this is far more. */
  private static final double INVOLVED = 100;

  /**
   * The dependences among columns.
   *
   * @param dependent the columns that take part in one
   * @param flats directions in which no row's score moves
   */
  public record Rank(double inflation, List<Integer> dependent, List<double[]> flats) {}

  private final Layout layout;
  private final int width;

  /** In the order of whitening: each new column as a combination of the raw ones. */
  private final double[][] columns;

  private final boolean[] vanishes;
  private final double inflation;

  /** The cross products are of the columns in {@code basis}, or of the raw ones if that is null. */
  public Whitening(Layout layout, double[] products, @Nullable Basis basis) {
    this.layout = layout;
    width = layout.width();
    double[] ordered =
        Triangles.part(products, IntStream.range(0, width).map(this::position).toArray());
    InverseRoot root = InverseRoot.cholesky(ordered, width, SHIFT);
    columns = new double[width][width];
    vanishes = new boolean[width];
    boolean anyVanishes = false;
    for (int i = 0; i < width; i++) {
      vanishes[i] = ordered[Triangles.at(i, i)] == 0;
      anyVanishes |= vanishes[i];
      double[] row = root.row(i);
      for (int k = 0; k <= i; k++) {
        if (basis == null) columns[i][position(k)] = row[k];
        else Vectors.addScaled(columns[i], row[k], basis.column(position(k)));
      }
    }
    inflation = anyVanishes ? Double.POSITIVE_INFINITY : root.inflation();
  }

  /** Of the columns that were whitened; see {@link InverseRoot#inflation}. */
  public double inflation() {
    return inflation;
  }

  public Basis basis(double[] anchor) {
    double[][] placed = new double[width][];
    for (int i = 0; i < width; i++) placed[position(i)] = columns[i];
    if (layout.intercept()) {
      placed[layout.features()] = new double[width];
      placed[layout.features()][layout.features()] = 1;
    }
    return new Basis(layout, anchor, placed);
  }

  /** The dependences among the raw columns, whose sums of squares are given. */
  public Rank rank(double[] rawSquares) {
    double[] norms = Arrays.stream(rawSquares).map(Math::sqrt).toArray();
    double[] variances = new double[width];
    SortedSet<Integer> dependent = new TreeSet<>();
    List<double[]> flats = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      double[] column = columns[i];
      // The new column has length 1, so this is the factor by which its terms cancel.
      if (!vanishes[i] && Magnitudes.dot(column, norms, 0) < DEPENDENT) {
        for (int k = 0; k < width; k++) variances[k] += column[k] * column[k];
        continue;
      }
      double[] flat = new double[width];
      for (int k = 0; k < width; k++) {
        if (k != position(i)
            && (variances[k] == 0 || Math.abs(column[k]) <= INVOLVED * Math.sqrt(variances[k])))
          continue;
        dependent.add(k);
        flat[k] = column[k];
      }
      flats.add(flat);
    }
    return new Rank(inflation, List.copyOf(dependent), flats);
  }

  /** The intercept comes first, which centres the other columns. */
  private int position(int turn) {
    return layout.intercept() ? (turn + width - 1) % width : turn;
  }
}
