package frost.study.output;

import frost.core.analysis.Curve;
import java.util.ArrayList;
import java.util.List;

/** At each cost of a typical trial, the residuals of all trials in ascending order. */
record Spread(Curve typical, List<double[]> residuals) {
  static Spread of(Curve typical, List<Curve> trials, CostAxis cost) {
    List<double[]> residuals = new ArrayList<>();
    for (Curve.Point point : typical.points())
      residuals.add(
          trials.stream()
              .mapToDouble(
                  trial ->
                      trials.size() == 1
                          ? point.residual()
                          : residualAt(trial, cost, cost.of(point)))
              .sorted()
              .toArray());
    return new Spread(typical, residuals);
  }

  double low(int point) {
    return residuals.get(point)[0];
  }

  double median(int point) {
    return residuals.get(point)[residuals.get(point).length / 2];
  }

  double high(int point) {
    return residuals.get(point)[residuals.get(point).length - 1];
  }

  /** A trial that has ended keeps its last residual. */
  private static double residualAt(Curve trial, CostAxis cost, long spent) {
    double residual = trial.points().get(0).residual();
    for (Curve.Point point : trial.points()) {
      if (cost.of(point) > spent) break;
      residual = point.residual();
    }
    return residual;
  }
}
