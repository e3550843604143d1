package frost.cli.study.output;

import frost.study.output.CostAxis;

/**
 * What a plot's horizontal axis counts.
 *
 * @deprecated Only programs written against release 0.1.0 use it.
 */
@Deprecated
public enum Cost {
  ROUNDS,
  BYTES,
  GRADIENTS;

  /** Its name in CSV files. */
  public String column() {
    return axis().column();
  }

  CostAxis axis() {
    return CostAxis.valueOf(name());
  }
}
