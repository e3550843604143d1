package frost.cli.study.output;

import frost.core.analysis.Curve;

/**
 * Residual curves on a logarithmic axis, saved as PNG and SVG with the CSV behind them.
 *
 * @deprecated Only programs written against release 0.1.0 use it.
 */
@Deprecated
public final class Figure {
  private final frost.study.output.Figure figure;

  public Figure(String title) {
    figure = new frost.study.output.Figure(title);
  }

  public Figure add(String label, Curve curve) {
    figure.add(label, curve);
    return this;
  }

  public void save(Folder folder, String name) {
    figure.save(folder.unwrap(), name);
  }

  public void saveLogLog(Folder folder, String name, Cost cost) {
    figure.saveLogLog(folder.unwrap(), name, cost.axis());
  }
}
