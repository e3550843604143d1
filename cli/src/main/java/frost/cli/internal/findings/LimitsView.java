package frost.cli.internal.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.Figures;
import frost.coordinator.report.Fit;
import frost.core.Vectors;
import frost.data.output.TextTable;
import frost.proto.v1.Sharing;
import java.util.List;

/**
 * Each shared limit's price, usage and slack. The file, the terminal and the page show the
 * summary's.
 */
public final class LimitsView {
  public static final String FILE = "limits.csv";
  private static final List<String> FIGURES = List.of("limit", "usage", "slack", "price");

  private LimitsView() {}

  public static void addTo(ObjectNode summary, Fit fit) {
    double[] usage = fit.solution().usage();
    if (!Vectors.isFinite(usage)) return;
    Sharing limits = fit.schema().getSharing();
    for (int j = 0; j < usage.length; j++)
      summary
          .withArrayProperty("limits")
          .addObject()
          .put("name", fit.schema().getFeatures(j))
          .put("kind", limits.getLower(j) == limits.getUpper(j) ? "exactly" : "at most")
          .put("limit", limits.getUpper(j))
          .put("usage", usage[j])
          .put("slack", limits.getUpper(j) - usage[j])
          .put("price", fit.estimate()[j]);
  }

  public static String table(JsonNode summary) {
    TextTable<JsonNode> table = named(summary);
    for (String figure : FIGURES) table.number(figure, limit -> limit.get(figure).asDouble());
    return table.csv();
  }

  private static TextTable<JsonNode> named(JsonNode summary) {
    return new TextTable<>(summary.path("limits").valueStream().toList())
        .text("name", limit -> limit.get("name").asText())
        .text("kind", limit -> limit.get("kind").asText());
  }

  public static Sheet sheet(JsonNode summary) {
    boolean converged = summary.path("outcome").asText().equals("converged");
    double tolerance = converged ? summary.path("configuration").path("tolerance").asDouble() : 0;
    TextTable<JsonNode> table = named(summary);
    for (String figure : FIGURES)
      table.text(
          figure,
          limit -> {
            double value = limit.get(figure).asDouble();
            boolean none =
                figure.equals("slack")
                    && Math.abs(value) <= tolerance * Math.abs(limit.get("limit").asDouble());
            return Figures.number(none ? 0 : value, Figures.digitsFor(tolerance));
          });
    return new Sheet("Shared limits", table)
        .note(
            converged
                ? "A price is what the summed cost would fall by if its limit were one unit higher."
                : "These are the last prices tried, and the usage at them.");
  }
}
