package frost.cli.internal.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.model.report.FindingsFiles;
import frost.model.report.PatientTable;
import frost.proto.v1.Findings;
import frost.proto.v1.ReadOptions;
import frost.proto.v1.Schema;
import frost.proto.v1.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The findings of a step of a study, for the terminal and for the report. */
public final class FindingsView {
  private final List<Sheet> sheets = new ArrayList<>();
  private final ObjectNode page = JsonNodeFactory.instance.objectNode();

  private final Study study;
  private final Findings findings;

  public FindingsView(ReadOptions options, Findings findings) {
    this.findings = findings;
    study = options.getStudy();
    String everybody = options.getSubset().isEmpty() ? "all" : "subset";
    // The facts stand at the head of the page, and the caption goes wherever the figure does.
    ObjectNode facts = page.putObject("facts");
    ArrayNode caption = page.putArray("caption");
    if (study.hasDescribe()) {
      String by = study.getDescribe().getBy();
      page.put("headline", "Description of the data" + (by.isEmpty() ? "" : ", by " + by));
      Sheet sheet = new DescriptionSheet(new PatientTable(findings, by)).sheet(by, everybody);
      sheets.add(
          sheet.explain(
              findings.getColumnsList().stream().flatMap(line -> line.getWithheldList().stream())));
    } else if (study.hasSurvival()) {
      sheets.addAll(new CurveSheets(findings, options, everybody).sheets(page));
    } else {
      Schema model = study.getScore().getModel();
      page.put("headline", "Validation of a stored model");
      String family = model.getModel().equals("cox") ? "Cox" : model.getModel();
      facts.put("Family", family);
      if (model.getFormula().isEmpty()) facts.put("Label", model.getLabel());
      facts
          .put("Formula", model.getFormula())
          .put("Positive", String.join(", ", model.getPositiveList()))
          .put("Fitted on the subset", study.getScore().getFittedSubset());
      String fitted = model.getFormula().isEmpty() ? model.getLabel() : model.getFormula();
      caption.add("The " + family + " model" + (fitted.isEmpty() ? "." : " of " + fitted + "."));
      sheets.addAll(ScoreSheets.of(findings, model, page));
    }
    facts.put("Weights", options.getWeight()).put("Subset", options.getSubset());
    if (!options.getSubset().isEmpty()) {
      sheets.forEach(sheet -> sheet.nameSubset(options.getSubset()));
      caption.add("In the subset " + options.getSubset() + ".");
    }
    sheets.stream().map(Sheet::page).forEach(page.putArray("sheets")::add);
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
}
