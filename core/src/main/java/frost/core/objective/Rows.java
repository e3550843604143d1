package frost.core.objective;

/**
 * A matrix of features, a row per example. Arrays are taken as they are, not copied. Methods that
 * take an offset work on the {@link #columns} entries from there on.
 */
public sealed interface Rows permits DenseRows, SparseRows {
  /** From values laid out row by row. */
  static Rows dense(int rows, int columns, double[] values) {
    return new DenseRows(rows, columns, values);
  }

  /** From compressed rows: row r is at {@code starts[r]..starts[r + 1]}, its indices ascending. */
  static Rows sparse(int columns, int[] starts, int[] indices, double[] values) {
    return new SparseRows(columns, starts, indices, values);
  }

  int count();

  int columns();

  /** The row times the entries of w. */
  double dot(int row, double[] w, int offset);

  /** Adds scale times the row. */
  void add(int row, double scale, double[] out, int offset);

  /** Fills {@code out} with {@link #dot} of each row from {@code first} on, to the same bits. */
  default void dots(int first, double[] w, double[] out) {
    for (int k = 0; k < out.length; k++) out[k] = dot(first + k, w, 0);
  }

  /** For each scale, {@link #add}s a row from {@code first} on, to the same bits. */
  default void addAll(int first, double[] scales, double[] out) {
    for (int k = 0; k < scales.length; k++) add(first + k, scales[k], out, 0);
  }

  /** Adds scale times the row's squares. */
  void addSquares(int row, double scale, double[] out, int offset);

  /**
   * For each scale, adds that multiple of an outer product to a packed lower triangle: the product
   * of a row with itself, from row {@code first} on, with a 1 appended for the intercept.
   */
  void addOuters(int first, double[] scales, double[] triangle);
}
