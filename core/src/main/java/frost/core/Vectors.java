package frost.core;

import java.util.List;

/** Dense vector arithmetic in a fixed order, so that every machine gets the same bits. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) sum += a[j] * b[j];
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) sum += (a[j] - b[j]) * (a[j] - b[j]);
    return Math.sqrt(sum);
  }

  /** Adds {@code scale * a} to {@code target}. */
  public static void addScaled(double[] target, double scale, double[] a) {
    for (int j = 0; j < target.length; j++) target[j] += scale * a[j];
  }

  public static double[] mean(List<double[]> vectors) {
    double[] mean = new double[vectors.get(0).length];
    for (double[] vector : vectors) addScaled(mean, 1, vector);
    for (int j = 0; j < mean.length; j++) mean[j] /= vectors.size();
    return mean;
  }

  public static boolean isFinite(double[] a) {
    for (double value : a) {
      if (!Double.isFinite(value)) return false;
    }
    return true;
  }

  /** Internal: a new vector a - b. */
  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    addScaled(difference, -1, b);
    return difference;
  }

  /** Internal: a new vector of all the parts' entries. */
  public static double[] joined(double[]... parts) {
    int length = 0;
    for (double[] part : parts) length += part.length;
    double[] whole = new double[length];
    for (int k = 0, at = 0; k < parts.length; at += parts[k++].length)
      System.arraycopy(parts[k], 0, whole, at, parts[k].length);
    return whole;
  }
}
