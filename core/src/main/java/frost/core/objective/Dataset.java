package frost.core.objective;

import java.util.Arrays;

/**
 * Encoded examples.
 *
 * @param labels 0 or 1 for logistic, the class's position for softmax, otherwise the value
 * @param weights each row's positive share in the loss; all ones where none are given
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Dataset(Rows rows, double[] labels, double[] weights) {
  /** With every row weighing one. */
  public static Dataset of(Rows rows, double[] labels) {
    double[] weights = new double[labels.length];
    Arrays.fill(weights, 1);
    return new Dataset(rows, labels, weights);
  }
}
