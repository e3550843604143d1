package frost.cli.study.output;

import frost.core.analysis.Curve;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Residual curves on a logarithmic axis, saved as PNG and SVG with the CSV behind them. */
public final class Figure {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, without their yellow. */
  private static final int[] COLOURS = {
    0x000000, 0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9
  };

  /** With the colours, they keep 35 curves apart. */
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  private final String title;
  private final Map<String, Curve> curves = new LinkedHashMap<>();

  public Figure(String title) {
    this.title = title;
  }

  public Figure add(String label, Curve curve) {
    curves.put(label, curve);
    return this;
  }

  /** Against rounds on an even axis, where linear convergence is a straight line. */
  public void save(Folder folder, String name) {
    save(folder, name, Cost.ROUNDS, false);
  }

  /** With both axes logarithmic, for costs that are far apart. */
  public void saveLogLog(Folder folder, String name, Cost cost) {
    save(folder, name, cost, true);
  }

  private void save(Folder folder, String name, Cost cost, boolean logCost) {
    folder.csv(
        name + ".csv",
        List.of("curve", cost.column(), "residual"),
        csv ->
            curves.forEach(
                (label, curve) -> {
                  for (Curve.Point point : curve.points())
                    csv.text(label).number(cost.of(point)).number(point.residual()).endRow();
                }));
    folder.picture(
        name + ".png", () -> Folder.png(BitmapEncoder.getBufferedImage(chart(cost, logCost))));
    folder.picture(
        name + ".svg",
        () -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          VectorGraphicsEncoder.saveVectorGraphic(
              chart(cost, logCost), out, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
          return out.toByteArray();
        });
  }

  private XYChart chart(Cost cost, boolean logCost) {
    XYChart chart = new XYChart(860, 460);
    chart.setTitle(title);
    chart.setXAxisTitle(cost.title());
    chart.setYAxisTitle("mean residual |x_i - x*|");
    style(chart.getStyler(), logCost);
    int index = 0;
    for (Map.Entry<String, Curve> entry : curves.entrySet()) {
      Line line = Line.of(entry.getValue(), cost, logCost);
      Color colour = new Color(COLOURS[index % COLOURS.length]);
      draw(chart, "line of " + entry.getKey(), line, colour, SeriesMarkers.NONE)
          .setShowInLegend(false);
      Line marks = line.marks((index + 0.5) / curves.size());
      draw(chart, entry.getKey(), marks, colour, MARKERS.get(index++ % MARKERS.size()));
    }
    return chart;
  }

  private static XYSeries draw(XYChart chart, String name, Line line, Color colour, Marker marker) {
    XYSeries series = chart.addSeries(name, line.x(), line.y());
    series.setMarker(marker).setMarkerColor(colour).setLineColor(colour);
    series.setLineStyle(new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return series;
  }

  private static void style(XYStyler style, boolean logCost) {
    Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    style.setYAxisLogarithmic(true).setXAxisLogarithmic(logCost);
    style.setYAxisDecimalPattern("0E0").setXAxisDecimalPattern(logCost ? "0E0" : "#,##0");
    style.setLocale(Locale.ROOT).setAxisTitleFont(text).setAxisTickLabelsFont(text);
    style.setPlotGridLinesColor(new Color(0xEDEDED)).setPlotGridLinesStroke(new BasicStroke(1));
    style.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
    style.setChartTitleFont(text.deriveFont(Font.BOLD, 14)).setLegendFont(text);
    style.setLegendSeriesLineLength(30).setPlotContentSize(0.96).setMarkerSize(9);
  }
}
