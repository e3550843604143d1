package frost.cli.internal.findings;

import static frost.cli.internal.findings.Sheet.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.data.LabelKind;
import frost.data.NumberSyntax;
import frost.data.Text;
import frost.data.formula.Formula;
import frost.model.inference.ChiSquared;
import frost.model.report.SurvivalCurves;
import frost.model.report.SurvivalCurves.Curve;
import frost.model.report.SurvivalCurves.Point;
import frost.proto.v1.Findings;
import frost.proto.v1.Withheld;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Survival curves as tables. */
final class CurveSheets {
  /** The numbers at risk are given at about so many times, which is what a phone has room for. */
  private static final int TICKS = 6;

  /** By which a product of fractions may miss a half. */
  private static final double ROUNDING = 1e-12;

  private CurveSheets() {}

  /** Puts what the figure needs into {@code page}. */
  static List<Sheet> of(
      Findings findings, String formula, double grid, String everybody, ObjectNode page) {
    List<Sheet> sheets = new ArrayList<>();
    List<Curve> all = SurvivalCurves.of(findings, grid);
    boolean approximate = all.stream().anyMatch(Curve::approximate);
    int steps = all.stream().mapToInt(curve -> curve.points().size()).max().orElse(1);
    int stride = 1;
    // 1, 2, 5, 10 and so on.
    for (int k = 0; stride * TICKS < steps - 1; k++)
      stride = k % 3 == 1 ? stride * 5 / 2 : stride * 2;
    List<List<String>> groups =
        new ArrayList<>(List.of(List.of("group", "rows", "events", "median", "95% interval")));
    List<String> times = new ArrayList<>(List.of("time"));
    List<List<String>> atRisk = new ArrayList<>(List.of(times));
    for (int step = 0; step < steps; step += stride)
      times.add(NumberSyntax.spell(SurvivalCurves.time(step, grid)));
    ArrayNode curves = page.put("tick", stride * grid).putArray("curves");
    addNames(Formula.parse(formula, LabelKind.SURVIVAL), page);
    if (approximate) page.put("approximate", true);
    for (Curve one : all) {
      String name = one.group().isEmpty() ? everybody : one.group();
      List<Point> points = one.points();
      boolean whole =
          !points.isEmpty() && points.stream().noneMatch(point -> Double.isNaN(point.survival()));
      groups.add(
          List.of(
              name,
              count(one.rows()),
              count(one.events()),
              whole ? half(points, Point::survival) : bracket(points),
              whole && !approximate
                  ? half(points, Point::low) + " to " + half(points, Point::high)
                  : Sheet.WITHHELD));
      if (points.isEmpty()) continue;
      List<String> line = new ArrayList<>(List.of(name));
      ObjectNode curve = curves.addObject().put("name", name);
      curve.put("cut_short", Double.isNaN(points.get(points.size() - 1).survival()));
      ArrayNode numbers = curve.putArray("at_risk");
      for (int step = 0; step < steps; step += stride) {
        // The next step begins with those who are still at risk after this time.
        double rows =
            step + 1 < points.size()
                ? points.get(step + 1).atRisk()
                : whole && !approximate ? 0 : Double.NaN;
        line.add(count(rows));
        numbers.add(Double.isNaN(rows) ? "" : count(rows));
      }
      atRisk.add(line);
      addCorners(points, curve.putArray("points"));
    }
    List<String> notes = new ArrayList<>();
    if (findings.getLogRank().getWithheld() != Withheld.GIVEN)
      notes.add(SurvivalCurves.testName(findings) + ": withheld.");
    SurvivalCurves.logRank(findings)
        .ifPresent(
            test ->
                notes.add(
                    SurvivalCurves.testName(findings)
                        + ": "
                        + ChiSquared.inWords(test.toJson())
                        + "."));
    notes.add("Times are rounded up to multiples of " + NumberSyntax.spell(grid) + ".");
    notes.forEach(page.withArrayProperty("caption")::add);
    notes.addAll(
        Sheet.whyWithheld(
            Stream.concat(
                Stream.of(findings.getLogRank().getWithheld()),
                all.stream()
                    .flatMap(
                        one ->
                            Stream.concat(
                                Stream.of(one.withheld()),
                                one.points().stream().map(Point::withheld))))));
    sheets.add(
        new Sheet(
            (approximate
                    ? "Approximate curve, from smoothed times, of "
                    : "Kaplan-Meier estimate of ")
                + Text.printable(formula, 500),
            groups,
            notes));
    if (approximate || atRisk.size() == 1) return sheets;
    if (all.stream()
        .flatMap(one -> one.points().stream())
        .anyMatch(point -> Double.isNaN(point.survival()))) {
      sheets.add(shownPoints(all, everybody));
    } else {
      page.put("at_risk_sheet", sheets.size());
      sheets.add(new Sheet("Numbers still at risk after each time", atRisk, List.of()));
    }
    return sheets;
  }

  /** For the page's headline, the key and the axis of time. */
  private static void addNames(Formula formula, ObjectNode page) {
    String by =
        formula.terms(UnaryOperator.identity(), List.of(".")).variables().stream()
            .map(variable -> variable.unfactored().name())
            .collect(Collectors.joining(", "));
    page.put("headline", by.isEmpty() ? "Survival" : "Survival, by " + by)
        .put("by", by)
        .put("time", formula.label().argument(formula.hasStart() ? 1 : 0).name());
  }

  /** For curves with gaps, whose numbers at risk are seldom given at round times. */
  private static Sheet shownPoints(List<Curve> curves, String everybody) {
    List<List<String>> lines =
        new ArrayList<>(
            List.of(List.of("group", "time", "survival", "95% interval", "still at risk")));
    for (Curve curve : curves) {
      for (Point point : curve.points()) {
        if (!(point.survival() < 1)) continue;
        lines.add(
            List.of(
                curve.group().isEmpty() ? everybody : curve.group(),
                NumberSyntax.spell(point.time()),
                Figures.number(point.survival(), 3),
                point.survival() == 0
                    ? ""
                    : Figures.number(point.low(), 3) + " to " + Figures.number(point.high(), 3),
                count(point.remaining())));
      }
    }
    return new Sheet("The times at which the curves are given", lines, List.of());
  }

  /**
   * Where the curve is given and may turn, each with the time since which it was withheld, or else
   * its own. A band that is not given has no width.
   */
  private static void addCorners(List<Point> points, ArrayNode corners) {
    int next = 0;
    for (int step = 0; step < points.size(); step++) {
      Point point = points.get(step);
      boolean level = step > 0 && step < points.size() - 1 && point.events() == 0;
      if (Double.isNaN(point.survival())) continue;
      double since = points.get(next).time();
      next = step + 1;
      if (level) continue;
      boolean banded = !Double.isNaN(point.error());
      corners
          .addArray()
          .add(point.time())
          .add(point.survival())
          .add(banded ? point.low() : point.survival())
          .add(banded ? point.high() : point.survival())
          .add(since);
    }
  }

  /** The two times at which a curve with gaps is shown on either side of a half. */
  private static String bracket(List<Point> points) {
    double above = 0;
    for (Point point : points) {
      if (point.survival() > 0.5 + ROUNDING) above = point.time();
      if (point.survival() < 0.5 - ROUNDING)
        return NumberSyntax.spell(above) + " to " + NumberSyntax.spell(point.time());
    }
    return above == 0 ? Sheet.WITHHELD : "over " + NumberSyntax.spell(above);
  }

  /** When a curve falls to a half. As in R, that is the middle of any stretch at just a half. */
  private static String half(List<Point> points, ToDoubleFunction<Point> curve) {
    double[] times =
        DoubleStream.of(0.5 + ROUNDING, 0.5 - ROUNDING)
            .flatMap(
                level ->
                    points.stream()
                        .filter(point -> curve.applyAsDouble(point) < level)
                        .limit(1)
                        .mapToDouble(Point::time))
            .toArray();
    if (times.length == 0) return "not reached";
    return NumberSyntax.spell(
        BigDecimal.valueOf(times[0]).add(BigDecimal.valueOf(times[times.length - 1])).doubleValue()
            / 2);
  }
}
