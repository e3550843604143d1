package frost.study.output;

import frost.core.analysis.Curve;
import java.util.ArrayList;
import java.util.List;

/** The lowest, median and highest residuals of several trials, at the costs of a typical one. */
record Spread(Curve low, Curve median, Curve high) {
  static Spread of(Curve typical, List<Curve> trials, CostAxis cost) {
    if (trials.size() == 1) return new Spread(typical, typical, typical);
    List<double[]> sorted = new ArrayList<>();
    for (Curve.Point point : typical.points())
      sorted.add(
          trials.stream()
              .mapToDouble(trial -> residualAt(trial, cost, cost.of(point)))
              .sorted()
              .toArray());
    return new Spread(
        ranked(typical, sorted, 0),
        ranked(typical, sorted, trials.size() / 2),
        ranked(typical, sorted, trials.size() - 1));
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

  private static Curve ranked(Curve typical, List<double[]> sorted, int rank) {
    List<Curve.Point> points = new ArrayList<>();
    for (Curve.Point at : typical.points())
      points.add(
          new Curve.Point(
              at.rounds(),
              at.bytes(),
              at.gradients(),
              at.hessians(),
              sorted.get(points.size())[rank]));
    return new Curve(typical.ending(), points);
  }
}
