package frost.study.output;

import frost.core.analysis.Curve;
import java.util.Arrays;
import java.util.List;

/** A curve as it is drawn: within the range of the axes, and with a few points to mark. */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record DrawnCurve(double[] x, double[] y, boolean logX) {
  /** A run that blows up is cut off this far above its start. */
  private static final double HEADROOM = 1e4;

  /** Rounding ends all progress this far below the start. */
  private static final double FLOOR = 1e-16;

  private static final int MARKS = 5;

  static DrawnCurve of(Curve curve, CostAxis cost, boolean logX) {
    List<Curve.Point> points = curve.points();
    double start = points.get(0).residual();
    double ceiling = curve.ending() == Curve.Ending.DIVERGED ? HEADROOM * start : Double.MAX_VALUE;
    long below = points.stream().takeWhile(point -> point.residual() < ceiling).count();
    double[] x =
        points.stream().limit(below + 1).mapToDouble(point -> (double) cost.of(point)).toArray();
    // A logarithmic axis has no zero, so the start is drawn at the first cost there is.
    double first = Arrays.stream(x).filter(value -> value > 0).findFirst().orElse(1);
    if (logX) Arrays.setAll(x, k -> Math.max(x[k], first));
    double[] y = new double[x.length];
    Arrays.setAll(y, k -> k < below ? Math.max(points.get(k).residual(), FLOOR * start) : ceiling);
    return new DrawnCurve(x, y, logX);
  }

  /** The outline of a band: out along its upper edge, and back along the lower. */
  static DrawnCurve around(Spread spread, CostAxis cost, boolean logX) {
    DrawnCurve line = of(spread.median(), cost, logX);
    int n = line.x.length;
    double start = line.y[0];
    double ceiling = Math.max(HEADROOM * start, Arrays.stream(line.y).max().orElseThrow());
    double[] x = new double[2 * n];
    double[] y = new double[2 * n];
    for (int k = 0; k < 2 * n; k++) {
      int at = k < n ? k : 2 * n - 1 - k;
      double edge = (k < n ? spread.high() : spread.low()).points().get(at).residual();
      x[k] = line.x[at];
      y[k] = edge < ceiling ? Math.max(edge, FLOOR * start) : ceiling;
    }
    return new DrawnCurve(x, y, logX);
  }

  /**
   * A few of its points, evenly spread and with gaps between them. Lines that lie on each other
   * still show their marks if their phases, in [0, 1), differ.
   */
  DrawnCurve marks(double phase) {
    double[] across = spread(x, logX);
    double[] down = spread(y, true);
    double[] way = new double[x.length];
    for (int k = 1; k < way.length; k++) way[k] = across[k] + Math.abs(down[k] - down[0]);
    double length = Arrays.stream(way).max().orElseThrow();
    double[] markX = new double[2 * MARKS];
    double[] markY = new double[2 * MARKS];
    Arrays.fill(markY, Double.NaN);
    for (int mark = 0, k = 0; mark < MARKS; mark++) {
      while (way[k] < length * (mark + phase) / MARKS) k++;
      Arrays.fill(markX, 2 * mark, 2 * mark + 2, x[k]);
      markY[2 * mark] = y[k];
    }
    return new DrawnCurve(markX, markY, logX);
  }

  /** Positions along an axis, from 0 to 1. */
  private static double[] spread(double[] values, boolean log) {
    double[] places = Arrays.stream(values).map(value -> log ? Math.log(value) : value).toArray();
    double low = Arrays.stream(places).min().orElseThrow();
    double range = Arrays.stream(places).max().orElseThrow() - low;
    return Arrays.stream(places).map(place -> range > 0 ? (place - low) / range : 0).toArray();
  }
}
