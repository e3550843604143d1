package frost.cli.internal.findings;

import static frost.cli.internal.findings.Sheet.count;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.data.LabelKind;
import frost.model.family.Families;
import frost.model.report.FindingsFiles;
import frost.proto.v1.CalibrationBin;
import frost.proto.v1.Findings;
import frost.proto.v1.Measure;
import frost.proto.v1.Schema;
import frost.proto.v1.Withheld;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The scores and the calibration of a stored model as tables. */
final class ScoreSheets {
  private ScoreSheets() {}

  /** Puts what the figure needs into {@code page}. */
  static List<Sheet> of(Findings findings, Schema model, ObjectNode page) {
    List<Sheet> sheets = new ArrayList<>();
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
    return sheets;
  }

  private static String unless(CalibrationBin bin, int figure, String text) {
    return FindingsFiles.isGiven(bin.getWithheldList(), figure) ? text : Sheet.WITHHELD;
  }
}
