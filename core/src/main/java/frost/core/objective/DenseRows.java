package frost.core.objective;

/** Every entry stored, row by row. */
final class DenseRows implements Rows {
  private final int count;
  private final int columns;
  private final double[] values;

  DenseRows(int count, int columns, double[] values) {
    this.count = count;
    this.columns = columns;
    this.values = values;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double dot(int row, double[] w, int offset) {
    double sum = 0;
    for (int j = 0, at = row * columns; j < columns; j++) sum += values[at + j] * w[offset + j];
    return sum;
  }

  @Override
  public void add(int row, double scale, double[] out, int offset) {
    for (int j = 0, at = row * columns; j < columns; j++) out[offset + j] += scale * values[at + j];
  }

  @Override
  public void addSquares(int row, double scale, double[] out, int offset) {
    for (int j = 0, at = row * columns; j < columns; j++) {
      out[offset + j] += scale * values[at + j] * values[at + j];
    }
  }

  @Override
  public void addOuter(int row, double scale, double[] triangle) {
    int at = row * columns;
    for (int i = 0, line = 0; i < columns; line += ++i) {
      double factor = scale * values[at + i];
      if (factor == 0) continue;
      for (int j = 0; j <= i; j++) triangle[line + j] += factor * values[at + j];
    }
  }
}
