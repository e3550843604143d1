package frost.study.output;

import frost.core.analysis.Curve;
import frost.data.output.CsvOutput;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.util.SVGConstants;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.w3c.dom.Document;

/** Residual curves on a logarithmic axis, saved as PNG and SVG with the CSV behind them. */
public final class Figure {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, without their yellow. */
  private static final int[] COLOURS = {
    0x000000, 0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9
  };

  /** For each pass through the colours. Curves that lie on each other show through the gaps. */
  private static final float[][] DASHES = {{1, 0}, {9, 6}, {1, 5}};

  /** With the colours and the dashes, they keep 105 curves apart. */
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  /** Out of 255: faint enough for lines to show through several bands. */
  private static final int BAND_ALPHA = 40;

  /** The height that each curve is given, so that many have room in the plot and the legend. */
  private static final int LEGEND_LINE = 32;

  private final String title;
  private final Map<String, Function<CostAxis, Spread>> curves = new LinkedHashMap<>();
  private boolean banded;

  public Figure(String title) {
    this.title = title;
  }

  public Figure add(String label, Curve curve) {
    return add(label, curve, List.of(curve));
  }

  /** The trials' median in a band of their range, as far as the typical one among them goes. */
  public Figure add(String label, Curve typical, List<Curve> trials) {
    curves.put(label, cost -> Spread.of(typical, trials, cost));
    banded |= trials.size() > 1;
    return this;
  }

  /** Against rounds on an even axis, where linear convergence is a straight line. */
  public void save(StudyFolder folder, String name) {
    save(folder, name, CostAxis.ROUNDS, false);
  }

  /** With both axes logarithmic, for costs that are far apart. */
  public void saveLogLog(StudyFolder folder, String name, CostAxis cost) {
    save(folder, name, cost, true);
  }

  public void save(StudyFolder folder, String name, CostAxis cost, boolean logCost) {
    List<String> header = new ArrayList<>(List.of("curve", cost.column(), "residual"));
    if (banded) header.addAll(List.of("lowest", "highest"));
    folder.csv(
        name + ".csv",
        header,
        csv -> curves.forEach((label, spread) -> write(csv, label, spread.apply(cost), cost)));
    folder.picture(
        name + ".png", () -> StudyFolder.png(BitmapEncoder.getBufferedImage(chart(cost, logCost))));
    folder.picture(name + ".svg", () -> svg(chart(cost, logCost)));
  }

  private void write(CsvOutput csv, String label, Spread spread, CostAxis cost) {
    List<Curve.Point> points = spread.typical().points();
    for (int k = 0; k < points.size(); k++) {
      csv.text(label).number(cost.of(points.get(k))).number(spread.median(k));
      if (banded) csv.number(spread.low(k)).number(spread.high(k));
      csv.endRow();
    }
  }

  /** XChart's own SVG needs a library that is under the LGPL alone. */
  private static byte[] svg(XYChart chart) throws IOException {
    SVGGraphics2D pen = new SVGGraphics2D(emptySvg());
    pen.setSVGCanvasSize(new Dimension(chart.getWidth(), chart.getHeight()));
    chart.paint(pen, chart.getWidth(), chart.getHeight());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    pen.stream(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    return out.toByteArray();
  }

  private static Document emptySvg() {
    try {
      return DocumentBuilderFactory.newDefaultInstance()
          .newDocumentBuilder()
          .getDOMImplementation()
          .createDocument(SVGConstants.SVG_NAMESPACE_URI, "svg", null);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("This Java cannot make an XML document", e);
    }
  }

  private XYChart chart(CostAxis cost, boolean logCost) {
    XYChart chart = new XYChart(860, Math.max(460, LEGEND_LINE * curves.size()));
    chart.setTitle(title);
    chart.setXAxisTitle(cost.title());
    chart.setYAxisTitle("mean residual |x_i - x*|");
    style(chart.getStyler(), logCost);
    int index = 0;
    for (Map.Entry<String, Function<CostAxis, Spread>> entry : curves.entrySet()) {
      Spread spread = entry.getValue().apply(cost);
      DrawnCurve line = DrawnCurve.of(spread, cost, logCost);
      Color colour = new Color(COLOURS[index % COLOURS.length]);
      if (banded) shade(chart, entry.getKey(), DrawnCurve.around(spread, cost, logCost), colour);
      float[] dashes = DASHES[index / COLOURS.length % DASHES.length];
      BasicStroke stroke =
          new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0);
      draw(
              chart,
              "line of " + entry.getKey(),
              index < COLOURS.length ? line : line.forDashes(),
              colour,
              stroke)
          .setShowInLegend(false);
      draw(chart, entry.getKey(), line.marks((index + 0.5) / curves.size()), colour, stroke)
          .setMarker(MARKERS.get(index++ % MARKERS.size()));
    }
    return chart;
  }

  private static void shade(XYChart chart, String name, DrawnCurve outline, Color colour) {
    Color faint = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), BAND_ALPHA);
    XYSeries band = draw(chart, "band of " + name, outline, faint, SeriesLines.NONE);
    band.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
    band.setFillColor(faint).setShowInLegend(false);
  }

  private static XYSeries draw(
      XYChart chart, String name, DrawnCurve line, Color colour, BasicStroke stroke) {
    XYSeries series = chart.addSeries(name, line.x(), line.y());
    series.setMarker(SeriesMarkers.NONE).setMarkerColor(colour).setLineColor(colour);
    series.setLineStyle(stroke);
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
    style.setLegendSeriesLineLength(48).setPlotContentSize(0.96).setMarkerSize(9);
  }
}
