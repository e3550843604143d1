package frost.cli.internal.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.data.Csv;
import frost.cli.internal.wording.Figures;
import frost.coordinator.report.Fit;
import frost.core.Vectors;
import frost.proto.v1.Sharing;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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
    StringWriter text = new StringWriter();
    try (Csv csv = Csv.to(text)) {
      header().forEach(csv::text);
      csv.endRow();
      for (JsonNode limit : summary.path("limits")) {
        csv.text(limit.get("name").asText());
        csv.text(limit.get("kind").asText());
        FIGURES.forEach(figure -> csv.number(limit.get(figure).asDouble()));
        csv.endRow();
      }
    }
    return text.toString();
  }

  public static String text(JsonNode summary) {
    return sheet(summary).text();
  }

  public static JsonNode page(JsonNode summary) {
    ArrayNode sheets = JsonNodeFactory.instance.arrayNode();
    sheet(summary).addTo(sheets);
    return sheets.get(0);
  }

  private static List<String> header() {
    return Stream.concat(Stream.of("name", "kind"), FIGURES.stream()).toList();
  }

  private static Sheet sheet(JsonNode summary) {
    boolean converged = summary.path("outcome").asText().equals("converged");
    double tolerance = converged ? summary.path("configuration").path("tolerance").asDouble() : 0;
    List<List<String>> lines = new ArrayList<>(List.of(header()));
    for (JsonNode limit : summary.path("limits")) {
      List<String> line =
          new ArrayList<>(List.of(limit.get("name").asText(), limit.get("kind").asText()));
      for (String figure : FIGURES) {
        double value = limit.get(figure).asDouble();
        boolean none =
            figure.equals("slack")
                && Math.abs(value) <= tolerance * Math.abs(limit.get("limit").asDouble());
        line.add(Figures.number(none ? 0 : value, Figures.digitsFor(tolerance)));
      }
      lines.add(line);
    }
    return new Sheet(
        "Shared limits",
        lines,
        List.of(
            converged
                ? "A price is what the summed cost would fall by if its limit were one unit higher."
                : "These are the last prices tried, and the usage at them."));
  }
}
