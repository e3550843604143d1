package frost.cli.internal.findings;

import static frost.cli.internal.findings.Sheet.count;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.data.LabelKind;
import frost.data.NumberSyntax;
import frost.data.Text;
import frost.model.family.Families;
import frost.model.inference.ChiSquared;
import frost.model.report.FindingsFiles;
import frost.model.report.SurvivalCurves;
import frost.model.report.SurvivalCurves.Curve;
import frost.model.report.SurvivalCurves.Point;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Study;
import frost.proto.v1.Withheld;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The findings of a step of a study, for the terminal and for the report. */
public final class FindingsView {
  /** The numbers at risk are given at about so many times, which is what a phone has room for. */
  private static final int TICKS = 6;

  /** By which a product of fractions may miss a half. */
  private static final double ROUNDING = 1e-12;

  private final List<Sheet> sheets = new ArrayList<>();
  private final ObjectNode page = JsonNodeFactory.instance.objectNode();

  private final Study study;
  private final Findings findings;

  /** What the job's rows are called where they are not grouped. */
  private final String everybody;

  public FindingsView(ReadOptions options, Findings findings) {
    this.findings = findings;
    study = options.getStudy();
    everybody = options.getSubset().isEmpty() ? "all" : "subset";
    if (study.hasDescribe())
      sheets.add(DescriptionSheet.of(findings, study.getDescribe().getBy(), everybody));
    else if (study.hasSurvival()) addCurves(options.getFormula(), study.getSurvival().getGrid());
    else addScores(study.getScore().getModel());
    if (!options.getSubset().isEmpty())
      sheets.replaceAll(sheet -> sheet.where(options.getSubset()));
    ArrayNode shown = page.putArray("sheets");
    sheets.forEach(sheet -> sheet.addTo(shown));
  }

  public String fileName() {
    return FindingsFiles.tableName(study);
  }

  /** What that file holds. */
  public String table() {
    return FindingsFiles.table(study, findings);
  }

  public String text() {
    return sheets.stream().map(Sheet::text).collect(Collectors.joining("\n"));
  }

  /** What study.js shows. */
  public JsonNode page() {
    return page;
  }

  private void addCurves(String formula, double grid) {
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
      if (!whole) curve.put("sparse", true);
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
      notes.add("Log-rank test: withheld.");
    SurvivalCurves.logRank(findings)
        .ifPresent(test -> notes.add("Log-rank test: " + ChiSquared.inWords(test.toJson()) + "."));
    notes.add("Times are rounded up to multiples of " + NumberSyntax.spell(grid) + ".");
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
    if (approximate || atRisk.size() == 1) return;
    sheets.add(
        all.stream()
                .flatMap(one -> one.points().stream())
                .anyMatch(point -> Double.isNaN(point.survival()))
            ? shownPoints(all)
            : new Sheet("Numbers still at risk after each time", atRisk, List.of()));
  }

  /** For curves with gaps, whose numbers at risk are seldom given at round times. */
  private Sheet shownPoints(List<Curve> curves) {
    List<List<String>> lines =
        new ArrayList<>(
            List.of(List.of("group", "time", "survival", "95% interval", "still at risk")));
    for (Curve curve : curves) {
      List<Point> points = curve.points();
      for (int step = 0; step < points.size(); step++) {
        Point point = points.get(step);
        if (!(point.survival() < 1)) continue;
        lines.add(
            List.of(
                curve.group().isEmpty() ? everybody : curve.group(),
                NumberSyntax.spell(point.time()),
                Figures.number(point.survival(), 3),
                point.survival() == 0
                    ? ""
                    : Figures.number(point.low(), 3) + " to " + Figures.number(point.high(), 3),
                count(step + 1 < points.size() ? points.get(step + 1).atRisk() : 0)));
      }
    }
    return new Sheet("The times at which the curves are given", lines, List.of());
  }

  /** Where the curve is given and may turn. A band that is not given has no width. */
  private static void addCorners(List<Point> points, ArrayNode corners) {
    for (int step = 0; step < points.size(); step++) {
      Point point = points.get(step);
      boolean level = step > 0 && step < points.size() - 1 && point.events() == 0;
      if (level || Double.isNaN(point.survival())) continue;
      boolean banded = !Double.isNaN(point.error());
      corners
          .addArray()
          .add(point.time())
          .add(point.survival())
          .add(banded ? point.low() : point.survival())
          .add(banded ? point.high() : point.survival());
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

  private void addScores(Schema model) {
    List<List<String>> scores = new ArrayList<>(List.of(List.of("score", "value")));
    List<String> notes = new ArrayList<>();
    for (Measure score : findings.getScoresList()) {
      scores.add(
          List.of(
              score.getName(),
              score.getWithheld() == Withheld.GIVEN
                  ? Figures.number(score.getValue(), 4)
                  : Sheet.WITHHELD));
      if (Set.of("auc", "concordance").contains(score.getName()))
        notes.add(
            "The "
                + score.getName()
                + " compares rows within each site, and is the mean over the sites by their size.");
    }
    notes.addAll(Sheet.whyWithheld(findings.getScoresList().stream().map(Measure::getWithheld)));
    sheets.add(
        new Sheet(
            "Scores of the "
                + model.getModel()
                + " model"
                + (model.getLabel().isEmpty() ? "" : " of " + model.getLabel()),
            scores,
            notes));
    List<List<String>> bins =
        new ArrayList<>(List.of(List.of("bin", "rows", "predicted", "observed")));
    ArrayNode points = page.putArray("calibration");
    for (CalibrationBin bin : findings.getCalibrationList()) {
      bins.add(
          List.of(
              count(bins.size()),
              unless(bin, 1, count((double) bin.getRows())),
              unless(bin, 2, Figures.number(bin.getPredicted(), 4)),
              unless(bin, 3, Figures.number(bin.getObserved(), 4))));
      if (Double.isFinite(bin.getPredicted() + bin.getObserved()))
        points.addArray().add(bin.getPredicted()).add(bin.getObserved());
    }
    LabelKind kind = Families.named(model.getModel()).label();
    if (kind == LabelKind.SURVIVAL) page.put("relative", true);
    String meaning =
        switch (kind) {
          case BINARY -> "The mean probability stands beside the share of positive rows.";
          case CLASS ->
              "The likeliest class's mean probability stands beside the share of rows that have"
                  + " that class.";
          case SURVIVAL ->
              "This shows whether the model's hazard ratios hold, by the events per row. It cannot"
                  + " show a wrong level of risk: a Cox model stores no baseline hazard, so one is"
                  + " fitted to each site's own rows, and the totals always agree.";
          case NUMBER, COUNT -> "The mean prediction stands beside the mean label.";
        };
    sheets.add(
        new Sheet(
            (kind == LabelKind.SURVIVAL ? "Calibration of relative risks only" : "Calibration")
                + ", from the lowest predictions to the highest",
            bins,
            Stream.concat(
                    Stream.of(meaning),
                    Sheet.whyWithheld(
                        findings.getCalibrationList().stream()
                            .flatMap(bin -> bin.getWithheldList().stream()))
                        .stream())
                .toList()));
  }

  private static String unless(CalibrationBin bin, int figure, String text) {
    return FindingsFiles.isGiven(bin.getWithheldList(), figure) ? text : Sheet.WITHHELD;
  }
}
