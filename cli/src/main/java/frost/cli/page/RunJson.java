package frost.cli.page;

import static frost.cli.internal.wording.Figures.finite;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import frost.cli.internal.wording.RunFacts;
import frost.coordinator.internal.Track;
import frost.coordinator.report.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A snapshot as the page reads it. A figure that is not finite is null. */
public final class RunJson {
  /** A tooltip names this many of the agents that one hears, and counts the rest. */
  private static final int NAMED_SENDERS = 20;

  private RunJson() {}

  public static ObjectNode of(Snapshot now) {
    ObjectNode run =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", 1)
            .put("state", now.state())
            .put("finished", now.finished())
            .put("sentence", now.sentence())
            .put("algorithm", now.algorithm())
            .put("tolerance", finite(now.tolerance()))
            .put("expected_agents", now.expectedAgents())
            .put("epoch", now.epoch())
            .put("rounds", now.rounds())
            .put("iterations", now.iterations())
            .put("seconds", now.seconds());
    addAgents(run.putArray("agents"), now.agents());
    RunFacts.returned(now).forEach(run.putArray("returned")::add);
    addLinks(run, now);
    addTrace(run.putObject("trace"), now.trace());
    Track track = now.track();
    if (track != null) TrackJson.fill(run.putObject("track"), track);
    RunFacts.addEvents(run, now);
    return run;
  }

  private static void addAgents(ArrayNode agents, List<Snapshot.AgentView> views) {
    for (Snapshot.AgentView agent : views) {
      ObjectNode entry =
          agents
              .addObject()
              .put("name", agent.name())
              .put("state", agent.state())
              .put("rows", agent.rows() < 0 ? null : (Long) agent.rows())
              .put("step", finite(agent.step()))
              .put("perron_weight", finite(agent.perronWeight()))
              .put("round", agent.round())
              .put("computing", agent.computing())
              .put("restarts", agent.restarts())
              .put("repairs", agent.counters().getOrDefault("repairs_received", 0L))
              .put("bytes_sent", agent.counters().getOrDefault("bytes_sent", 0L));
      agent.waitingFor().forEach(entry.putArray("waiting_for")::add);
    }
  }

  /** A link's ends are places in the list of agents, as names may be long. */
  private static void addLinks(ObjectNode run, Snapshot now) {
    Map<String, Integer> places = new HashMap<>();
    for (Snapshot.AgentView agent : now.agents()) places.put(agent.name(), places.size());
    ArrayNode links = run.putArray("links");
    for (Snapshot.LinkView link : WorstLinks.of(now.links()))
      links
          .addObject()
          .put("from", places.get(link.from()))
          .put("to", places.get(link.to()))
          .put("loss", (float) link.loss())
          .put("dead", link.dead());
    addSenders(run.withArrayProperty("agents"), now.links(), places);
    run.put("link_count", now.links().size())
        .put("dead_link_count", now.links().stream().filter(Snapshot.LinkView::dead).count());
  }

  /** From all the links, as a large graph's are not all drawn. */
  private static void addSenders(
      ArrayNode agents, List<Snapshot.LinkView> links, Map<String, Integer> places) {
    for (Snapshot.LinkView link : links) {
      Integer listener = places.get(link.to());
      if (link.dead() || listener == null) continue;
      ObjectNode agent = (ObjectNode) agents.get(listener);
      int heard = agent.path("hears_count").asInt();
      agent.put("hears_count", heard + 1);
      if (heard < NAMED_SENDERS) agent.withArrayProperty("hears").add(places.get(link.from()));
    }
  }

  private static void addTrace(ObjectNode trace, List<Snapshot.Point> points) {
    points.stream().map(Snapshot.Point::round).forEach(trace.putArray("round")::add);
    points.stream().map(at -> finite(at.loss())).forEach(trace.putArray("loss")::add);
    points.stream().map(at -> finite(at.distance())).forEach(trace.putArray("distance")::add);
    points.stream()
        .map(at -> finite(at.disagreement()))
        .forEach(trace.putArray("disagreement")::add);
  }
}
