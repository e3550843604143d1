package frost.cli.internal.findings;

import static frost.cli.internal.findings.Sheet.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.data.LabelKind;
import frost.model.family.Families;
import frost.model.report.FindingsFiles;
import frost.model.report.ScoreFigures;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.Schema;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scores and the calibration of a stored model as tables. */
final class ScoreSheets {
  /** Those that are not their key in summary.json with spaces. */
  private static final Map<String, String> NAMES =
      Map.of(
          "auc", "AUC",
          "brier", "Brier score",
          "mean_poisson_deviance", "mean Poisson deviance",
          "rmse", "root mean squared error");

  private ScoreSheets() {}

  /** Puts what the figure needs into {@code page}. */
  static List<Sheet> of(Findings findings, Schema model, ObjectNode page) {
    LabelKind kind = Families.named(model.getModel()).label();
    List<Sheet> sheets = new ArrayList<>(List.of(scores(findings.getScoresList(), model, kind)));
    List<List<String>> bins =
        new ArrayList<>(List.of(List.of("bin", "rows", "predicted", "observed")));
    ArrayNode points = page.putArray("calibration");
    for (CalibrationBin bin : findings.getCalibrationList()) {
      bins.add(
          List.of(
              count(bins.size()),
              unless(bin, 1, count((double) bin.getRows())),
              unless(bin, 2, figure(bin.getPredicted())),
              unless(bin, 3, figure(bin.getObserved()))));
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
    return sheets;
  }

  private static Sheet scores(List<Measure> scores, Schema model, LabelKind kind) {
    List<List<String>> lines =
        new ArrayList<>(List.of(List.of("score", "value", "standard error", "95% interval")));
    List<String> notes = new ArrayList<>();
    for (Measure score : scores) {
      String name = NAMES.getOrDefault(score.getName(), score.getName().replace('_', ' '));
      Measure.Spread spread = score.getSpread();
      lines.add(
          List.of(
              name,
              score.getWithheld() == Withheld.GIVEN ? figure(score.getValue()) : Sheet.WITHHELD,
              score.hasSpread() ? figure(spread.getError()) : "",
              score.hasSpread()
                  ? figure(spread.getLow()) + " to " + figure(spread.getHigh())
                  : ""));
      ScoreFigures.whyLacking(score).ifPresent(why -> notes.add("The " + name + " " + why));
      if (Set.of("auc", "concordance").contains(score.getName()))
        notes.add(
            "The "
                + name
                + " compares rows within each site, and is the mean over the sites by their size."
                + (score.hasSpread()
                    ? " Its error is that of this mean, and does not cover how another site may"
                        + " differ."
                    : ""));
    }
    Set<String> names = scores.stream().map(Measure::getName).collect(Collectors.toSet());
    if (kind == LabelKind.BINARY && !names.contains("auc"))
      notes.add("There is no AUC, as no site has both outcomes.");
    if (names.contains("calibration_slope")) notes.addAll(meaningOfSlope(kind));
    notes.addAll(Sheet.whyWithheld(scores.stream().map(Measure::getWithheld)));
    String label = model.getLabel().isEmpty() ? "" : " of " + model.getLabel();
    return new Sheet("Scores of the " + model.getModel() + " model" + label, lines, notes);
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
    return Figures.number(value, 4);
  }

  private static String unless(CalibrationBin bin, int figure, String text) {
    return FindingsFiles.isGiven(bin.getWithheldList(), figure) ? text : Sheet.WITHHELD;
  }
}
