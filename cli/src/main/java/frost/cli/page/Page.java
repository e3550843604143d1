package frost.cli.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.findings.LimitsView;
import frost.cli.internal.wording.Headline;
import frost.cli.internal.wording.RunFacts;
import frost.coordinator.report.Snapshot;
import frost.core.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts the views, their style and the charting library into one HTML file. */
public final class Page {
  private static final List<String> SCRIPTS =
      List.of(
          "text.js",
          "status.js",
          "health.js",
          "drawing.js",
          "keys.js",
          "saving.js",
          "scales.js",
          "marks.js",
          "charts.js",
          "track.js",
          "ring.js",
          "network.js",
          "tables.js",
          "coefficients.js",
          "sheets.js",
          "curves.js",
          "study.js",
          "results.js",
          "follow.js",
          "main.js");
  private static final Pattern SLOT = Pattern.compile("@([a-z]+)@");

  private Page() {}

  /** The page that follows {@code state.json}. */
  public static byte[] live() throws IOException {
    return with("null");
  }

  /**
   * The page with a finished run inside it.
   *
   * @param summary what summary.json holds
   * @param model what model.json holds, or null if the run left none
   * @param findings what study.js shows of a step of a study
   */
  public static byte[] report(
      Snapshot last, JsonNode summary, @Nullable JsonNode model, @Nullable JsonNode findings)
      throws IOException {
    ObjectNode run = RunJson.of(last);
    ObjectNode results = run.putObject("results");
    for (String key :
        List.of(
            "warnings",
            "tests",
            "configuration",
            "command",
            "simulated_seconds",
            "certified",
            "counted_agents",
            "missing_agents",
            "periods")) results.set(key, summary.get(key));
    results.set("findings", findings);
    if (summary.has("limits")) results.set("limits", LimitsView.sheet(summary).page());
    else if (model != null) {
      if (!model.path("model").asText().equals(Model.CUSTOM))
        results.put("headline", Headline.of(model));
      if (RunFacts.hasEstimates(summary, model))
        results.set("model", TermTable.of(model, RunFacts.digits(summary, model)));
      else results.put("no_table", RunFacts.NO_ITERATION);
    }
    // Without a '<', users' text can neither end the script element nor open a comment in it.
    return with(run.toString().replace("<", "\\u003c"));
  }

  /** The same for a fit. */
  public static byte[] report(Snapshot last, JsonNode summary, @Nullable JsonNode model)
      throws IOException {
    return report(last, summary, model, null);
  }

  private static byte[] with(String run) throws IOException {
    String frame = new String(read("page.html"), StandardCharsets.UTF_8);
    ByteArrayOutputStream page = new ByteArrayOutputStream(1 << 21);
    String library = library();
    int from = 0;
    for (Matcher slot = SLOT.matcher(frame); slot.find(); from = slot.end()) {
      page.writeBytes(utf8(frame.substring(from, slot.start())));
      switch (slot.group(1)) {
        case "run" -> page.writeBytes(utf8(run));
        case "style" -> {
          for (String name : List.of("page.css", "cards.css")) page.writeBytes(read(name));
        }
        case "library" -> page.writeBytes(read(library + "dist/echarts.min.js"));
        case "licences" -> {
          for (String name : List.of("NOTICE", "LICENSE", "licenses/LICENSE-d3"))
            page.writeBytes(read(library + name));
        }
        case "scripts" -> {
          for (String name : SCRIPTS) page.writeBytes(read(name));
        }
        default -> throw new IllegalStateException("page.html has the slot " + slot.group());
      }
    }
    page.writeBytes(utf8(frame.substring(from)));
    return page.toByteArray();
  }

  /** The folder of ECharts in its WebJar. */
  private static String library() throws IOException {
    Properties pom = new Properties();
    pom.load(
        new ByteArrayInputStream(read("/META-INF/maven/org.webjars.npm/echarts/pom.properties")));
    return "/META-INF/resources/webjars/echarts/" + pom.getProperty("version") + "/";
  }

  private static byte[] read(String resource) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(resource)) {
      if (in == null) throw new IllegalStateException("This installation lacks " + resource);
      return in.readAllBytes();
    }
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
