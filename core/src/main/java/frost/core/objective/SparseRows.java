package frost.core.objective;

/** Only the non-zero entries stored, as compressed rows. */
final class SparseRows implements Rows {
  private final int columns;
  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  SparseRows(int columns, int[] starts, int[] indices, double[] values) {
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  @Override
  public int count() {
    return starts.length - 1;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double dot(int row, double[] w, int offset) {
    double sum = 0;
    for (int k = starts[row], end = starts[row + 1]; k < end; k++)
      sum += values[k] * w[offset + indices[k]];
    return sum;
  }

  @Override
  public void add(int row, double scale, double[] out, int offset) {
    for (int k = starts[row], end = starts[row + 1]; k < end; k++)
      out[offset + indices[k]] += scale * values[k];
  }

  @Override
  public void addSquares(int row, double scale, double[] out, int offset) {
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      out[offset + indices[k]] += scale * values[k] * values[k];
    }
  }

  @Override
  public void addOuters(int first, double[] scales, double[] triangle) {
    int interceptLine = columns * (columns + 1) / 2;
    for (int k = 0; k < scales.length; k++) {
      addOuter(first + k, scales[k], triangle);
      add(first + k, scales[k], triangle, interceptLine);
      triangle[interceptLine + columns] += scales[k];
    }
  }

  private void addOuter(int row, double scale, double[] triangle) {
    int start = starts[row];
    for (int k = start, end = starts[row + 1]; k < end; k++) {
      int line = indices[k] * (indices[k] + 1) / 2;
      double factor = scale * values[k];
      for (int m = start; m <= k; m++) triangle[line + indices[m]] += factor * values[m];
    }
  }
}
