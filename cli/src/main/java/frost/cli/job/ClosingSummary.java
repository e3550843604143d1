package frost.cli.job;

import com.fasterxml.jackson.databind.JsonNode;
import frost.cli.internal.findings.FindingsView;
import frost.cli.internal.findings.LimitsView;
import frost.cli.internal.findings.Sheet;
import frost.cli.internal.findings.TestSheets;
import frost.cli.internal.wording.Headline;
import frost.cli.internal.wording.RunFacts;
import frost.cli.log.Log;
import frost.cli.model.CoefficientTable;
import frost.coordinator.report.Outcome;
import frost.core.Model;
import frost.model.report.ModelNotes;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a person reads when a run has ended. */
final class ClosingSummary {
  private ClosingSummary() {}

  static String of(
      JsonNode summary, @Nullable JsonNode model, @Nullable FindingsView findings, Path folder) {
    StringBuilder text = new StringBuilder();
    if (summary.has("shortfall")) text.append(summary.get("shortfall").asText()).append('\n');
    text.append(summary.get("outcome").asText())
        .append(": ")
        .append(summary.get("message").asText())
        .append("\n\n");
    long agents = summary.get("agents").size() - (long) summary.get("missing_agents").size();
    text.append(
        String.format(
            Locale.ROOT,
            "%s, %s%s: %s%s, %.2f s",
            summary.get("algorithm").asText(),
            count(agents, "agent"),
            summary.get("rows").asLong() == 0
                ? ""
                : ", " + count(summary.get("rows").asLong(), "row"),
            findings != null ? "" : count(summary.get("iterations").asLong(), "iteration") + " in ",
            count(summary.get("rounds").asLong(), "round"),
            summary.get("solve_seconds").asDouble()));
    if (summary.get("loss").isNumber())
      text.append(String.format(Locale.ROOT, ", loss %.6g", summary.get("loss").asDouble()));
    text.append('\n');
    if (summary.get("rounds").asLong() > 0 && agents > 1) text.append(exposure(summary, agents));
    for (JsonNode agent : summary.get("returned_agents"))
      text.append(agent.asText()).append(" was lost during the run, and returned.\n");
    for (JsonNode warning : summary.get("warnings"))
      text.append("Warning: ").append(warning.asText()).append('\n');
    if (summary.has("limits")) text.append('\n').append(LimitsView.sheet(summary).text());
    else if (model != null
        && !summary.get("outcome").asText().equals(Outcome.CLUSTER_FAILED.label()))
      text.append('\n').append(table(summary, model));
    if (findings != null) text.append('\n').append(findings.text());
    for (JsonNode test : summary.get("tests")) {
      // An agent of an earlier release does not name its file.
      String file = test.get("file").asText();
      text.append(file.isEmpty() ? "\nTest at " : "\nTest on " + file + " at ")
          .append(test.get("agent").asText())
          .append(", ")
          .append(count(test.get("rows").asLong(), "row"));
      for (Map.Entry<String, JsonNode> score : test.properties()) {
        if (score.getValue().isDouble())
          text.append(
              String.format(Locale.ROOT, ", %s %.4g", score.getKey(), score.getValue().asDouble()));
      }
      text.append('\n');
    }
    return Log.inert(
        text
            + "\nResults are in "
            + folder
            + ": "
            + (summary.has("limits")
                ? LimitsView.FILE + ", "
                : model == null ? "" : "model.json, coefficients.csv, ")
            + (summary.has("periods") ? "periods.csv, " : "")
            + (findings == null ? "" : findings.fileName() + ", ")
            + "summary.json, report.html and more.");
  }

  private static String exposure(JsonNode summary, long sites) {
    if (!summary.get("masked").asBoolean())
      return "This run was not masked, so the sites could learn each other's sums.\n";
    return sites == 2
        ? "With only two sites, each can work out the other's sums from the totals, despite the"
            + " masks.\n"
        : "";
  }

  private static String table(JsonNode summary, JsonNode model) {
    if (!RunFacts.hasEstimates(summary, model)) return RunFacts.NO_ITERATION + "\n";
    StringBuilder text = new StringBuilder();
    if (!model.path("model").asText().equals(Model.CUSTOM))
      text.append(Headline.of(model)).append(":\n");
    text.append(CoefficientTable.render(model, RunFacts.digits(summary, model)));
    for (String note : ModelNotes.of(model)) text.append("  - ").append(note).append('\n');
    for (Sheet tests : TestSheets.of(model)) text.append('\n').append(tests.text());
    return text.toString();
  }

  private static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
