package frost.core.internal.cost;

import frost.core.Vectors;
import frost.core.objective.Dataset;
import frost.core.objective.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Other coordinates u for a model's parameters: score by score, x = anchor + T u. Rows are carried
 * into them in twice the precision of a double, so columns that are nearly dependent in x become
 * well apart in u without a digit lost. All agents must hold the very same bits.
 */
public final class Basis {
  private final Layout layout;
  private final double[] anchor;
  private final double[][] columns;

  /** Each column is zero from this feature to the last. */
  private final int[] heights;

  /** Column j of T is {@code columns[j]}. The intercept's column must be that of the identity. */
  public Basis(Layout layout, double[] anchor, double[][] columns) {
    this.layout = layout;
    this.anchor = anchor;
    this.columns = columns;
    heights = new int[columns.length];
    for (int j = 0; j < heights.length; j++) {
      heights[j] = layout.features();
      while (heights[j] > 0 && columns[j][heights[j] - 1] == 0) heights[j]--;
    }
  }

  /** From what {@link #toFrame} gave. */
  public static Basis of(Layout layout, double[] frame) {
    int p = layout.dimension();
    int width = layout.width();
    double[][] columns = new double[width][];
    Arrays.setAll(columns, j -> Arrays.copyOfRange(frame, p + j * width, p + (j + 1) * width));
    return new Basis(layout, Arrays.copyOf(frame, p), columns);
  }

  /**
   * Coordinates that take each column's mean out, and leave every coefficient but the intercepts as
   * it is.
   */
  public static Basis centring(Layout layout, double[] means, double[] near) {
    double[] anchor = new double[near.length];
    double[][] columns = new double[layout.width()][layout.width()];
    for (int j = 0; j < columns.length; j++) columns[j][j] = 1;
    for (int j = 0; layout.intercept() && j < means.length; j++)
      columns[j][means.length] = -means[j];
    for (int at = 0; layout.intercept() && at < near.length; at += layout.width())
      anchor[at + means.length] = exactDot(near[at + means.length], means, near, at);
    return new Basis(layout, anchor, columns);
  }

  /**
   * The same coordinates, leading to those of columns less {@code origin}. Null is the identity.
   */
  public static Basis from(double[] origin, Layout layout, @Nullable Basis basis) {
    Basis raw =
        basis != null
            ? basis
            : centring(layout, new double[origin.length], new double[layout.dimension()]);
    if (!layout.intercept()) return raw;
    int intercept = layout.features();
    double[] anchor = raw.anchor.clone();
    for (int at = 0; at < anchor.length; at += layout.width())
      anchor[at + intercept] = exactDot(anchor[at + intercept], origin, anchor, at);
    double[][] columns = Arrays.stream(raw.columns).map(double[]::clone).toArray(double[][]::new);
    for (double[] column : columns)
      column[intercept] = exactDot(column[intercept], origin, column, 0);
    return new Basis(layout, anchor, columns);
  }

  public static int frameLength(Layout layout) {
    return layout.dimension() + layout.width() * layout.width();
  }

  public double[] toFrame() {
    double[] frame = Arrays.copyOf(anchor, frameLength(layout));
    for (int j = 0; j < columns.length; j++)
      System.arraycopy(columns[j], 0, frame, anchor.length + j * columns.length, columns.length);
    return frame;
  }

  /** Column j of T, not to be changed. */
  public double[] column(int j) {
    return columns[j];
  }

  /** T'T without the intercept, packed: the curvature of half the coefficients' squares. */
  public double[] overlaps() {
    int features = layout.features();
    double[][] rows = new double[features][features];
    for (int j = 0; j < features; j++) {
      for (int k = 0; k <= j; k++) rows[k][j] = columns[j][k];
    }
    return Products.triangle(features, rows, (i, k) -> rows[k][i]);
  }

  public double[] toRaw(double[] u) {
    return moved(anchor, u);
  }

  /** T times a direction in u. */
  public double[] directionToRaw(double[] direction) {
    return moved(new double[direction.length], direction);
  }

  /** The transpose of T times a gradient in x. */
  public double[] gradientFromRaw(double[] gradient) {
    double[] out = new double[gradient.length];
    int width = columns.length;
    for (int at = 0; at < out.length; at++)
      out[at] = exactDot(0, columns[at % width], gradient, at - at % width);
    return out;
  }

  /**
   * The sample in these coordinates. What the anchor scores becomes an offset, or for a loss of the
   * residual is taken off the label, where it would otherwise cancel.
   */
  public Sample carry(Sample raw, boolean ofResidual) {
    int features = layout.features();
    int scores = layout.scores();
    if ((long) raw.count() * features > Integer.MAX_VALUE - 8) throw new OutOfMemoryError();
    double[] values = new double[raw.count() * features];
    double[] offsets = new double[raw.count() * scores];
    double[] labels = raw.data().labels().clone();
    // With the offset and the label as two more terms, what cancels among them all is kept.
    double[] terms = new double[layout.width() + 2];
    double[][] factors = new double[scores][];
    for (int k = 0; k < scores; k++)
      factors[k] =
          Vectors.joined(
              Arrays.copyOfRange(anchor, k * layout.width(), (k + 1) * layout.width()),
              new double[] {1, ofResidual ? -1 : 0});
    for (int r = 0; r < raw.count(); r++) {
      raw.terms(r, terms);
      for (int j = 0; j < features; j++)
        values[r * features + j] = exactDot(0, terms, columns[j], 0);
      for (int k = 0; k < scores; k++) {
        terms[layout.width()] = raw.offset(r, k);
        terms[layout.width() + 1] = labels[r];
        offsets[r * scores + k] = exactDot(0, terms, factors[k], 0);
      }
      if (ofResidual) labels[r] = -offsets[r];
    }
    Dataset data =
        new Dataset(Rows.dense(raw.count(), features, values), labels, raw.data().weights());
    return new Sample(data, layout, ofResidual ? new double[0] : offsets, raw.clusters());
  }

  /** An {@link #exactDot} for each entry, taken column by column, as T is stored. */
  private double[] moved(double[] from, double[] u) {
    int width = columns.length;
    double[] x = new double[u.length];
    for (int at = 0; at < u.length; at += width) {
      double[] sum = Arrays.copyOfRange(from, at, at + width);
      double[] lost = new double[width];
      for (int k = 0; k < width; k++) {
        if (u[at + k] == 0) continue;
        addExactly(sum, lost, u[at + k], columns[k], 0, heights[k]);
        addExactly(sum, lost, u[at + k], columns[k], layout.features(), width);
      }
      for (int i = 0; i < width; i++) x[at + i] = sum[i] + lost[i];
    }
    return x;
  }

  /** Without a branch or an offset, so that the JIT vectorises it. */
  private static void addExactly(
      double[] sum, double[] lost, double factor, double[] column, int from, int to) {
    for (int i = from; i < to; i++) {
      double next = sum[i] + column[i] * factor;
      lost[i] += roundingError(sum[i], column[i], factor, next);
      sum[i] = next;
    }
  }

  /** As if in twice the precision: each product's and each sum's rounding error is kept. */
  private static double exactDot(double start, double[] a, double[] b, int offset) {
    double sum = start;
    double lost = 0;
    for (int j = 0; j < a.length; j++) {
      if (a[j] == 0) continue;
      double next = sum + a[j] * b[offset + j];
      lost += roundingError(sum, a[j], b[offset + j], next);
      sum = next;
    }
    return sum + lost;
  }

  /** What {@code next}, which is sum + a b in doubles, lacks. */
  private static double roundingError(double sum, double a, double b, double next) {
    double product = a * b;
    double taken = next - sum;
    return Math.fma(a, b, -product) + ((sum - (next - taken)) + (product - taken));
  }
}
