package frost.study.output;

import frost.core.analysis.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A curve as it is drawn: within the range of the axes, and with a few points to mark. */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record DrawnCurve(double[] x, double[] y, boolean logX) {
  /** A run that blows up is cut off this far above its start. */
  private static final double HEADROOM = 1e4;

  /** Rounding ends all progress this far below the start. */
  private static final double FLOOR = 1e-16;

  private static final int MARKS = 5;

  /** A dash and its gap as a share of a plot's side, and the powers of ten that most plots span. */
  private static final double DASH = 0.025;

  private static final double DECADES = 10;

  /** The median. */
  static DrawnCurve of(Spread spread, CostAxis cost, boolean logX) {
    List<Curve.Point> points = spread.typical().points();
    double start = spread.median(0);
    boolean diverged = spread.typical().ending() == Curve.Ending.DIVERGED;
    double ceiling = diverged ? HEADROOM * start : Double.MAX_VALUE;
    long below =
        IntStream.range(0, points.size()).takeWhile(k -> spread.median(k) < ceiling).count();
    double[] x =
        points.stream().limit(below + 1).mapToDouble(point -> (double) cost.of(point)).toArray();
    // A logarithmic axis has no zero, so the start is drawn at the first cost there is.
    double first = Arrays.stream(x).filter(value -> value > 0).findFirst().orElse(1);
    if (logX) Arrays.setAll(x, k -> Math.max(x[k], first));
    double[] y = new double[x.length];
    Arrays.setAll(y, k -> k < below ? Math.max(spread.median(k), FLOOR * start) : ceiling);
    return new DrawnCurve(x, y, logX);
  }

  /** The outline of a band: out along its upper edge, and back along the lower. */
  static DrawnCurve around(Spread spread, CostAxis cost, boolean logX) {
    DrawnCurve line = of(spread, cost, logX);
    int n = line.x.length;
    double start = line.y[0];
    double ceiling = Math.max(HEADROOM * start, Arrays.stream(line.y).max().orElseThrow());
    double[] x = new double[2 * n];
    double[] y = new double[2 * n];
    for (int k = 0; k < 2 * n; k++) {
      int at = k < n ? k : 2 * n - 1 - k;
      double edge = k < n ? spread.high(at) : spread.low(at);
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

  /** Without the points that are within a dash of the last, as each segment starts a new dash. */
  DrawnCurve forDashes() {
    double[] across = spread(x, logX);
    List<Integer> kept = new ArrayList<>(List.of(0));
    for (int k = 1; k < x.length; k++) {
      int last = kept.get(kept.size() - 1);
      double way = Math.hypot(across[k] - across[last], Math.log10(y[k] / y[last]) / DECADES);
      if (way >= DASH || k == x.length - 1) kept.add(k);
    }
    return new DrawnCurve(
        kept.stream().mapToDouble(k -> x[k]).toArray(),
        kept.stream().mapToDouble(k -> y[k]).toArray(),
        logX);
  }

  /** Positions along an axis, from 0 to 1. */
  private static double[] spread(double[] values, boolean log) {
    double[] places = Arrays.stream(values).map(value -> log ? Math.log(value) : value).toArray();
    double low = Arrays.stream(places).min().orElseThrow();
    double range = Arrays.stream(places).max().orElseThrow() - low;
    return Arrays.stream(places).map(place -> range > 0 ? (place - low) / range : 0).toArray();
  }
}
