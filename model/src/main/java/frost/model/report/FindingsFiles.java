package frost.model.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.data.NumberSyntax;
import frost.data.output.CsvOutput;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Findings;
import frost.proto.v1.GroupCounts;
import frost.proto.v1.Measure;
import frost.proto.v1.Study;
import java.io.StringWriter;
import java.util.Locale;

/** What a step of a study writes: one table, and its part of summary.json. */
public final class FindingsFiles {
  private FindingsFiles() {}

  public static String tableName(Study study) {
    return study.hasDescribe()
        ? "describe.csv"
        : study.hasSurvival() ? "survival.csv" : "calibration.csv";
  }

  /** A figure that is not given has an empty cell. */
  public static String table(Study study, Findings findings) {
    StringWriter text = new StringWriter();
    try (CsvOutput csv = CsvOutput.to(text)) {
      if (study.hasDescribe()) describe(findings, csv);
      else if (study.hasSurvival()) survival(findings, study.getSurvival().getGrid(), csv);
      else calibration(findings, csv);
    }
    return text.toString();
  }

  public static void addTo(ObjectNode summary, Study study, Findings findings) {
    summary.put("study", study.getStepCase().name().toLowerCase(Locale.ROOT));
    SurvivalCurves.logRank(findings.getCurvesList())
        .ifPresent(test -> summary.set("log_rank", test.toJson()));
    if (!study.hasScore()) return;
    ObjectNode scores = summary.putObject("scores");
    for (Measure score : findings.getScoresList())
      scores.put(score.getName(), Double.isFinite(score.getValue()) ? score.getValue() : null);
  }

  private static void describe(Findings findings, CsvOutput csv) {
    header(csv, "column", "level", "group", "rows", "missing", "mean", "sd", "q1", "median", "q3");
    for (ColumnFigures line : findings.getColumnsList()) {
      csv.text(line.getColumn())
          .text(line.getLevel())
          .text(line.getGroup())
          .number(line.getRows())
          .number(line.getMissing());
      for (int k = 0; k < 5; k++)
        CoefficientsCsv.add(csv, k < line.getFiguresCount() ? line.getFigures(k) : Double.NaN);
      csv.endRow();
    }
  }

  private static void survival(Findings findings, double grid, CsvOutput csv) {
    header(csv, "group", "time", "at_risk", "events", "survival", "std_error");
    for (GroupCounts group : findings.getCurvesList()) {
      for (SurvivalCurves.Point point : SurvivalCurves.of(group, grid)) {
        if (point.time() == 0 && group.getEvents(0) + group.getCensored(0) == 0) continue;
        csv.text(group.getGroup())
            .text(NumberSyntax.spell(point.time()))
            .number(point.atRisk())
            .number(point.events());
        CoefficientsCsv.add(csv, point.survival(), point.error());
        csv.endRow();
      }
    }
  }

  private static void calibration(Findings findings, CsvOutput csv) {
    header(csv, "bin", "up_to", "rows", "predicted", "observed");
    long number = 0;
    for (CalibrationBin bin : findings.getCalibrationList()) {
      CoefficientsCsv.add(csv.number(++number), bin.getUpTo());
      CoefficientsCsv.add(csv.number(bin.getRows()), bin.getPredicted(), bin.getObserved());
      csv.endRow();
    }
  }

  private static void header(CsvOutput csv, String... names) {
    for (String name : names) csv.text(name);
    csv.endRow();
  }
}
