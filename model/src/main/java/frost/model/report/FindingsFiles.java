package frost.model.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.data.NumberSyntax;
import frost.data.output.CsvOutput;
import frost.model.report.PatientTable.Figure;
import frost.model.report.SurvivalCurves.Curve;
import frost.model.report.SurvivalCurves.Point;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.Study;
import frost.proto.v1.Withheld;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a step of a study writes: one table, and its part of summary.json. */
public final class FindingsFiles {
  private FindingsFiles() {}

  public static String tableName(Study study) {
    return study.hasDescribe()
        ? "describe.csv"
        : study.hasSurvival() ? "survival.csv" : "calibration.csv";
  }

  /** The flag of the rule that withholds a figure. */
  public static String rule(Withheld reason) {
    return "--" + reason.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the figure at that position is given, by a list that is empty if all are. */
  public static boolean isGiven(List<Withheld> reasons, int figure) {
    return figure >= reasons.size() || reasons.get(figure) == Withheld.GIVEN;
  }

  /**
   * A figure that is not given has an empty cell. Where the sites have rules, a last column names
   * those that withhold a figure of the line.
   */
  public static String table(Study study, Findings findings) {
    StringWriter text = new StringWriter();
    try (CsvOutput csv = CsvOutput.to(text)) {
      if (study.hasDescribe()) describe(findings, study.getDescribe().getBy(), csv);
      else if (study.hasSurvival()) survival(findings, study.getSurvival().getGrid(), csv);
      else calibration(findings, csv);
    }
    return text.toString();
  }

  public static void addTo(ObjectNode summary, Study study, Findings findings) {
    summary.put("study", study.getStepCase().name().toLowerCase(Locale.ROOT));
    SurvivalCurves.logRank(findings).ifPresent(test -> summary.set("log_rank", test.toJson()));
    String strata = findings.getLogRank().getStratifiedBy();
    if (!strata.isEmpty() && summary.has("log_rank"))
      summary.withObject("/log_rank").put("stratified_by", strata);
    Withheld ofTest = findings.getLogRank().getWithheld();
    if (ofTest != Withheld.GIVEN) summary.withObject("/withheld").put("log_rank", reason(ofTest));
    if (findings.getShownCurvesList().stream().anyMatch(ShownCurve::getApproximate))
      summary.put("approximate", true);
    if (!study.hasScore()) return;
    ObjectNode scores = summary.putObject("scores");
    for (Measure score : findings.getScoresList()) {
      scores.put(score.getName(), Double.isFinite(score.getValue()) ? score.getValue() : null);
      ScoreFigures.addTo(summary, score);
      if (score.getWithheld() != Withheld.GIVEN)
        summary.withObject("/withheld").put(score.getName(), reason(score.getWithheld()));
    }
  }

  private static void describe(Findings findings, String by, CsvOutput csv) {
    header(
        csv,
        findings,
        "column",
        "level",
        "group",
        "rows",
        "missing",
        "mean",
        "sd",
        "q1",
        "median",
        "q3",
        "group_rows",
        "ones",
        "share",
        "std_difference");
    PatientTable table = new PatientTable(findings, by);
    for (ColumnFigures line : findings.getColumnsList()) {
      csv.text(line.getColumn()).text(line.getLevel()).text(line.getGroup());
      count(csv, isGiven(line.getWithheldList(), 0) ? (double) line.getRows() : Double.NaN);
      count(csv, isGiven(line.getWithheldList(), 1) ? (double) line.getMissing() : Double.NaN);
      for (int k = 0; k < 5; k++)
        CoefficientsCsv.add(csv, k < line.getFiguresCount() ? line.getFigures(k) : Double.NaN);
      List<Figure> derived =
          List.of(
              table.rows(line.getGroup()),
              PatientTable.ones(line),
              table.share(line),
              table.difference(line));
      derived.subList(0, 2).forEach(figure -> count(csv, figure.value()));
      derived.subList(2, 4).forEach(figure -> CoefficientsCsv.add(csv, figure.value()));
      end(
          csv,
          findings,
          Stream.concat(line.getWithheldList().stream(), derived.stream().map(Figure::withheld))
              .toList());
    }
  }

  private static void survival(Findings findings, double grid, CsvOutput csv) {
    List<Curve> curves = SurvivalCurves.of(findings, grid);
    boolean approximate = curves.stream().anyMatch(Curve::approximate);
    // No program is to take a smoothed curve for the estimate itself.
    header(
        csv,
        findings,
        "group",
        "time",
        "at_risk",
        "events",
        approximate ? "approximate_survival" : "survival",
        "std_error",
        "censored",
        "remaining",
        "lower",
        "upper");
    for (Curve curve : curves) {
      List<Point> points = curve.points();
      if (points.isEmpty()) {
        csv.text(curve.group());
        for (int k = 0; k < 9; k++) csv.text("");
        end(csv, findings, List.of(curve.withheld()));
      }
      for (Point point : points) {
        boolean allStay = points.size() > 1 && !(points.get(1).atRisk() < point.atRisk());
        if (point.time() == 0 && point.survival() == 1 && allStay) continue;
        csv.text(curve.group()).text(NumberSyntax.spell(point.time()));
        count(csv, point.atRisk());
        count(csv, point.events());
        CoefficientsCsv.add(csv, point.survival(), point.error());
        count(csv, point.censored());
        count(csv, point.remaining());
        CoefficientsCsv.add(csv, point.low(), point.high());
        end(csv, findings, List.of(point.withheld()));
      }
    }
  }

  private static void calibration(Findings findings, CsvOutput csv) {
    header(csv, findings, "bin", "up_to", "rows", "predicted", "observed");
    long number = 0;
    for (CalibrationBin bin : findings.getCalibrationList()) {
      CoefficientsCsv.add(csv.number(++number), bin.getUpTo());
      count(csv, isGiven(bin.getWithheldList(), 1) ? (double) bin.getRows() : Double.NaN);
      CoefficientsCsv.add(csv, bin.getPredicted(), bin.getObserved());
      end(csv, findings, bin.getWithheldList());
    }
  }

  private static void count(CsvOutput csv, double rows) {
    if (Double.isNaN(rows)) csv.text("");
    else csv.number((long) rows);
  }

  /** Without its dashes, with which a spreadsheet would take it for a formula. */
  private static String reason(Withheld reason) {
    return rule(reason).substring(2);
  }

  private static void end(CsvOutput csv, Findings findings, List<Withheld> reasons) {
    if (findings.getGated())
      csv.text(
          reasons.stream()
              .filter(reason -> reason != Withheld.GIVEN)
              .distinct()
              .map(FindingsFiles::reason)
              .collect(Collectors.joining(" ")));
    csv.endRow();
  }

  private static void header(CsvOutput csv, Findings findings, String... names) {
    for (String name : names) csv.text(name);
    if (findings.getGated()) csv.text("withheld");
    csv.endRow();
  }
}
