package frost.model.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.data.output.TextTable;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.ColumnFigures;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.Measure.Spread;
import frost.proto.v1.ShownCurve;
import frost.proto.v1.ShownCurve.Step;
import frost.proto.v1.Study;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a step of a study writes: one table, and its part of summary.json. */
public final class FindingsFiles {
  private static final List<String> FIGURES = List.of("mean", "sd", "q1", "median", "q3");

  private FindingsFiles() {}

  public static String tableName(Study study) {
    return study.hasDescribe()
        ? "describe.csv"
        : study.hasSurvival() ? "survival.csv" : "calibration.csv";
  }

  /**
   * A figure that is not given has an empty cell. Where the sites have rules, a last column names
   * those that withhold a figure of the line.
   */
  public static String table(Study study, Findings findings) {
    if (study.hasDescribe()) return describe(findings, study.getDescribe().getBy());
    return study.hasSurvival()
        ? survival(findings, study.getSurvival().getGrid())
        : calibration(findings);
  }

  public static void addTo(ObjectNode summary, Study study, Findings findings) {
    summary.put("study", study.getStepCase().name().toLowerCase(Locale.ROOT));
    SurvivalCurves.logRank(findings).ifPresent(test -> summary.set("log_rank", test.toJson()));
    String strata = findings.getLogRank().getStratifiedBy();
    if (!strata.isEmpty() && summary.has("log_rank"))
      summary.withObject("/log_rank").put("stratified_by", strata);
    noteWithheld(summary, "log_rank", findings.getLogRank().getWithheld());
    if (findings.getShownCurvesList().stream().anyMatch(ShownCurve::getApproximate))
      summary.put("approximate", true);
    if (!study.hasScore()) return;
    ObjectNode scores = summary.putObject("scores");
    for (Measure score : findings.getScoresList()) {
      String name = score.getName();
      scores.put(name, Double.isFinite(score.getValue()) ? score.getValue() : null);
      whyLacking(score).ifPresent(why -> summary.withObject("/score_notes").put(name, why));
      noteWithheld(summary, name, score.getWithheld());
      if (!score.hasSpread()) continue;
      Spread spread = score.getSpread();
      summary.withObject("/score_errors").put(name, spread.getError());
      summary
          .withObject("/score_intervals")
          .putArray(name)
          .add(spread.getLow())
          .add(spread.getHigh());
    }
  }

  /** A sentence without its subject, for a value or an error that the rows do not define. */
  public static Optional<String> whyLacking(Measure score) {
    String why =
        switch (score.getLack()) {
          case NOTHING, UNRECOGNIZED -> null;
          case ONE_OUTCOME -> "every row has the same outcome";
          case NO_PAIR -> "no event can be compared with another row of its site and stratum";
          case EQUAL_PREDICTIONS ->
              "the predictions do not differ among the rows that are compared";
          case SEPARATION -> "the predictions separate the outcomes, so no finite slope fits best";
          case UNSETTLED ->
              "its fit did not settle, as when the predictions are extreme, nearly"
                  + " equal or nearly perfect";
          case TOO_FEW ->
              score.getName().equals("auc") || score.getName().equals("concordance")
                  ? "some site has too few clusters, or too few rows of one outcome, to estimate it"
                  : "there are too few rows or clusters to estimate it";
          case NO_SPREAD -> "all pairs of a site come out alike, which does not make it certain";
        };
    String what = Double.isNaN(score.getValue()) ? "is not given: " : "has no standard error: ";
    return Optional.ofNullable(why).map(reason -> what + reason + ".");
  }

  private static void noteWithheld(ObjectNode summary, String name, Withheld reason) {
    if (reason != Withheld.GIVEN) summary.withObject("/withheld").put(name, Figure.rule(reason));
  }

  private static String describe(Findings findings, String by) {
    PatientTable patients = new PatientTable(findings, by);
    TextTable<ColumnFigures> table =
        new TextTable<>(findings.getColumnsList())
            .text("column", ColumnFigures::getColumn)
            .text("level", ColumnFigures::getLevel)
            .text("group", ColumnFigures::getGroup)
            .count("rows", line -> Figure.rows(line).value())
            .count("missing", line -> Figure.missing(line).value());
    for (String name : FIGURES)
      table.number(name, line -> Figure.figure(line, FIGURES.indexOf(name)).value());
    table
        .count("group_rows", line -> patients.rows(line.getGroup()).value())
        .count("ones", line -> PatientTable.ones(line).value())
        .number("share", line -> patients.share(line).value())
        .number("std_difference", line -> patients.difference(line).value());
    return csv(
        table,
        findings,
        line ->
            Stream.concat(
                line.getWithheldList().stream(),
                Stream.of(
                        patients.rows(line.getGroup()),
                        patients.share(line),
                        patients.difference(line))
                    .map(Figure::withheld)));
  }

  private static String survival(Findings findings, double grid) {
    List<ShownCurve> curves = SurvivalCurves.of(findings, grid);
    // No program is to take a smoothed curve for the estimate itself.
    boolean approximate = curves.stream().anyMatch(ShownCurve::getApproximate);
    List<Step> lines = new ArrayList<>();
    List<String> groups = new ArrayList<>();
    for (ShownCurve curve : curves) {
      List<Step> steps = curve.getStepsList();
      if (steps.isEmpty()) lines.add(SurvivalCurves.blank(Double.NaN, curve.getWithheld()).build());
      boolean idleAtZero =
          steps.size() > 1
              && steps.get(0).getSurvival() == 1
              && !(steps.get(1).getAtRisk() < steps.get(0).getAtRisk());
      lines.addAll(steps.subList(idleAtZero ? 1 : 0, steps.size()));
      while (groups.size() < lines.size()) groups.add(curve.getGroup());
    }
    TextTable<Step> table =
        new TextTable<>(lines)
            .column("group", groups)
            .count("time", Step::getTime)
            .count("at_risk", Step::getAtRisk)
            .count("events", Step::getEvents)
            .number(approximate ? "approximate_survival" : "survival", Step::getSurvival)
            .number("std_error", Step::getError)
            .count("censored", Step::getCensored)
            .count("remaining", Step::getRemaining)
            .number("lower", SurvivalCurves::low)
            .number("upper", SurvivalCurves::high);
    return csv(table, findings, step -> Stream.of(step.getWithheld()));
  }

  private static String calibration(Findings findings) {
    TextTable<CalibrationBin> table =
        new TextTable<>(findings.getCalibrationList())
            .numbered("bin")
            .number("up_to", CalibrationBin::getUpTo)
            .count(
                "rows", bin -> Figure.at(bin.getWithheldList(), 1, (double) bin.getRows()).value())
            .number("predicted", CalibrationBin::getPredicted)
            .number("observed", CalibrationBin::getObserved);
    return csv(table, findings, bin -> bin.getWithheldList().stream());
  }

  private static <T> String csv(
      TextTable<T> table, Findings findings, Function<T, Stream<Withheld>> reasons) {
    if (findings.getGated())
      table.text(
          "withheld",
          line ->
              reasons
                  .apply(line)
                  .filter(reason -> reason != Withheld.GIVEN)
                  .distinct()
                  .map(Figure::rule)
                  .collect(Collectors.joining(" ")));
    return table.csv();
  }
}
