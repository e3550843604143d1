package frost.core.objective;

import java.util.Arrays;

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

  /** Four rows at a time, as each addition in one row's sum must wait for the last. */
  @Override
  public void dots(int first, double[] w, double[] out) {
    int k = 0;
    for (; k + 4 <= out.length; k += 4) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int j = 0, at = (first + k) * columns; j < columns; j++) {
        a += values[at + j] * w[j];
        b += values[at + columns + j] * w[j];
        c += values[at + 2 * columns + j] * w[j];
        d += values[at + 3 * columns + j] * w[j];
      }
      out[k] = a;
      out[k + 1] = b;
      out[k + 2] = c;
      out[k + 3] = d;
    }
    for (; k < out.length; k++) out[k] = dot(first + k, w, 0);
  }

  /** Four rows at a time, which spares three of four loads and stores of the sum. */
  @Override
  public void addAll(int first, double[] scales, double[] out) {
    int k = 0;
    for (; k + 4 <= scales.length; k += 4) {
      double a = scales[k];
      double b = scales[k + 1];
      double c = scales[k + 2];
      double d = scales[k + 3];
      for (int j = 0, at = (first + k) * columns; j < columns; j++) {
        out[j] =
            out[j]
                + a * values[at + j]
                + b * values[at + columns + j]
                + c * values[at + 2 * columns + j]
                + d * values[at + 3 * columns + j];
      }
    }
    for (; k < scales.length; k++) add(first + k, scales[k], out, 0);
  }

  @Override
  public void addSquares(int row, double scale, double[] out, int offset) {
    for (int j = 0, at = row * columns; j < columns; j++) {
      out[offset + j] += scale * values[at + j] * values[at + j];
    }
  }

  /** Four rows at a time, each in an array of its own: the JIT vectorises only equal indices. */
  @Override
  public void addOuters(int first, double[] scales, double[] triangle) {
    double[][] lines = new double[columns + 1][];
    Arrays.setAll(lines, i -> new double[i + 1]);
    double[][] block = new double[4][columns + 1];
    double[] blockScales = new double[4];
    for (int done = 0; done < scales.length; done += 4) {
      Arrays.fill(blockScales, 0);
      for (int k = 0; k < 4 && done + k < scales.length; k++) {
        System.arraycopy(values, (first + done + k) * columns, block[k], 0, columns);
        block[k][columns] = 1;
        blockScales[k] = scales[done + k];
      }
      addBlock(block, blockScales, lines);
    }
    for (int i = 0, at = 0; i <= columns; i++) {
      for (double entry : lines[i]) triangle[at++] += entry;
    }
  }

  private static void addBlock(double[][] block, double[] scales, double[][] lines) {
    double[] a = block[0];
    double[] b = block[1];
    double[] c = block[2];
    double[] d = block[3];
    for (int i = 0; i < lines.length; i++) {
      double ai = scales[0] * a[i];
      double bi = scales[1] * b[i];
      double ci = scales[2] * c[i];
      double di = scales[3] * d[i];
      double[] line = lines[i];
      for (int j = 0; j < line.length; j++)
        line[j] += (ai * a[j] + bi * b[j]) + (ci * c[j] + di * d[j]);
    }
  }
}
