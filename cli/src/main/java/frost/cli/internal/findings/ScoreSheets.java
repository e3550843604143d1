package frost.cli.internal.findings;

import static frost.cli.internal.findings.Sheet.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.data.LabelKind;
import frost.data.output.TextTable;
import frost.model.family.Families;
import frost.model.report.Figure;
import frost.model.report.FindingsFiles;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.Measure.Spread;
import frost.proto.v1.Schema;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The scores and the calibration of a stored model as tables. */
final class ScoreSheets {
  /** Those that are not their key in summary.json with spaces. */
  private static final Map<String, String> NAMES =
      Map.of(
          "auc", "AUC",
          "brier", "Brier score",
          "mean_poisson_deviance", "mean Poisson deviance",
          "rmse", "root mean squared error");

  private static final int DIGITS = 4;

  private ScoreSheets() {}

  /** Puts what the figure needs into {@code page}. */
  static List<Sheet> of(Findings findings, Schema model, ObjectNode page) {
    LabelKind kind = Families.named(model.getModel()).label();
    List<CalibrationBin> bins = findings.getCalibrationList();
    ArrayNode points = page.putArray("calibration");
    for (CalibrationBin bin : bins) {
      if (Double.isFinite(bin.getPredicted() + bin.getObserved()))
        points.addArray().add(bin.getPredicted()).add(bin.getObserved());
    }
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
    Sheet calibration =
        new Sheet(
            (kind == LabelKind.SURVIVAL ? "Calibration of relative risks only" : "Calibration")
                + ", from the lowest predictions to the highest",
            new TextTable<>(bins)
                .numbered("bin")
                .text(
                    "rows",
                    bin ->
                        count(Figure.at(bin.getWithheldList(), 1, (double) bin.getRows()).value()))
                .text(
                    "predicted",
                    bin ->
                        Sheet.number(
                            Figure.at(bin.getWithheldList(), 2, bin.getPredicted()), DIGITS))
                .text(
                    "observed",
                    bin ->
                        Sheet.number(
                            Figure.at(bin.getWithheldList(), 3, bin.getObserved()), DIGITS)));
    calibration.note(meaning).explain(bins.stream().flatMap(bin -> bin.getWithheldList().stream()));
    return List.of(scores(findings.getScoresList(), model, kind), calibration);
  }

  private static Sheet scores(List<Measure> scores, Schema model, LabelKind kind) {
    String label = model.getLabel().isEmpty() ? "" : " of " + model.getLabel();
    Sheet sheet =
        new Sheet(
            "Scores of the " + model.getModel() + " model" + label,
            new TextTable<>(scores)
                .text("score", ScoreSheets::name)
                .text(
                    "value",
                    score ->
                        Sheet.number(new Figure(score.getValue(), score.getWithheld()), DIGITS))
                .text("standard error", score -> spread(score, one -> figure(one.getError())))
                .text(
                    "95% interval",
                    score ->
                        spread(
                            score, one -> figure(one.getLow()) + " to " + figure(one.getHigh()))));
    for (Measure score : scores) {
      FindingsFiles.whyLacking(score)
          .ifPresent(why -> sheet.note("The " + name(score) + " " + why));
      if (Set.of("auc", "concordance").contains(score.getName()))
        sheet.note(
            "The "
                + name(score)
                + " compares rows within each site, and is the mean over the sites by their size."
                + spread(
                    score,
                    any ->
                        " Its error is that of this mean, and does not cover how another site may"
                            + " differ."));
    }
    Set<String> names = scores.stream().map(Measure::getName).collect(Collectors.toSet());
    if (kind == LabelKind.BINARY && !names.contains("auc"))
      sheet.note("There is no AUC, as no site has both outcomes.");
    if (names.contains("calibration_slope")) meaningOfSlope(kind).forEach(sheet::note);
    return sheet.explain(scores.stream().map(Measure::getWithheld));
  }

  private static String name(Measure score) {
    return NAMES.getOrDefault(score.getName(), score.getName().replace('_', ' '));
  }

  private static String spread(Measure score, Function<Spread, String> words) {
    return score.hasSpread() ? words.apply(score.getSpread()) : "";
  }

  private static List<String> meaningOfSlope(LabelKind kind) {
    String slope =
        "The calibration slope is ideally 1, and below that if the predictions are too extreme.";
    String both =
        slope
            + " The intercept, with the slope held at 1, is ideally 0, and above that if they are"
            + " too low.";
    return switch (kind) {
      case BINARY -> List.of(both);
      case CLASS ->
          List.of(
              both + " Both are of the log-odds that the likeliest class is right.",
              "The Brier score adds up the squared errors of all classes, so it runs from 0 to 2.");
      case NUMBER -> List.of(both + " Both are fitted by least squares.");
      case COUNT -> List.of(both + " Both are on the log scale, and an offset takes no slope.");
      case SURVIVAL ->
          List.of(
              slope + " Each site is a stratum of its fit.",
              "There is no calibration intercept or Brier score. They need each row's absolute"
                  + " risk, and a Cox model stores no baseline hazard.");
    };
  }

  private static String figure(double value) {
    return Figures.number(value, DIGITS);
  }
}
