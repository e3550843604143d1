package frost.cli.internal.wording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.coordinator.report.Snapshot;
import java.util.List;

/** What both the terminal and the page conclude from a run's results. */
public final class RunFacts {
  /** Stands in the table's place. */
  public static final String NO_ITERATION =
      "The run ended before its first iteration, so there are no estimates to show.";

  private RunFacts() {}

  /** Whether the model's numbers are more than the point where the run began. */
  public static boolean hasEstimates(JsonNode summary, JsonNode model) {
    return model.path("converged").asBoolean() || summary.path("iterations").asLong() > 0;
  }

  /** The significant digits of a coefficient that show the precision which the verdict claims. */
  public static int digits(JsonNode summary, JsonNode model) {
    return model.path("converged").asBoolean()
        ? Figures.digitsFor(summary.path("configuration").path("tolerance").asDouble())
        : Figures.USUAL_DIGITS;
  }

  /** The agents that were lost during the run, and are back. */
  public static List<String> returned(Snapshot now) {
    return now.agents().stream()
        .filter(agent -> agent.state().equals("present"))
        .filter(agent -> agent.restarts() > 0 || wasLost(agent.name(), now.events()))
        .map(Snapshot.AgentView::name)
        .toList();
  }

  /** Adds them as summary.json and the page both hold them. */
  public static void addEvents(ObjectNode json, Snapshot now) {
    ArrayNode events = json.putArray("events");
    for (Snapshot.Event event : now.events())
      events
          .addObject()
          .put("round", event.round())
          .put("seconds", event.seconds())
          .put("kind", event.kind())
          .put("text", event.text());
  }

  private static boolean wasLost(String name, List<Snapshot.Event> events) {
    String words = "Lost " + name + ": ";
    return events.stream()
        .anyMatch(event -> event.kind().equals("lost") && event.text().startsWith(words));
  }
}
