package frost.cli.internal.findings;

import static frost.cli.internal.findings.Sheet.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.data.LabelKind;
import frost.data.NumberSyntax;
import frost.data.Text;
import frost.data.formula.Formula;
import frost.data.output.TextTable;
import frost.model.report.SurvivalCurves;
import frost.proto.v1.Findings;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.ShownCurve.Step;
import frost.proto.v1.Withheld;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Survival curves as tables, and what their figure needs. */
final class CurveSheets {
  /** The numbers at risk are given at about so many times, which is what a phone has room for. */
  private static final int TICKS = 6;

  /** By which a product of fractions may miss a half. */
  private static final double ROUNDING = 1e-12;

  private final Findings findings;
  private final String formula;
  private final double grid;
  private final String everybody;
  private final List<ShownCurve> curves;
  private final List<ShownCurve> drawn;
  private final boolean approximate;

  /** The steps at which the numbers at risk are given, and how far apart they are. */
  private final int[] ticks;

  private final int stride;

  CurveSheets(Findings findings, ReadOptions options, String everybody) {
    this.findings = findings;
    this.everybody = everybody;
    formula = options.getFormula();
    grid = options.getStudy().getSurvival().getGrid();
    curves = SurvivalCurves.of(findings, grid);
    drawn = curves.stream().filter(curve -> curve.getStepsCount() > 0).toList();
    approximate = curves.stream().anyMatch(ShownCurve::getApproximate);
    int last = drawn.stream().mapToInt(ShownCurve::getStepsCount).max().orElse(1) - 1;
    stride = stride(last);
    ticks = IntStream.rangeClosed(0, last / stride).map(tick -> tick * stride).toArray();
  }

  /** Puts what the figure needs into {@code page}. */
  List<Sheet> sheets(ObjectNode page) {
    addFigure(page);
    if (approximate || drawn.isEmpty()) return List.of(medians());
    if (!drawn.stream().allMatch(CurveSheets::isWhole)) return List.of(medians(), shownPoints());
    page.put("at_risk_sheet", 1);
    TextTable<ShownCurve> table = new TextTable<>(drawn).text("time", this::name);
    for (int step : ticks)
      table.text(
          NumberSyntax.spell(SurvivalCurves.time(step, grid)),
          curve -> count(remaining(curve, step)));
    return List.of(medians(), new Sheet("Numbers still at risk after each time", table));
  }

  /** 1, 2, 5, 10 and so on. */
  private static int stride(int lastStep) {
    int stride = 1;
    for (int k = 0; stride * TICKS < lastStep; k++)
      stride = k % 3 == 1 ? stride * 5 / 2 : stride * 2;
    return stride;
  }

  private Sheet medians() {
    Sheet sheet =
        new Sheet(
            (approximate
                    ? "Approximate curve, from smoothed times, of "
                    : "Kaplan-Meier estimate of ")
                + Text.printable(formula, 500),
            new TextTable<>(curves)
                .text("group", this::name)
                .text("rows", curve -> count(curve.getRows()))
                .text("events", curve -> count(curve.getEvents()))
                .text(
                    "median",
                    curve -> isWhole(curve) ? half(curve, Step::getSurvival) : bracket(curve))
                .text(
                    "95% interval",
                    curve ->
                        isWhole(curve) && !approximate
                            ? half(curve, SurvivalCurves::low)
                                + " to "
                                + half(curve, SurvivalCurves::high)
                            : Sheet.WITHHELD));
    List<Withheld> reasons = new ArrayList<>(List.of(findings.getLogRank().getWithheld()));
    for (ShownCurve curve : curves) {
      reasons.add(curve.getWithheld());
      curve.getStepsList().forEach(step -> reasons.add(step.getWithheld()));
    }
    caption().forEach(sheet::note);
    return sheet.explain(reasons.stream());
  }

  /** For curves with gaps, whose numbers at risk are seldom given at round times. */
  private Sheet shownPoints() {
    List<Step> steps = new ArrayList<>();
    List<String> groups = new ArrayList<>();
    for (ShownCurve curve : drawn) {
      curve.getStepsList().stream().filter(step -> step.getSurvival() < 1).forEach(steps::add);
      while (groups.size() < steps.size()) groups.add(name(curve));
    }
    return new Sheet(
        "The times at which the curves are given",
        new TextTable<>(steps)
            .column("group", groups)
            .count("time", Step::getTime)
            .text("survival", step -> Figures.number(step.getSurvival(), 3))
            .text(
                "95% interval",
                step ->
                    step.getSurvival() == 0
                        ? ""
                        : Figures.number(SurvivalCurves.low(step), 3)
                            + " to "
                            + Figures.number(SurvivalCurves.high(step), 3))
            .text("still at risk", step -> count(step.getRemaining())));
  }

  private List<String> caption() {
    String strata = findings.getLogRank().getStratifiedBy();
    String name =
        "Log-rank test"
            + (strata.isEmpty() ? "" : ", stratified by " + Text.printable(strata, 500));
    List<String> caption = new ArrayList<>();
    if (findings.getLogRank().getWithheld() != Withheld.GIVEN) caption.add(name + ": withheld.");
    SurvivalCurves.logRank(findings)
        .ifPresent(test -> caption.add(name + ": " + test.inWords() + "."));
    caption.add("Times are rounded up to multiples of " + NumberSyntax.spell(grid) + ".");
    return caption;
  }

  private void addFigure(ObjectNode page) {
    Formula parsed = Formula.parse(formula, LabelKind.SURVIVAL);
    String by =
        parsed.terms().variables().stream()
            .map(variable -> variable.unfactored().name())
            .collect(Collectors.joining(", "));
    page.put("headline", by.isEmpty() ? "Survival" : "Survival, by " + by)
        .put("by", by)
        .put("time", parsed.label().argument(parsed.hasStart() ? 1 : 0).name())
        .put("tick", stride * grid)
        .put("approximate", approximate);
    caption().forEach(page.withArrayProperty("caption")::add);
    ArrayNode all = page.putArray("curves");
    for (ShownCurve curve : drawn) {
      ObjectNode one = all.addObject().put("name", name(curve));
      one.put("cut_short", Double.isNaN(curve.getSteps(curve.getStepsCount() - 1).getSurvival()));
      ArrayNode numbers = one.putArray("at_risk");
      for (int step : ticks) numbers.add(count(remaining(curve, step)).replace(Sheet.WITHHELD, ""));
      addCorners(curve.getStepsList(), one.putArray("points"));
    }
  }

  private String name(ShownCurve curve) {
    return curve.getGroup().isEmpty() ? everybody : curve.getGroup();
  }

  private static boolean isWhole(ShownCurve curve) {
    return curve.getStepsCount() > 0
        && curve.getStepsList().stream().noneMatch(step -> Double.isNaN(step.getSurvival()));
  }

  /** Nobody remains at the end of a curve, unless that end is withheld. */
  private static double remaining(ShownCurve curve, int step) {
    return curve.getSteps(Math.min(step, curve.getStepsCount() - 1)).getRemaining();
  }

  /**
   * Where the curve is given and may turn, each with the time since which it was withheld, or else
   * its own. A band that is not given has no width.
   */
  private static void addCorners(List<Step> points, ArrayNode corners) {
    int next = 0;
    for (int step = 0; step < points.size(); step++) {
      Step point = points.get(step);
      boolean level = step > 0 && step < points.size() - 1 && point.getEvents() == 0;
      if (Double.isNaN(point.getSurvival())) continue;
      double since = points.get(next).getTime();
      next = step + 1;
      if (level) continue;
      boolean banded = !Double.isNaN(point.getError());
      corners
          .addArray()
          .add(point.getTime())
          .add(point.getSurvival())
          .add(banded ? SurvivalCurves.low(point) : point.getSurvival())
          .add(banded ? SurvivalCurves.high(point) : point.getSurvival())
          .add(since);
    }
  }

  /** The two times at which a curve with gaps is shown on either side of a half. */
  private static String bracket(ShownCurve curve) {
    double above = 0;
    for (Step point : curve.getStepsList()) {
      if (point.getSurvival() > 0.5 + ROUNDING) above = point.getTime();
      if (point.getSurvival() < 0.5 - ROUNDING)
        return NumberSyntax.spell(above) + " to " + NumberSyntax.spell(point.getTime());
    }
    return above == 0 ? Sheet.WITHHELD : "over " + NumberSyntax.spell(above);
  }

  /** When a curve falls to a half. As in R, that is the middle of any stretch at just a half. */
  private static String half(ShownCurve curve, ToDoubleFunction<Step> height) {
    double[] times =
        DoubleStream.of(0.5 + ROUNDING, 0.5 - ROUNDING)
            .flatMap(
                level ->
                    curve.getStepsList().stream()
                        .filter(point -> height.applyAsDouble(point) < level)
                        .limit(1)
                        .mapToDouble(Step::getTime))
            .toArray();
    if (times.length == 0) return "not reached";
    return NumberSyntax.spell(
        BigDecimal.valueOf(times[0]).add(BigDecimal.valueOf(times[times.length - 1])).doubleValue()
            / 2);
  }
}
